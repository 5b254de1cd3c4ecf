/** Internal: schedules of comparisons, and parameters and outcomes drawn from a model. */
@NullMarked
package dev.pairworth.simulate;

import org.jspecify.annotations.NullMarked;
