package dev.pairworth.design;

import dev.pairworth.math.Variates;

/**
 * The log-likelihood of all rows and its gradient by the state. It serves one caller, but may share its work among
 * threads.
 */
public interface RowPass {
    /** Adds to the gradient. */
    double evaluate(double[] state, double[] gradient);

    /** Draws what the pass sums out, such as each judge's latent class, given the rest of the state. */
    default void drawSummedOut(double[] state, Variates random) {}
}
