/** Internal: compact storage for texts and rows that repeat. */
@NullMarked
package dev.pairworth.store;

import org.jspecify.annotations.NullMarked;
