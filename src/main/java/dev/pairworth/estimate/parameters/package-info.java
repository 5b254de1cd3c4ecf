/** Internal: a design's unknowns as the frequentist methods number them. */
@NullMarked
package dev.pairworth.estimate.parameters;

import org.jspecify.annotations.NullMarked;
