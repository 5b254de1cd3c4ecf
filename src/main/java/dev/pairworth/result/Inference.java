package dev.pairworth.result;

/** What lies behind a fit's numbers: posterior draws, or a frequentist estimation. */
public sealed interface Inference permits Posterior, Estimation {
    /** The method that made the fit. */
    Method method();

    /**
     * Draws whose first parameters are the worths: from the posterior, or from the estimates' sampling distribution.
     */
    Draws draws();
}
