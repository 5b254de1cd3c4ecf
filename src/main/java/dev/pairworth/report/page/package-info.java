/** The report: one self-contained page. Internal. */
@NullMarked
package dev.pairworth.report.page;

import org.jspecify.annotations.NullMarked;
