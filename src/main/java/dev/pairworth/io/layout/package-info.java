/** Internal: works out what the rows of a sheet mean. */
@NullMarked
package dev.pairworth.io.layout;

import org.jspecify.annotations.NullMarked;
