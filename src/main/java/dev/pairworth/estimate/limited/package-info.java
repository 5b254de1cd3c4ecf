/** Internal: limited information. */
@NullMarked
package dev.pairworth.estimate.limited;

import org.jspecify.annotations.NullMarked;
