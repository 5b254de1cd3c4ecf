package dev.pairworth.testing;

import dev.pairworth.design.LogPosterior;

/** Slopes of a log posterior that do not rest on its own gradient. */
public final class FiniteDifferences {
    private static final double STEP = 1e-5;

    private FiniteDifferences() {}

    /** The central difference along one coordinate. */
    public static double derivative(LogPosterior posterior, double[] point, int index) {
        double[] moved = point.clone();
        moved[index] += STEP;
        double above = posterior.evaluate(moved, new double[point.length]);
        moved[index] -= 2 * STEP;
        return (above - posterior.evaluate(moved, new double[point.length])) / (2 * STEP);
    }
}
