/** Internal: puts a fit to use, in predictions, checks, reports and saved folders. */
@NullMarked
package dev.pairworth.analysis;

import org.jspecify.annotations.NullMarked;
