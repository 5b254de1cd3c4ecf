/** Internal: the No-U-Turn sampler and its adaptation. */
@NullMarked
package dev.pairworth.mcmc.nuts;

import org.jspecify.annotations.NullMarked;
