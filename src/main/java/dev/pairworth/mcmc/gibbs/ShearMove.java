package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.node.tastes.UnstructuredCovariance;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The non-centred update of an unstructured covariance, interwoven with the conjugate one (Yu and Meng, 2011).
 *
 * <p>For one object, gamma' v is added to every judge's taste for it, and the covariance follows: v becomes G v, with
 * G = I + q gamma' and c = det G = 1 + gamma' q. This redraws one row of a square root of the covariance while the
 * standardised tastes stay fixed. The latents are a regression on gamma, with precision H and gradient b. Given the
 * prior's mixing variable a, and with w = q' Omega q, the log density of gamma is
 *
 * <pre>b' gamma - gamma' H gamma / 2 + 4a (q' Omega K gamma / c - w gamma' K gamma / 2c^2) - (2d + 1) log c.</pre>
 *
 * <ol>
 *   <li>The mixing variable a is drawn given Omega.
 *   <li>The determinant c is slice-sampled along gamma = (c - 1) Omega q / w.
 *   <li>The rest of gamma, which is normal given c, is drawn.
 * </ol>
 */
final class ShearMove implements Move {
    /** The fewest objects that are sheared in a sweep, on average. */
    private static final double LEAST_RATE = 0.25;

    private final CorrelatedEffect effect;
    private final UnstructuredCovariance covariance;
    private final int dimension;
    private final SparseColumns columns;
    private final double[] weight;
    private final double[] squares;
    private final double meanSquare;
    private final Cholesky root;
    private int object;
    private double rate = 1;
    private double credit;
    private boolean tuning = true;

    ShearMove(Rows rows, CorrelatedEffect effect) {
        this.effect = effect;
        covariance = effect.covariance();
        dimension = covariance.dimension();
        columns = effect.loading().columns();
        weight = rows.weight();
        squares = columns.squares(weight);
        meanSquare = Vectors.mean(squares);
        root = new Cholesky(dimension);
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        if (tuning) {
            // The larger the prior's share in a taste's precision, the slower the conjugate update and the more this
            // one is needed.
            double prior = CommonOps_DDRM.trace(covariance.precision(chain.state())) / dimension;
            rate += 0.02 * (effect.objects() * prior / (prior + meanSquare) - rate);
        }
        for (credit += Math.max(rate, LEAST_RATE); credit >= 1; credit--) {
            object = (object + 1) % effect.objects();
            redrawRow(chain, random);
        }
    }

    @Override
    public void endWarmup() {
        tuning = false;
    }

    private void redrawRow(Augmented chain, Variates random) {
        // Raising the last object's taste, which is held at zero, lowers all the others.
        double[] q = new double[dimension];
        Arrays.setAll(q, i -> object == dimension ? -1 : i == object ? 1 : 0);
        DMatrixRMaj omega = covariance.precision(chain.state());
        double[] gamma = drawGamma(chain, omega, q, random);
        DMatrixRMaj inverseTransposed = CommonOps_DDRM.identity(dimension);
        CommonOps_DDRM.multAddTransB(-1 / (1 + Vectors.dot(gamma, q)), column(gamma), column(q), inverseTransposed);
        covariance.store(chain.state(), Symmetric.sandwich(inverseTransposed, omega));
        shear(chain, gamma, q);
    }

    private double[] drawGamma(Augmented chain, DMatrixRMaj omega, double[] q, Variates random) {
        double[] gradient = new double[dimension];
        DMatrixRMaj precision = regress(chain, gradient);
        double[] axis = times(omega, q);
        double w = Vectors.dot(axis, q);
        Vectors.scale(axis, 0, dimension, 1 / w);
        DMatrixRMaj prior = new DMatrixRMaj(dimension, dimension);
        // 1. The mixing variable.
        covariance.addK(prior, 4 * covariance.drawMixing(chain.state(), random) * w);

        // 2. The determinant.
        double[] priorOnAxis = times(prior, axis);
        double[] precisionOnAxis = times(precision, axis);
        double pull = Vectors.dot(priorOnAxis, axis);
        DoubleUnaryOperator logDensity = Stretch.logDensity(
                t -> -0.5 * pull * Math.expm1(-2 * t) - 2 * dimension * t,
                Vectors.dot(precisionOnAxis, axis),
                Vectors.dot(gradient, axis));
        double c = Math.exp(SliceSampler.step(logDensity, 1, random));

        // 3. The rest of gamma.
        Vectors.addScaled(gradient, 1 - c, precisionOnAxis);
        Vectors.addScaled(gradient, 1 / (c * c), priorOnAxis);
        CommonOps_DDRM.scale(1 / (c * c), prior);
        root.factor(precision, prior).step(gradient, 0, random);
        // Condition the draw on being orthogonal to q, so that c stays as it is.
        double[] correction = root.solve(q);
        Vectors.addScaled(gradient, -Vectors.dot(gradient, q) / Vectors.dot(correction, q), correction);
        Vectors.addScaled(gradient, c - 1, axis);
        return gradient;
    }

    /** Returns the precision H of the regression on gamma, and sets its gradient b. */
    private DMatrixRMaj regress(Augmented chain, double[] gradient) {
        double[] state = chain.state();
        double[] precision = new double[dimension * dimension];
        for (int s = 0; s < effect.judges(); s++) {
            int cell = s * effect.objects() + object;
            if (columns.isEmpty(cell)) {
                continue;
            }
            int tastes = effect.offset(s);
            double residual = columns.dot(cell, chain.residual(), weight);
            for (int i = 0; i < dimension; i++) {
                gradient[i] += residual * state[tastes + i];
                double weighted = squares[cell] * state[tastes + i];
                for (int j = 0; j < dimension; j++) {
                    precision[i * dimension + j] += weighted * state[tastes + j];
                }
            }
        }
        return DMatrixRMaj.wrap(dimension, dimension, precision);
    }

    private void shear(Augmented chain, double[] gamma, double[] q) {
        double[] state = chain.state();
        for (int s = 0; s < effect.judges(); s++) {
            int tastes = effect.offset(s);
            double change = 0;
            for (int i = 0; i < dimension; i++) {
                change += gamma[i] * state[tastes + i];
            }
            for (int i = 0; i < dimension; i++) {
                state[tastes + i] += q[i] * change;
            }
            columns.addColumn(chain.residual(), -change, s * effect.objects() + object);
        }
    }

    private static double[] times(DMatrixRMaj matrix, double[] vector) {
        return CommonOps_DDRM.mult(matrix, column(vector), null).data;
    }

    private static DMatrixRMaj column(double[] vector) {
        return DMatrixRMaj.wrap(vector.length, 1, vector);
    }
}
