/** Internal: chooses a sheet's layout, and where that fails proposes readings from its values and tries them. */
@NullMarked
package dev.pairworth.io.reading;

import org.jspecify.annotations.NullMarked;
