/** Internal: predictions from a fit. */
@NullMarked
package dev.pairworth.predict;

import org.jspecify.annotations.NullMarked;
