/** The front door: start at {@link dev.pairworth.Pairworth}. */
@NullMarked
package dev.pairworth;

import org.jspecify.annotations.NullMarked;
