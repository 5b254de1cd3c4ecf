/**
 * Internal: finds what ties comparisons together, from the scores of one quick fit. docs/methods/dependence.md has the
 * method.
 */
@NullMarked
package dev.pairworth.dependence;

import org.jspecify.annotations.NullMarked;
