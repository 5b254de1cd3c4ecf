/** Internal: the wording that messages share. */
@NullMarked
package dev.pairworth.text;

import org.jspecify.annotations.NullMarked;
