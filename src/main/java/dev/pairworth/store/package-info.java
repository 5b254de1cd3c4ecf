/** Internal: compact storage for texts, rows that repeat, and draws. */
@NullMarked
package dev.pairworth.store;

import org.jspecify.annotations.NullMarked;
