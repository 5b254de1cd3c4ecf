package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;

/**
 * A step that leaves the augmented posterior invariant. It may hold working storage, so it serves one chain.
 *
 * <p>Comparison c has the lead eta_c, a latent z_c and the residual e_c = z_c - eta_c. Its outcome says that z_c lies
 * in an interval I_c, which the thresholds bound. With theta for all unknowns, the augmented posterior is
 *
 * <pre>
 *   log pi(theta, z) = log p(theta) - sum_c e_c^2 / 2,   where every z_c is in I_c
 * </pre>
 *
 * (Albert and Chib, 1993). A <em>collapsed</em> move keeps its marginal instead, and all
 * latents must be drawn afresh after it:
 *
 * <pre>
 *   log p(theta | y) = log p(theta) + log L(theta),   L(theta) = prod_c Pr(N(eta_c, 1) in I_c).
 * </pre>
 *
 * The moves share a notation. Z is an effect's loading on the rows, W holds the rows' counts on its diagonal, e their
 * mean residuals, and D the prior precisions of independent values. A normal with precision Q = R R', whose log density
 * has the gradient g at x, is drawn with the correlation a (Adler, 1981) by the <em>normal step</em>
 *
 * <pre>
 *   x += (1 - a) Q^-1 g + sqrt(1 - a^2) R'^-1 n,   for standard normal n.
 * </pre>
 *
 * A <em>group move</em> draws t from pi(T_t(theta, z)) |Jacobian of T_t| and applies T_t, for maps that satisfy
 * T_s T_t = T_(s + t) (Liu and Sabatti, 2000). P(t) is the log prior plus the log Jacobian after all unknowns on the
 * latent scale have been multiplied by exp(t). Log densities are stated up to a constant.
 */
interface Move {
    void apply(Augmented chain, Variates random);

    /** Ends any tuning: from here on the move is a fixed Markov kernel. */
    default void endWarmup() {}
}
