/** Internal: data-augmentation Gibbs sampling for probit graphs. */
@NullMarked
package dev.pairworth.mcmc.gibbs;

import org.jspecify.annotations.NullMarked;
