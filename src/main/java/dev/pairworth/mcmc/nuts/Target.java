package dev.pairworth.mcmc.nuts;

/** A differentiable log density. */
@FunctionalInterface
interface Target {
    /** Returns the log density and fills the gradient, or returns minus infinity. */
    double evaluate(double[] position, double[] gradient);
}
