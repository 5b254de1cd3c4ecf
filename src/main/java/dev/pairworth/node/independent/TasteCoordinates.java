package dev.pairworth.node.independent;

import dev.pairworth.design.Sds;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coordinates x for independent tastes u ~ N(0, sd^2). They are {@link PartlyCentred} (Papaspiliopoulos, Roberts and
 * Sköld, 2007), but for two directions that no comparison sees and that NUTS would otherwise cross in small steps: a
 * judge's mean taste, and a worth w that rises as all tastes for its object fall. With a = 1 / sqrt(1 + I sd^2) for the
 * information I, and with means and sums over one judge's objects,
 *
 * <pre>
 *   u = sd (a x + (1 - a) mean of x) - (1 - a^2) (w - mean of w),
 *   log p(x | sd, w) = sum (log a - u^2 / (2 sd^2)) + log mean of 1 / a.
 * </pre>
 */
final class TasteCoordinates implements Transform {
    private final IndependentEffect effect;

    /** Where each judge's tastes begin, and at last where they end. */
    private final int[] start;

    /** The place in the state of each taste's worth. */
    private final int[] worth;

    private final double[] root;
    private final double[] departure;

    TasteCoordinates(IndependentEffect effect, EffectLevels.PerJudgeAndObject cells, int worths) {
        this.effect = effect;
        int[] judge = cells.judge();
        start = IntStream.rangeClosed(0, judge.length)
                .filter(i -> i == 0 || i == judge.length || judge[i] != judge[i - 1])
                .toArray();
        worth = Arrays.stream(cells.object()).map(object -> worths + object).toArray();
        root = new double[judge.length];
        departure = new double[judge.length];
    }

    @Override
    public int size() {
        return root.length;
    }

    private double meanWorth(double[] state, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += state[worth[i]];
        }
        return sum / (to - from);
    }

    private double root(double sd, int index) {
        return 1 / Math.sqrt(1 + effect.information()[index] * sd * sd);
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        double logDensity = 0;
        for (int j = 1; j < start.length; j++) {
            int from = start[j - 1];
            int to = start[j];
            double level = Vectors.mean(free, at + from, to - from);
            double meanWorth = meanWorth(state, from, to);
            double inverses = 0;
            for (int i = from; i < to; i++) {
                double sd = effect.sds().at(state, i);
                root[i] = root(sd, i);
                departure[i] = free[at + i] - level;
                double z = level + root[i] * departure[i] - pull(sd, i) * (state[worth[i]] - meanWorth);
                state[effect.offset() + i] = sd * z;
                logDensity -= 0.5 * z * z;
                inverses += 1 / root[i];
            }
            logDensity += Math.log(inverses / (to - from));
        }
        return logDensity + Vectors.sumOfLogs(root);
    }

    /** How far a taste's standard score falls as its worth rises: (1 - a^2) / sd. */
    private double pull(double sd, int index) {
        return effect.information()[index] * sd * root[index] * root[index];
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        for (int j = 1; j < start.length; j++) {
            backward(state, stateGradient, freeGradient, at, start[j - 1], start[j]);
        }
    }

    private void backward(double[] state, double[] stateGradient, double[] freeGradient, int at, int from, int to) {
        Sds sds = effect.sds();
        double meanWorth = meanWorth(state, from, to);
        double inverses = 0;
        for (int i = from; i < to; i++) {
            inverses += 1 / root[i];
        }
        double byLevel = 0;
        double byMeanWorth = 0;
        for (int i = from; i < to; i++) {
            double sd = sds.at(state, i);
            double z = state[effect.offset() + i] / sd;
            double byZ = stateGradient[effect.offset() + i] * sd - z;
            double pull = pull(sd, i);
            freeGradient[at + i] = byZ * root[i];
            byLevel += byZ * (1 - root[i]);
            stateGradient[worth[i]] -= byZ * pull;
            byMeanWorth += byZ * pull;
            if (sds.estimated()) {
                double rest = pull * sd;
                double zByLogSd =
                        -rest * root[i] * departure[i] - pull * (1 - 2 * rest) * (state[worth[i]] - meanWorth);
                stateGradient[sds.slots()[i]] +=
                        (z * (z + byZ) + byZ * zByLogSd + rest * (1 / (root[i] * inverses) - 1)) / sd;
            }
        }
        for (int i = from; i < to; i++) {
            freeGradient[at + i] += byLevel / (to - from);
            stateGradient[worth[i]] += byMeanWorth / (to - from);
        }
    }

    /** A judge's means are over the tastes that are known. */
    @Override
    public boolean invert(double[] state, double[] free, int at) {
        for (int j = 1; j < start.length; j++) {
            int[] known = IntStream.range(start[j - 1], start[j])
                    .filter(i -> !Double.isNaN(state[effect.offset() + i] + state[worth[i]]))
                    .toArray();
            double meanWorth = Arrays.stream(known)
                    .mapToDouble(i -> state[worth[i]])
                    .average()
                    .orElse(0);
            for (int i = start[j - 1]; i < start[j]; i++) {
                double sd = effect.sds().at(state, i);
                root[i] = root(sd, i);
                free[at + i] = state[effect.offset() + i] / sd + pull(sd, i) * (state[worth[i]] - meanWorth);
            }
            double level = Arrays.stream(known)
                            .mapToDouble(i -> free[at + i] / root[i])
                            .sum()
                    / Arrays.stream(known).mapToDouble(i -> 1 / root[i]).sum();
            IntStream.range(start[j - 1], start[j])
                    .forEach(i -> free[at + i] = level + (free[at + i] - level) / root[i]);
        }
        return true;
    }
}
