package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;
import org.ejml.data.DMatrixRMaj;

/** Draws an unstructured covariance from its conjugate conditional, given the tastes. */
record CovarianceMove(CorrelatedEffect effect) implements Move {
    @Override
    public void apply(Augmented chain, Variates random) {
        int d = effect.covariance().dimension();
        double[] state = chain.state();
        DMatrixRMaj scatter = new DMatrixRMaj(d, d);
        int end = effect.offset() + effect.size();
        for (int i = 0; i < d; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int at = effect.offset(); at < end; at += d + 1) {
                    sum += state[at + i] * state[at + j];
                }
                scatter.set(i, j, sum);
                scatter.set(j, i, sum);
            }
        }
        effect.covariance().drawConditional(state, scatter, effect.judges(), random);
    }
}
