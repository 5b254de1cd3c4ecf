/** The likelihoods of rankings and choices among more than two alternatives. */
@NullMarked
package dev.pairworth.design.order;

import org.jspecify.annotations.NullMarked;
