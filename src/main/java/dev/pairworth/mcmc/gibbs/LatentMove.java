package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.TruncatedNormal;
import dev.pairworth.math.Variates;

/**
 * Draws every comparison's latent from its conditional (Albert and Chib, 1993),
 *
 * <pre>
 *   z_c | theta ~ N(eta_c, 1), truncated to I_c.
 * </pre>
 *
 * Where an outcome is foregone, a fresh latent holds the effects where they are, and they can only diffuse. The move
 * then mirrors it instead, e_c to -e_c, which lets over-relaxed effects keep going the way that they went. The mirror
 * image is as likely, so Metropolis takes it whenever it lies in I_c.
 *
 * @param mirrors whether to mirror, which needs latents that are up to date
 */
record LatentMove(Design design, boolean mirrors) implements Move {
    /** An outcome is foregone where the lead is this far beyond the threshold. */
    private static final double FOREGONE = 1.5;

    @Override
    public void apply(Augmented chain, Variates random) {
        for (int strength = 0; strength < design.rows().strengths(); strength++) {
            draw(strength, chain, random);
        }
    }

    private void draw(int strength, Augmented chain, Variates random) {
        double from = Cumulative.of(design).lower(chain.state(), strength);
        double to = Cumulative.of(design).upper(chain.state(), strength);
        double[] weight = design.rows().weight();
        double[] residual = chain.residual();
        double[] latent = chain.latent();
        int end = design.rows().start()[strength + 1];
        double foregone = mirrors && to == Double.POSITIVE_INFINITY ? FOREGONE : Double.POSITIVE_INFINITY;
        for (int r = design.rows().start()[strength]; r < end; r++) {
            double eta = latent[r] - residual[r];
            double lower = from * chain.stretch(r);
            double upper = to * chain.stretch(r);
            double mean = eta - lower > foregone && weight[r] == 1
                    ? (eta - residual[r] > lower ? -residual[r] : residual[r])
                    : TruncatedNormal.draw(lower - eta, upper - eta, random);
            if (weight[r] > 1) {
                double scatter = 0;
                for (int seen = 1; seen < weight[r]; seen++) {
                    double gap = TruncatedNormal.draw(lower - eta, upper - eta, random) - mean; // Welford's update
                    mean += gap / (seen + 1);
                    scatter += gap * gap * seen / (seen + 1);
                }
                chain.scatter()[r] = scatter;
            }
            residual[r] = mean;
            latent[r] = eta + mean;
        }
    }
}
