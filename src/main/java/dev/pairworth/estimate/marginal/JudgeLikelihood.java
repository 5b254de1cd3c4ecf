package dev.pairworth.estimate.marginal;

/** One judge's likelihood, with the judge's effects integrated out on fixed points. */
sealed interface JudgeLikelihood permits JudgeIntegral, JudgeRectangle {
    /** Suits the points to parameters near these. It must come before the first evaluation. */
    void adapt(double[] x);

    /** The log-likelihood; sets the score. */
    double evaluate(double[] x, double[] score);

    int points();
}
