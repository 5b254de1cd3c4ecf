/** Internal: the steps from a model's nodes to a design's blocks. */
@NullMarked
package dev.pairworth.design.bind;

import org.jspecify.annotations.NullMarked;
