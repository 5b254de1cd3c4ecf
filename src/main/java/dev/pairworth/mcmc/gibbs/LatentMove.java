package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.math.TruncatedNormal;
import dev.pairworth.math.Variates;

/** Draws every comparison's latent from its truncated normal. */
record LatentMove(Design design) implements Move {
    @Override
    public void apply(Augmented chain, Variates random) {
        design.predict(chain.state(), chain.residual());
        for (int strength = 0; strength < design.rows().strengths(); strength++) {
            draw(strength, chain, random);
        }
    }

    /** On entry the residuals hold the linear predictor. */
    private void draw(int strength, Augmented chain, Variates random) {
        double lower = design.cumulative().lower(chain.state(), strength);
        double upper = design.cumulative().upper(chain.state(), strength);
        double[] weight = design.rows().weight();
        double[] residual = chain.residual();
        double[] latent = chain.latent();
        int end = design.rows().start()[strength + 1];
        double scatter = 0;
        for (int r = design.rows().start()[strength]; r < end; r++) {
            double eta = residual[r];
            double mean = error(lower - eta, upper - eta, random);
            for (int seen = 1; seen < weight[r]; seen++) {
                double gap = error(lower - eta, upper - eta, random) - mean; // Welford's update
                mean += gap / (seen + 1);
                scatter += gap * gap * seen / (seen + 1);
            }
            residual[r] = mean;
            latent[r] = eta + mean;
        }
        chain.scatter()[strength] = scatter;
    }

    private static double error(double lower, double upper, Variates random) {
        return upper == Double.POSITIVE_INFINITY
                ? TruncatedNormal.above(lower, random)
                : TruncatedNormal.between(lower, upper, random);
    }
}
