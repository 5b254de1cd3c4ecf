package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;

/**
 * Multiplies correlated tastes by exp(t) and their covariance by exp(2 t): the way out of the funnel where judges
 * nearly agree. It is a group move (Liu and Sabatti, 2000). For the tastes' part f of the leads and their d by d
 * precision Omega,
 *
 * <pre>
 *   log pi(t) = log p(exp(-2 t) Omega) - d (d + 1) t + (exp(t) - 1) f'We - (exp(t) - 1)^2 f'Wf / 2.
 * </pre>
 */
record TasteScaleMove(CorrelatedEffect effect, Stretch stretch) implements Move {
    @Override
    public void apply(Augmented chain, Variates random) {
        stretch.set(effect, chain.state());
        double factor = stretch.draw(chain.residual(), effect.covariance().rescaledLogPrior(chain.state()), random);
        effect.rescale(chain.state(), factor);
        effect.covariance().rescale(chain.state(), factor);
    }
}
