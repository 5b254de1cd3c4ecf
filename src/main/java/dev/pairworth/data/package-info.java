/** Comparisons and covariate tables, as values. */
@NullMarked
package dev.pairworth.data;

import org.jspecify.annotations.NullMarked;
