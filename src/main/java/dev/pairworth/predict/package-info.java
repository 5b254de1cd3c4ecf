/** Predictions from a fit. Internal. */
@NullMarked
package dev.pairworth.predict;

import org.jspecify.annotations.NullMarked;
