package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.CorrelatedEffect;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws the precision Omega of the d taste differences v_s of J judges from its conjugate conditional, through the
 * mixing variable a of its prior (Huang and Wand, 2013). With K = I + 11', the two steps are
 *
 * <pre>
 *   1. a | Omega    ~ Gamma((d (d + 1) + 1) / 2, rate 1 / scale^2 + 2 tr(Omega K)),
 *   2. Omega | a, v ~ Wishart(d + 1 + J, (4 a K + sum_s v_s v_s')^-1).
 * </pre>
 */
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
