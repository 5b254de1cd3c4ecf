/** A factor for each judge on the gaps between the worths. */
@NullMarked
package dev.pairworth.node.reliability;

import org.jspecify.annotations.NullMarked;
