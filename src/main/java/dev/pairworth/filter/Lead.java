package dev.pairworth.filter;

import dev.pairworth.math.Normal;

/** The forecast of a game's latent value, error included: normal, or logistic for Elo. */
record Lead(double mean, double scale, boolean logistic) {
    /** The chances of a loss, a tie and a win, where a value nearer to zero than the width is a tie. */
    double[] chances(double tieWidth) {
        double loss = cdf((-tieWidth - mean) / scale);
        double win = cdf((mean - tieWidth) / scale);
        // Taken from the nearer tail, the tie keeps its digits in a mismatch.
        double tie = cdf((tieWidth - Math.abs(mean)) / scale) - Math.min(loss, win);
        return new double[] {loss, tie, win};
    }

    double logChance(int outcome, double tieWidth) {
        double chance = outcome == 0 ? chances(tieWidth)[1] : cdf((outcome * mean - tieWidth) / scale);
        return Math.log(Math.max(chance, Double.MIN_NORMAL));
    }

    private double cdf(double z) {
        return logistic ? 1 / (1 + Math.exp(-z)) : Normal.cdf(z);
    }
}
