/** Internal: reads and writes users' files and model files. */
@NullMarked
package dev.pairworth.io;

import org.jspecify.annotations.NullMarked;
