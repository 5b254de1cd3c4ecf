package dev.pairworth.node.missing;

import java.util.Arrays;

/**
 * A normal approximation to what the skips say of each of some log odds v: the log-likelihood is about score v -
 * information v^2 / 2, near the mode. It shapes coordinates, not the posterior.
 */
record Evidence(double[] mode, double[] score, double[] information) {
    /** The precision of a normal prior, which keeps the modes finite. */
    private static final double PRECISION = 0.25;

    private static final int STEPS = 20;

    /**
     * Each row takes one value, or none if its index is negative, on top of log odds that are known. The prior has this
     * mean.
     */
    static Evidence of(int size, int[] ofRow, double[] skipped, double[] answered, double[] known, double mean) {
        Evidence evidence = new Evidence(new double[size], new double[size], new double[size]);
        double[] mode = evidence.mode;
        Arrays.fill(mode, mean);
        for (int step = 0; step < STEPS; step++) {
            // Newton's steps, kept short. Before the first, the score and the information are zero.
            Arrays.setAll(
                    mode,
                    i -> mode[i]
                            + Math.max(
                                    -1,
                                    Math.min(
                                            1,
                                            (evidence.score[i] + PRECISION * mean)
                                                            / (evidence.information[i] + PRECISION)
                                                    - mode[i])));
            evidence.expand(ofRow, skipped, answered, known);
        }
        return evidence;
    }

    private void expand(int[] ofRow, double[] skipped, double[] answered, double[] known) {
        Arrays.fill(score, 0);
        Arrays.fill(information, 0);
        for (int r = 0; r < ofRow.length; r++) {
            int i = ofRow[r];
            if (i >= 0) {
                double chance = SkipOdds.logistic(known[r] + mode[i]);
                double expected = (skipped[r] + answered[r]) * chance;
                information[i] += expected * (1 - chance);
                score[i] += skipped[r] - expected + expected * (1 - chance) * mode[i];
            }
        }
    }
}
