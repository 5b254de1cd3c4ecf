/** Internal: from data and options to a fit. It chooses the model and the sampler. */
@NullMarked
package dev.pairworth.fitting;

import org.jspecify.annotations.NullMarked;
