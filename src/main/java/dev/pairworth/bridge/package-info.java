/** Internal: the process behind the Python and R packages. docs/internals/packages.md has its protocol. */
@NullMarked
package dev.pairworth.bridge;

import org.jspecify.annotations.NullMarked;
