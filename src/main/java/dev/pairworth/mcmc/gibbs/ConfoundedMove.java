package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;

/**
 * Trades error against correlated tastes where each judge gave one ranking. With the tastes integrated out, a judge's
 * differences of utilities are N(leads, S + K / 2). The {@link TasteRidge} scales them, their mean and their sds alike,
 * so their density times its Jacobian is constant:
 *
 * <pre>
 *   l(t) = 0.
 * </pre>
 *
 * The other moves only creep along that ridge. What is reported does not show it, and yet its prior depends on the
 * place.
 *
 * @param tastes draws the tastes without regard to their last values
 */
record ConfoundedMove(TasteRidge ridge, TasteMove tastes) implements Move {
    ConfoundedMove(Design design, CorrelatedEffect effect) {
        this(new TasteRidge(design, effect.covariance(), 1), new TasteMove(design.rows(), effect, 0));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        // 1. The ridge, with the tastes integrated out.
        ridge.move(chain, t -> 0, random);
        // 2. Fresh tastes.
        tastes.apply(chain, random);
    }

    @Override
    public void endWarmup() {
        ridge.endWarmup();
    }
}
