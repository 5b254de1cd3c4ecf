package dev.pairworth.estimate.method;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;

/**
 * The log probability of an outcome as one channel shifts.
 *
 * @param curvature minus the second derivative, or zero where that is negative, as it can be for Cauchy errors
 */
public record Shifted(double logP, double derivative, double curvature) {
    private static final double STEP = 1e-4;

    public static Shifted of(Likelihood likelihood, double[] x, double outcome, double[] point, int channel) {
        double[] byPoint = new double[Channel.COUNT];
        double[] unused = new double[likelihood.parameters().size()];
        double logP = likelihood.logProbability(x, outcome, point, byPoint, 0, unused);
        double derivative = byPoint[channel];
        double[] moved = point.clone();
        moved[channel] += STEP;
        likelihood.logProbability(x, outcome, moved, byPoint, 0, unused);
        return new Shifted(logP, derivative, Math.max(0, (derivative - byPoint[channel]) / STEP));
    }
}
