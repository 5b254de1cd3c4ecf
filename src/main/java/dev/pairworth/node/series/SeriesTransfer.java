package dev.pairworth.node.series;

import dev.pairworth.design.EffectTransfer;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Variates;
import java.util.Arrays;

/**
 * Carries a series over to other periods. Objects that the fit never saw come last, and begin from the prior in the
 * period of their first comparison.
 */
final class SeriesTransfer implements EffectTransfer {
    private final SeriesEffect effect;
    private final SeriesEffect known;
    private final SparseColumns columns;
    private final double[] variances;
    private double[] fitted = new double[0];

    SeriesTransfer(SeriesEffect effect, SeriesEffect known) {
        this.effect = effect;
        this.known = known;
        columns = effect.loading().columns();
        variances = new double[effect.size()];
    }

    @Override
    public void apply(double[] from, double[] state) {
        fitted = from;
        long[] periods = effect.periods();
        for (int i = 0; i < effect.objects(); i++) {
            int debut = i < known.objects() ? effect.start()[i] : debut(i);
            for (int c = debut; c < effect.start()[i + 1]; c++) {
                double[] moments =
                        i < known.objects() ? known.at(from, i, periods[c]) : fresh(periods[c] - periods[debut]);
                state[effect.offset() + c] = moments[0];
                variances[c] = moments[1];
            }
        }
    }

    /** A new object's first cell that is in a comparison. */
    private int debut(int object) {
        int cell = effect.start()[object];
        while (cell < effect.start()[object + 1] && columns.start()[cell] == columns.start()[cell + 1]) {
            cell++;
        }
        return cell;
    }

    /** The mean and variance of a new object's value, so many periods after its first. */
    private double[] fresh(long gap) {
        Steps steps = known.steps();
        return new double[] {
            0, Math.pow(steps.carry(fitted, gap), 2) * steps.variance(fitted, Steps.FIRST) + steps.variance(fitted, gap)
        };
    }

    /** Draws one path for each object: forwards from its first fitted period, and backwards before that. */
    @Override
    public void drawUnknown(double[] state, Variates random) {
        long[] periods = effect.periods();
        for (int i = 0; i < effect.objects(); i++) {
            int end = effect.start()[i + 1];
            int first = i < known.objects() ? effect.start()[i] : debut(i);
            while (i < known.objects() && first < end && periods[first] < known.debut(i)) {
                first++;
            }
            for (int c = first; c < end; c++) {
                draw(state, i, c, c > first ? c - 1 : -1, random);
            }
            for (int c = first - 1; c >= effect.start()[i] && i < known.objects(); c--) {
                draw(state, i, c, c < first - 1 ? c + 1 : -1, random);
            }
        }
        Arrays.fill(variances, 0);
    }

    /** Draws a cell given the neighbour that was drawn before it, or -1. A fitted value between them hides that. */
    private void draw(double[] state, int object, int cell, int neighbour, Variates random) {
        if (variances[cell] == 0) {
            return;
        }
        double[] moments = {state[effect.offset() + cell], variances[cell]};
        if (neighbour >= 0) {
            long period = effect.periods()[cell];
            long other = effect.periods()[neighbour];
            int next = object < known.objects() ? known.cellAfter(object, period) : -1;
            if (next < 0 || next == known.cellAfter(object, other)) {
                moments = known.steps().after(fitted, state[effect.offset() + neighbour], Math.abs(period - other));
                if (next >= 0 && other < period && next < known.start()[object + 1]) {
                    moments = known.steps()
                            .before(fitted, moments, fitted[known.offset() + next], known.periods()[next] - period);
                }
            }
        }
        state[effect.offset() + cell] = moments[0] + Math.sqrt(moments[1]) * random.normal();
    }

    @Override
    public void addVariances(double[] state, Predictors sums) {
        for (int c = 0; c < variances.length; c++) {
            for (int e = columns.start()[c]; e < columns.start()[c + 1]; e++) {
                sums.mean()[columns.row()[e]] += variances[c] * columns.value()[e] * columns.value()[e];
            }
        }
    }
}
