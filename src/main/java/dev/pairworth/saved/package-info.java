/** Internal: saved fits; docs/reference/saved-fits.md describes the format. */
@NullMarked
package dev.pairworth.saved;

import org.jspecify.annotations.NullMarked;
