package dev.pairworth.node.independent;

import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import java.util.Arrays;

/**
 * Carries an object effect over to comparisons with further objects, which come last. Where the data say nothing of the
 * level, the state's level is arbitrary (see {@link Anchored}). The prior's centre is then normal around the fitted
 * values' mean, weighted by their prior precisions, with the sum of those as its precision.
 */
final class NewObjects implements EffectTransfer {
    private final IndependentEffect effect;
    private final IndependentEffect fitted;
    private final SparseColumns columns;
    private double centreVariance;
    private boolean drawn;

    NewObjects(IndependentEffect effect, IndependentEffect fitted) {
        this.effect = effect;
        this.fitted = fitted;
        columns = effect.loading().columns();
    }

    @Override
    public void apply(double[] from, double[] state) {
        double precision = 0;
        double sum = 0;
        for (int i = 0; i < fitted.size(); i++) {
            precision += fitted.precision(from, i);
            sum += fitted.precision(from, i) * from[fitted.offset() + i];
        }
        centreVariance = fitted.hasFreeLevel() ? 1 / precision : 0;
        Arrays.fill(state, effect.offset(), effect.offset() + effect.size(), sum * centreVariance);
        System.arraycopy(from, fitted.offset(), state, effect.offset(), fitted.size());
        drawn = false;
    }

    @Override
    public void drawUnknown(double[] state, Variates random) {
        double shift = Math.sqrt(centreVariance) * random.normal();
        for (int i = fitted.size(); i < effect.size(); i++) {
            state[effect.offset() + i] += shift + effect.sds().at(state, i) * random.normal();
        }
        drawn = true;
    }

    @Override
    public void addVariances(double[] state, Predictors variances) {
        if (drawn) {
            return;
        }
        double[] byRow = variances.mean();
        double[] surplus = new double[byRow.length];
        for (int i = fitted.size(); i < effect.size(); i++) {
            for (int e = columns.start()[i]; e < columns.start()[i + 1]; e++) {
                byRow[columns.row()[e]] += columns.value()[e] * columns.value()[e] / effect.precision(state, i);
                surplus[columns.row()[e]] += columns.value()[e];
            }
        }
        Arrays.setAll(byRow, r -> byRow[r] + centreVariance * surplus[r] * surplus[r]);
    }
}
