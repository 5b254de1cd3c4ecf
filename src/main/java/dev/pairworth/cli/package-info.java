/** Internal: flags in, API calls out. */
@NullMarked
package dev.pairworth.cli;

import org.jspecify.annotations.NullMarked;
