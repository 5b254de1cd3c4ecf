/** Internal: ratings that are carried forward one comparison at a time, and so forecast from the past alone. */
@NullMarked
package dev.pairworth.filter;

import org.jspecify.annotations.NullMarked;
