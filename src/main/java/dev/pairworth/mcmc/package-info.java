/** Internal: runs chains and judges their convergence. */
@NullMarked
package dev.pairworth.mcmc;

import org.jspecify.annotations.NullMarked;
