/** Internal: model-based recursive partitioning of judges (Strobl, Wickelmaier and Zeileis, 2011). */
@NullMarked
package dev.pairworth.tree;

import org.jspecify.annotations.NullMarked;
