package dev.pairworth.node.tastes;

import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.Predictors;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * Carries correlated tastes over to comparisons with further objects, which come last. Their covariance says nothing of
 * those. So a judge's taste for one is the mean of their other tastes plus an independent part, which makes its leads
 * vary among judges as much as those of the average fitted pair.
 */
final class NewTastes implements EffectTransfer {
    private final CorrelatedEffect effect;
    private final CorrelatedEffect fitted;
    private final Keyed keyed;

    /** What each of a judge's standard normals adds to the taste for each fitted object, and at last their mean. */
    private double[][] axes = new double[0][];

    private double ownSd;

    /** The sources are places in the fitted state, or -1. */
    NewTastes(CorrelatedEffect effect, CorrelatedEffect fitted, int[] sources) {
        this.effect = effect;
        this.fitted = fitted;
        keyed = new Keyed(effect, sources, CovarianceRoot.of((state, row, sink) -> emit(row, sink)));
    }

    @Override
    public void apply(double[] from, double[] state) {
        int n = fitted.objects();
        keyed.apply(from, state);
        for (int s = 0; s < effect.judges(); s++) {
            Arrays.fill(state, effect.offset(s) + n, effect.offset(s + 1), Vectors.mean(state, effect.offset(s), n));
        }
        axes = fitted.covariance().root(from).inverseRoot();
        double squares = 0;
        for (int k = 0; k < axes.length; k++) {
            axes[k] = Arrays.copyOf(axes[k], n + 1);
            axes[k][n] = Vectors.mean(axes[k], 0, n);
            for (int i = 0; i < n; i++) {
                squares += Math.pow(axes[k][i] - axes[k][n], 2);
            }
        }
        ownSd = Math.sqrt(2 * squares / (n - 1) - squares / n);
    }

    private void emit(int row, CovarianceRoot.Sink sink) {
        int n = fitted.objects();
        int first = effect.loading().plus()[row] % effect.objects();
        int second = effect.loading().minus()[row] % effect.objects();
        int ofJudge = effect.loading().plus()[row] - first;
        for (int k = 0; k < axes.length; k++) {
            sink.accept(ofJudge + k, axes[k][Math.min(first, n)] - axes[k][Math.min(second, n)]);
        }
        sink.accept(ofJudge + first, first < n ? 0 : ownSd);
        sink.accept(ofJudge + second, second < n ? 0 : -ownSd);
    }

    @Override
    public void addVariances(double[] state, Predictors variances) {
        keyed.addVariances(state, variances);
    }

    @Override
    public void addDraw(double[] lead, Variates random) {
        keyed.addDraw(lead, random);
    }
}
