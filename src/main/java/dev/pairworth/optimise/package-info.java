/** Internal: the search for a maximum. */
@NullMarked
package dev.pairworth.optimise;

import org.jspecify.annotations.NullMarked;
