/** Internal: turns a file of any container and encoding into rows of text. */
@NullMarked
package dev.pairworth.io.sheet;

import org.jspecify.annotations.NullMarked;
