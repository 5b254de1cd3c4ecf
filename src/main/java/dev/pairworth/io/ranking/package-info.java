/** Finds rankings and choices among more than two objects in a sheet. */
@NullMarked
package dev.pairworth.io.ranking;

import org.jspecify.annotations.NullMarked;
