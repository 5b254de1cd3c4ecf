package dev.pairworth.check;

import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * What {@link Propagation} leaves out of one integral, learned from noisy ratios of the true value to its own. The error
 * grows with what the answers tell of the effects, so the ratios are regressed on that.
 */
final class Correction {
    private final SimpleRegression line = new SimpleRegression();
    private final SummaryStatistics informations = new SummaryStatistics();
    private final SummaryStatistics ratios = new SummaryStatistics();

    void add(double information, double ratio) {
        line.addData(information, ratio);
        informations.addValue(information);
        ratios.addValue(ratio);
    }

    /** What to add to the log-likelihood. The logarithm of a mean is too low by half its variance. */
    double at(double information) {
        if (ratios.getN() == 0) {
            return 0;
        }
        double within = Math.max(informations.getMin(), Math.min(informations.getMax(), information));
        return Math.log(ratios.getMean())
                + variance() / 2
                + (slopes() ? line.getSlope() * (within - informations.getMean()) / ratios.getMean() : 0);
    }

    /** The variance of the error that is left, on average over the states. */
    double variance() {
        return ratios.getN() == 0
                ? 0
                : (slopes() ? line.getMeanSquareError() : ratios.getVariance())
                        / ratios.getN()
                        / (ratios.getMean() * ratios.getMean());
    }

    private boolean slopes() {
        return informations.getVariance() > 1e-12;
    }
}
