/** Internal: maximum likelihood for independent comparisons. */
@NullMarked
package dev.pairworth.estimate.independent;

import org.jspecify.annotations.NullMarked;
