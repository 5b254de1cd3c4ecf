/** Internal: which pairs to compare. */
@NullMarked
package dev.pairworth.plan;

import org.jspecify.annotations.NullMarked;
