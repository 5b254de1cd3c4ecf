package dev.pairworth.check;

import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.IntervalTable;
import dev.pairworth.math.LogCdfTable;
import java.util.Arrays;

/**
 * The grades' log probabilities under one state, where only the lead and a factor on the thresholds decide them.
 * Without that factor all answers of a strength share an interval, whose table saves each an exponential and a
 * logarithm. It serves one thread.
 */
final class LeadTables {
    private final LogCdfTable logCdf;
    /** By strength, the middle of its interval; for the strongest, the lower end. */
    private final double[] origins;

    private final double[] halves;
    private final IntervalTable[] intervals;
    private double slope;
    private double curvature;

    LeadTables(Cumulative likelihood, double[] state) {
        logCdf = LogCdfTable.of(likelihood.error());
        intervals = new IntervalTable[likelihood.grades().strongest()];
        halves = new double[intervals.length];
        origins = new double[intervals.length + 1];
        Arrays.setAll(origins, strength -> likelihood.lower(state, strength));
        for (int strength = 0; strength < intervals.length; strength++) {
            halves[strength] = 0.5 * (likelihood.upper(state, strength) - origins[strength]);
            origins[strength] += halves[strength];
            intervals[strength] = new IntervalTable(logCdf, halves[strength], Integer.MAX_VALUE);
        }
    }

    /**
     * The log of an outcome's mean probability under a lead that is N(m, v), if the error is normal and so absorbs v.
     * Its first two derivatives by m are then at hand.
     *
     * @param stretch the factor on the thresholds
     */
    double meanUnderProbit(double outcome, double m, double v, double stretch) {
        int strength = (int) Math.abs(outcome);
        double sign = outcome < 0 ? -1 : 1;
        double shrink = 1 / Math.sqrt(1 + v);
        double offset = (sign * m - stretch * origins[strength]) * shrink;
        double logZ;
        double byOffset;
        double byWidening = 0;
        if (strength == intervals.length) {
            logZ = logCdf.value(offset);
            byOffset = logCdf.derivative(offset);
        } else {
            double half = stretch * halves[strength] * shrink;
            IntervalTable interval = new IntervalTable(logCdf, half, 1);
            logZ = interval.evaluate(offset);
            byOffset = interval.byOffset();
            byWidening = half * interval.byHalf();
        }
        slope = sign * shrink * byOffset;
        curvature = -shrink * shrink * (byOffset * (offset + byOffset) + byWidening);
        return logZ;
    }

    double slope() {
        return slope;
    }

    double curvature() {
        return curvature;
    }

    /**
     * Adds to each sum a multiple of an outcome's log probability, at the lead plus that sum's change, with no factor
     * on the thresholds.
     */
    void add(double outcome, double weight, double lead, double[] changes, double[] sums) {
        int strength = (int) Math.abs(outcome);
        double sign = outcome < 0 ? -1 : 1;
        double offset = sign * lead - origins[strength];
        if (strength == intervals.length) {
            for (int p = 0; p < sums.length; p++) {
                sums[p] += weight * logCdf.value(offset + sign * changes[p]);
            }
            return;
        }
        IntervalTable interval = intervals[strength];
        for (int p = 0; p < sums.length; p++) {
            sums[p] += weight * interval.value(offset + sign * changes[p]);
        }
    }
}
