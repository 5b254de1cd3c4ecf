package dev.pairworth.design;

import dev.pairworth.math.Variates;

/** The middle stage of a {@link GeneralPass}: the log-likelihood as a function of the rows' predictors. */
public interface LikelihoodSum {
    /** How threads share it. */
    Slices slices();

    /** Whether its slices add an effect to their own rows, so that the pass must not. */
    default boolean adds(Effect effect) {
        return false;
    }

    /** Sets its gradient by the predictors, and adds that by its own parameters to the state's. */
    double evaluate(Predictors predictors, double[] state, Predictors byPredictors, double[] gradient);

    /** Draws what it sums out, given the rest of the state. It may overwrite the predictors. */
    default void drawSummedOut(Predictors predictors, double[] state, Variates random) {}
}
