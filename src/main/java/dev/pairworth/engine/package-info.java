/** Internal: the table of engines, which says what each can fit and how it is made. */
@NullMarked
package dev.pairworth.engine;

import org.jspecify.annotations.NullMarked;
