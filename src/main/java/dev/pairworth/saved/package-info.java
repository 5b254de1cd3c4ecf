/** Internal: saved fits; docs/saved-fits.md describes the format. */
@NullMarked
package dev.pairworth.saved;

import org.jspecify.annotations.NullMarked;
