package dev.pairworth.estimate.method;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;

/**
 * The log probability of an outcome as one channel shifts.
 *
 * @param curvature minus the second derivative, or zero where that is negative, as it can be for Cauchy errors
 */
public record Shifted(double logP, double slope, double curvature) {
    private static final double STEP = 1e-4;

    public static Shifted of(Likelihood likelihood, double[] x, double outcome, double[] point, int channel) {
        double[] slopes = new double[Channel.COUNT];
        double[] unused = new double[likelihood.parameters().size()];
        double logP = likelihood.logProbability(x, outcome, point, slopes, 0, unused);
        double slope = slopes[channel];
        double[] moved = point.clone();
        moved[channel] += STEP;
        likelihood.logProbability(x, outcome, moved, slopes, 0, unused);
        return new Shifted(logP, slope, Math.max(0, (slope - slopes[channel]) / STEP));
    }
}
