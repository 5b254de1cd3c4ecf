package dev.pairworth.predict;

import dev.pairworth.math.Vectors;
import dev.pairworth.result.Estimate;
import java.util.Arrays;

/** Estimates with intervals from draws. */
final class Intervals {
    private Intervals() {}

    /** With the central 95% of the draws, which it sorts. */
    static Estimate of(double value, double[] draws) {
        Arrays.sort(draws);
        return new Estimate(value, Vectors.quantile(draws, 0.025), Vectors.quantile(draws, 0.975));
    }
}
