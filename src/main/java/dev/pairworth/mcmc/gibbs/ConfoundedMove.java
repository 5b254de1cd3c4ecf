package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;

/**
 * With one ranking for each judge, the likelihood is flat along the {@link TasteRidge}, and the other moves only creep along it. What is
 * reported does not show that, and yet its prior depends on the place.
 *
 * @param tastes draws them without regard to their last values
 */
record ConfoundedMove(TasteRidge ridge, TasteMove tastes) implements Move {
    ConfoundedMove(Design design, CorrelatedEffect effect) {
        this(new TasteRidge(design, effect.covariance(), 1), new TasteMove(design.rows(), effect, 0));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        ridge.move(chain, t -> 0, random);
        tastes.apply(chain, random);
    }

    @Override
    public void endWarmup() {
        ridge.endWarmup();
    }
}
