/** Internal: tastes from a few factors. */
@NullMarked
package dev.pairworth.node.factors;

import org.jspecify.annotations.NullMarked;
