package dev.pairworth.node.series;

import dev.pairworth.design.Sds;

/**
 * The law of a series over a gap of some periods: the next value is carry times the last, plus normal noise. A random
 * walk has carry 1. A stationary series takes a step and shrinks by rho = sd / sqrt(sd^2 + step^2), which keeps its sd.
 */
public record Steps(Sds sd, Sds step, boolean stationary) {
    /** Stands in place of the gap before an object's first value. */
    public static final long FIRST = -1;

    public double carry(double[] state, long gap) {
        return gap == FIRST ? 0 : stationary ? Math.exp((double) gap * logRho(state)) : 1;
    }

    public double variance(double[] state, long gap) {
        double level = sd.at(state, 0) * sd.at(state, 0);
        return gap == FIRST
                ? level
                : stationary
                        ? -level * Math.expm1(2.0 * (double) gap * logRho(state))
                        : (double) gap * step.at(state, 0) * step.at(state, 0);
    }

    /** The mean and variance of a value, given the one that lies a gap away. */
    double[] after(double[] state, double value, long gap) {
        return new double[] {carry(state, gap) * value, variance(state, gap)};
    }

    /** Updates the mean and variance of a value by the one that follows it after a gap. */
    double[] before(double[] state, double[] moments, double next, long gap) {
        double carry = carry(state, gap);
        double gain = moments[1] * carry / (carry * carry * moments[1] + variance(state, gap));
        return new double[] {moments[0] + gain * (next - carry * moments[0]), moments[1] * (1 - gain * carry)};
    }

    /** Adds to the gradient what derivatives by a gap's carry and variance imply. */
    void pullBack(double[] state, long gap, double byCarry, double byVariance, double[] gradient) {
        double s = sd.at(state, 0);
        double t = step.at(state, 0);
        double carry = carry(state, gap);
        double byLogs = 2 * byVariance * variance(state, gap);
        double byLogRho = stationary ? (double) gap * carry * (byCarry - 2 * byVariance * s * s * carry) : 0;
        double byLogRatio = byLogRho * t * t / (s * s + t * t);
        boolean fromSd = stationary || gap == FIRST;
        if (sd.estimated()) {
            gradient[sd.slots()[0]] += ((fromSd ? byLogs : 0) + byLogRatio) / s;
        }
        if (step.estimated()) {
            gradient[step.slots()[0]] += ((fromSd ? 0 : byLogs) - byLogRatio) / t;
        }
    }

    private double logRho(double[] state) {
        return -0.5 * Math.log1p(Math.pow(step.at(state, 0) / sd.at(state, 0), 2));
    }
}
