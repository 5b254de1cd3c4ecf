/** Internal: elimination by aspects. */
@NullMarked
package dev.pairworth.node.aspects;

import org.jspecify.annotations.NullMarked;
