/** Saved fits; docs/saved-fits.md describes the format. Internal. */
@NullMarked
package dev.pairworth.saved;

import org.jspecify.annotations.NullMarked;
