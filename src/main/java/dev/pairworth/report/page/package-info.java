/** Internal: the report: one self-contained page. */
@NullMarked
package dev.pairworth.report.page;

import org.jspecify.annotations.NullMarked;
