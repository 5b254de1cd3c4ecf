/** Internal: cross-validation, predictive checks, goodness of fit and transitivity. */
@NullMarked
package dev.pairworth.check;

import org.jspecify.annotations.NullMarked;
