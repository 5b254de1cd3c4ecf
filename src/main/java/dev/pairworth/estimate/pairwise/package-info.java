/** Internal: pairwise likelihood. */
@NullMarked
package dev.pairworth.estimate.pairwise;

import org.jspecify.annotations.NullMarked;
