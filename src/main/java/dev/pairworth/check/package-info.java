/** Cross-validation, predictive checks, goodness of fit and transitivity. Internal. */
@NullMarked
package dev.pairworth.check;

import org.jspecify.annotations.NullMarked;
