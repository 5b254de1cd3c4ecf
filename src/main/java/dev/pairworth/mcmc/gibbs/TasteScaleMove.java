package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;

/** Scales correlated tastes together with their covariance: the way out of the funnel where judges nearly agree. */
record TasteScaleMove(CorrelatedEffect effect, Stretch stretch) implements Move {
    @Override
    public void apply(Augmented chain, Variates random) {
        stretch.set(effect, chain.state());
        double factor = stretch.draw(chain.residual(), effect.covariance().rescaledLogPrior(chain.state()), random);
        effect.rescale(chain.state(), factor);
        effect.covariance().rescale(chain.state(), factor);
    }
}
