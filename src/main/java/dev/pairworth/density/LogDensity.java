package dev.pairworth.density;

/** A differentiable log density. */
@FunctionalInterface
public interface LogDensity {
    /** Returns the log density and fills the gradient, or returns minus infinity. */
    double evaluate(double[] position, double[] gradient);
}
