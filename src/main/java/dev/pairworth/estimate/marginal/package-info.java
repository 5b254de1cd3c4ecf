/** Internal: maximum likelihood with judges' effects integrated or summed out. */
@NullMarked
package dev.pairworth.estimate.marginal;

import org.jspecify.annotations.NullMarked;
