/** Internal: errors that shrink with the similarity of two objects. */
@NullMarked
package dev.pairworth.node.similarity;

import org.jspecify.annotations.NullMarked;
