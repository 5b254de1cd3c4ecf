/** Internal: maximum likelihood, pairwise likelihood, limited information and the bootstrap. */
@NullMarked
package dev.pairworth.estimate;

import org.jspecify.annotations.NullMarked;
