/** Internal: results as text and tables. */
@NullMarked
package dev.pairworth.report.text;

import org.jspecify.annotations.NullMarked;
