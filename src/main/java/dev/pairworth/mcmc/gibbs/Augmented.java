package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Vectors;

/**
 * A Gibbs chain's state, augmented with a latent normal value for each comparison (Albert and Chib, 1993). A row keeps
 * only the mean of its latents; their scatter about that mean is pooled over the rows of one strength.
 *
 * @param latent the mean latent of each row
 * @param residual the mean latent less the linear predictor, which every move keeps up to date, so that their difference is
 *     always the predictor
 */
record Augmented(double[] state, double[] latent, double[] residual, double[] scatter) {
    static Augmented of(Design design, double[] state) {
        Rows rows = design.rows();
        double[] latent = new double[rows.size()];
        design.predict(state, latent);
        return new Augmented(state, latent, new double[rows.size()], new double[rows.strengths()]);
    }

    /** Multiplies the latent scale by a factor, which changes no outcome. */
    void rescale(Design design, double factor) {
        design.rescale(state, factor);
        Vectors.scale(residual, 0, residual.length, factor);
        Vectors.scale(latent, 0, latent.length, factor);
        Vectors.scale(scatter, 0, scatter.length, factor * factor);
    }

    /** Sets a multiple of the linear predictor. */
    void lead(double factor, double[] into) {
        for (int r = 0; r < into.length; r++) {
            into[r] = factor * (latent[r] - residual[r]);
        }
    }
}
