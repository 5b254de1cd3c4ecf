package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.tastes.CorrelatedEffect;
import java.util.Arrays;

/** Draws the tastes of many judges who share a conditional precision. Loops run along the judges, so they vectorise. */
final class TasteBatch {
    /** The fewest judges for whom inverting the factor saves more than it costs. */
    static final int FEWEST = 12;

    private final CorrelatedEffect effect;
    private final int[] judges;
    private final int dimension;
    private final double[][] tastes;
    private final double[][] gradients;
    private final double[][] white;

    TasteBatch(CorrelatedEffect effect, int[] judges) {
        this.effect = effect;
        this.judges = judges;
        dimension = effect.covariance().dimension();
        tastes = new double[dimension][judges.length];
        gradients = new double[dimension][judges.length];
        white = new double[dimension][judges.length];
    }

    /** Takes a {@link Cholesky#step} for each judge, which replaces their part of the likelihood's gradient. */
    void draw(
            double[] prior,
            double[][] inverseRoot,
            double correlation,
            double[] state,
            double[] steps,
            Variates random) {
        for (int i = 0; i < dimension; i++) {
            gather(state, effect.offset() + i, tastes[i]);
            gather(steps, i, gradients[i]);
        }
        for (int i = 0; i < dimension; i++) {
            random.normals(white[i], Math.sqrt(1 - correlation * correlation));
            for (int j = 0; j < dimension; j++) {
                Vectors.addScaled(gradients[i], -prior[i * dimension + j], tastes[j]);
            }
            for (int j = 0; j <= i; j++) {
                Vectors.addScaled(white[i], (1 - correlation) * inverseRoot[i][j], gradients[j]);
            }
        }
        for (int i = 0; i < dimension; i++) {
            Arrays.fill(gradients[i], 0);
            for (int j = i; j < dimension; j++) {
                Vectors.addScaled(gradients[i], inverseRoot[j][i], white[j]);
            }
            scatter(gradients[i], i, state, steps);
        }
        for (int judge : judges) {
            steps[judge * (dimension + 1) + dimension] = 0;
        }
    }

    private void gather(double[] from, int offset, double[] into) {
        for (int k = 0; k < judges.length; k++) {
            into[k] = from[offset + judges[k] * (dimension + 1)];
        }
    }

    private void scatter(double[] step, int object, double[] state, double[] steps) {
        int offset = effect.offset();
        for (int k = 0; k < judges.length; k++) {
            int at = judges[k] * (dimension + 1) + object;
            steps[at] = step[k];
            state[offset + at] += step[k];
        }
    }
}
