/** Internal: worths that change in time. */
@NullMarked
package dev.pairworth.node.series;

import org.jspecify.annotations.NullMarked;
