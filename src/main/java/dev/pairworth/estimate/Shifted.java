package dev.pairworth.estimate;

import dev.pairworth.math.ErrorDistribution;

/**
 * The log probability that an error lies in an interval, as the linear predictor shifts.
 *
 * @param curvature minus the second derivative, or zero where that is negative, as it can be for Cauchy errors
 */
record Shifted(double logP, double slope, double curvature) {
    static Shifted of(ErrorDistribution error, double lower, double upper) {
        double logP = error.logInterval(lower, upper);
        double atLower = error.hazard(lower, logP);
        double atUpper = error.hazard(upper, logP);
        double slope = atLower - atUpper;
        double bend = (atUpper == 0 ? 0 : atUpper * error.logDensitySlope(upper))
                - (atLower == 0 ? 0 : atLower * error.logDensitySlope(lower));
        return new Shifted(logP, slope, Math.max(0, slope * slope - bend));
    }
}
