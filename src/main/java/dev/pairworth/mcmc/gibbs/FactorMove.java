package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.node.factors.FactorEffect;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * Draws factors, which add f_s'(l_i - l_j) to judge s's lead of object i over j. Given the loadings l that is linear in
 * the scores f, and the other way round. So each vector x is a regression, and takes the normal step of {@link Move}
 * with
 *
 * <pre>
 *   Q = X'WX + D,   g = X'We - Dx.
 * </pre>
 *
 * <ol>
 *   <li>Each judge's scores have the differences of loadings as X, and D = I.
 *   <li>Each object's loadings have the judges' scores, signed by the object's side, as X, and D = I / sd^2.
 * </ol>
 *
 * These are the conditionals of Lopes and West (2004), but no loading is held fixed, and draws are aligned afterwards.
 */
final class FactorMove implements Move {
    private final Rows rows;
    private final FactorEffect effect;
    private final int factors;
    private final double correlation;
    private final Buckets byJudge;
    private final SparseColumns byObject;

    /** The regressors of the rows at hand, factor by factor. */
    private final double[][] regressors;

    private final double[] residuals;
    private final double[] weights;

    private final DMatrixRMaj precision;
    private final DMatrixRMaj ofPrior;
    private final Cholesky root;
    private final double[] step;

    FactorMove(Rows rows, FactorEffect effect, double correlation) {
        this.rows = rows;
        this.effect = effect;
        this.correlation = correlation;
        factors = effect.factors();
        byJudge = rows.byJudge(effect.judges());
        byObject = effect.objectsOfRows().transposed(effect.objects());
        int longest = Stream.of(byJudge.start(), byObject.start())
                .flatMapToInt(start -> IntStream.range(1, start.length).map(k -> start[k] - start[k - 1]))
                .max()
                .orElseThrow();
        regressors = new double[factors][longest];
        residuals = new double[longest];
        weights = new double[longest];
        precision = new DMatrixRMaj(factors, factors);
        ofPrior = precision.createLike();
        root = new Cholesky(factors);
        step = new double[factors];
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        // 1. The scores.
        for (int s = 0; s < effect.judges(); s++) {
            drawScores(s, chain, random);
        }
        // 2. The loadings.
        for (int i = 0; i < effect.objects(); i++) {
            drawLoadings(i, chain, random);
        }
    }

    private void drawScores(int judge, Augmented chain, Variates random) {
        int from = byJudge.start()[judge];
        int count = byJudge.start()[judge + 1] - from;
        double[] state = chain.state();
        for (int k = 0; k < factors; k++) {
            int loadings = effect.loadings().offset() + k;
            for (int e = 0; e < count; e++) {
                int r = byJudge.items()[from + e];
                regressors[k][e] =
                        state[loadings + rows.first()[r] * factors] - state[loadings + rows.second()[r] * factors];
            }
        }
        regress(byJudge.items(), from, count, effect.offset() + judge * factors, 1, chain, random);
    }

    private void drawLoadings(int object, Augmented chain, Variates random) {
        int from = byObject.start()[object];
        int count = byObject.start()[object + 1] - from;
        for (int k = 0; k < factors; k++) {
            for (int e = 0; e < count; e++) {
                regressors[k][e] = byObject.value()[from + e]
                        * chain.state()[effect.offset() + rows.judge()[byObject.row()[from + e]] * factors + k];
            }
        }
        regress(
                byObject.row(),
                from,
                count,
                effect.loadings().offset() + object * factors,
                Math.pow(effect.loadings().sd(), -2),
                chain,
                random);
    }

    private void regress(int[] members, int from, int count, int slot, double prior, Augmented chain, Variates random) {
        for (int e = 0; e < count; e++) {
            residuals[e] = chain.residual()[members[from + e]];
            weights[e] = rows.weight()[members[from + e]];
        }
        for (int k = 0; k < factors; k++) {
            step[k] = product(regressors[k], residuals, count) - prior * chain.state()[slot + k];
            ofPrior.set(k, k, prior);
            for (int m = 0; m <= k; m++) {
                precision.set(k, m, product(regressors[k], regressors[m], count));
                precision.set(m, k, precision.get(k, m));
            }
        }
        root.factor(precision, ofPrior).step(step, correlation, random);
        for (int k = 0; k < factors; k++) {
            chain.state()[slot + k] += step[k];
            for (int e = 0; e < count; e++) {
                residuals[e] -= step[k] * regressors[k][e];
            }
        }
        for (int e = 0; e < count; e++) {
            chain.residual()[members[from + e]] = residuals[e];
        }
    }

    private double product(double[] a, double[] b, int count) {
        double sum = 0;
        for (int e = 0; e < count; e++) {
            sum += weights[e] * a[e] * b[e];
        }
        return sum;
    }
}
