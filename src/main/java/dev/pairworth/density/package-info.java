/** Internal: a log density as a sampler sees it, which is without the model, and the linear algebra of its shape. */
@NullMarked
package dev.pairworth.density;

import org.jspecify.annotations.NullMarked;
