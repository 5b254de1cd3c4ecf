package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;

/**
 * A Gibbs chain's state, augmented with a latent normal value for each comparison (Albert and Chib, 1993). A row keeps
 * only the mean of its latents; their scatter about that mean is pooled over the rows of one strength.
 *
 * @param latent the mean latent of each row
 * @param residual the mean latent less the linear predictor, which every move keeps up to date
 */
record Augmented(double[] state, double[] latent, double[] residual, double[] scatter) {
    static Augmented of(Design design, double[] state) {
        Rows rows = design.rows();
        return new Augmented(state, new double[rows.size()], new double[rows.size()], new double[rows.strengths()]);
    }
}
