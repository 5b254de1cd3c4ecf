package dev.pairworth.ep;

import dev.pairworth.design.Block;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.GaussianEffect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.latent.Loadings;
import dev.pairworth.latent.Solver.Equations;
import dev.pairworth.latent.Solver.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A design as a latent Gaussian model. The values of the effects on the lead are its normals, and all other unknowns
 * are its {@link Hyperparameters}. Its loadings have the design's rows, and then the innovations of the prior.
 *
 * @param slots the place in the state of each normal
 * @param values those of the entries, with zeros for the prior's
 */
record LatentModel(Design design, List<GaussianEffect> effects, int[] slots, Loadings loadings, double[] values) {
    static boolean isLatent(Block block) {
        return block instanceof GaussianEffect effect && effect.channel() == Channel.MEAN;
    }

    static LatentModel of(Design design) {
        List<GaussianEffect> effects = design.blocks(GaussianEffect.class).stream()
                .filter(LatentModel::isLatent)
                .toList();
        int[] slots = effects.stream()
                .flatMapToInt(effect -> IntStream.range(effect.offset(), effect.offset() + effect.size()))
                .toArray();
        int rows = design.rows().size();
        List<SparseColumns> columns =
                effects.stream().map(effect -> effect.loading().columns()).toList();
        Hyperparameters hyperparameters = new Hyperparameters(design);
        double[] state = hyperparameters.state(hyperparameters.start());
        int[] start = new int[rows + slots.length + 1];
        columns.forEach(each -> Arrays.stream(each.row()).forEach(r -> start[r + 1]++));
        innovations(effects, state, (innovation, slot, weight) -> start[rows + innovation + 1]++);
        Arrays.parallelPrefix(start, Math::addExact);
        int[] next = start.clone();
        int[] column = new int[start[start.length - 1]];
        double[] values = new double[column.length];
        int[] normalOf = new int[design.stateSize()];
        int normal = 0;
        for (SparseColumns each : columns) {
            for (int j = 0; j < each.size(); j++, normal++) {
                normalOf[slots[normal]] = normal;
                for (int e = each.start()[j]; e < each.start()[j + 1]; e++) {
                    column[next[each.row()[e]]] = normal;
                    values[next[each.row()[e]]++] = each.value()[e];
                }
            }
        }
        innovations(effects, state, (innovation, slot, weight) -> column[next[rows + innovation]++] = normalOf[slot]);
        return new LatentModel(design, effects, slots, new Loadings(slots.length, start, column), values);
    }

    /** Numbers the innovations of all effects in one run, and returns the log determinant of their root B. */
    private static double innovations(List<GaussianEffect> effects, double[] state, GaussianEffect.RootSink sink) {
        double logDeterminant = 0;
        int before = 0;
        for (GaussianEffect effect : effects) {
            int first = before;
            logDeterminant += effect.innovations(
                    state, (innovation, slot, weight) -> sink.accept(first + innovation, slot, weight));
            before += effect.size();
        }
        return logDeterminant;
    }

    /** Whether it has effects of judges or clusters. */
    boolean isCrossed() {
        return effects.stream().anyMatch(effect -> effect.perJudge() || effect.isSharedRandomEffect());
    }

    /** How many rows have sites: those of the data, and under heavy tails the prior's too. */
    int sites() {
        return effects.stream().anyMatch(effect -> effect.tails().areHeavy()) ? loadings.rows() : rows();
    }

    int rows() {
        return design.rows().size();
    }

    int firstPriorEntry() {
        return loadings.start()[rows()];
    }

    /** Writes the entries of A under a state's reliabilities into an array. */
    void scale(double[] state, double[] into) {
        for (JudgeReliabilities reliabilities : design.blocks(JudgeReliabilities.class)) {
            boolean[] scaled = scaledBy(reliabilities);
            for (int r = 0; r < rows(); r++) {
                double departure = state[reliabilities.offset() + design.rows().judge()[r]];
                for (int e = loadings.start()[r]; e < loadings.start()[r + 1]; e++) {
                    into[e] = scaled[loadings.column()[e]] ? (1 + departure) * values[e] : values[e];
                }
            }
        }
    }

    /**
     * Adds the log evidence's gradient by the reliabilities to one by the state. A row whose lead y has a gap g between
     * worths, times a reliability r, gives (shift - weight E y) E g - weight cov(y, g). The covariance is about r
     * var g, and var y about (r^2 + c) var g, where c counts the other normals for each one that is scaled.
     */
    void pullBack(double[] state, Equations equations, Moments moments, double[] gradient) {
        for (JudgeReliabilities reliabilities : design.blocks(JudgeReliabilities.class)) {
            boolean[] scaled = scaledBy(reliabilities);
            long count = IntStream.range(0, slots.length).filter(j -> scaled[j]).count();
            double others = (1.0 + slots.length - count) / count;
            double[] worths = new double[slots.length];
            Arrays.setAll(worths, j -> scaled[j] ? moments.mean()[j] : 0);
            for (int r = 0; r < rows(); r++) {
                int slot = reliabilities.offset() + design.rows().judge()[r];
                double reliability = 1 + state[slot];
                double weight = equations.weights()[r];
                gradient[slot] +=
                        (equations.shifts()[r] - weight * moments.lead()[r]) * loadings.times(r, values, worths)
                                - weight * moments.variance()[r] * reliability / (reliability * reliability + others);
            }
        }
    }

    /** Which normals the reliabilities multiply. */
    private boolean[] scaledBy(JudgeReliabilities reliabilities) {
        boolean[] scaled = new boolean[slots.length];
        for (Effect each : reliabilities.scaled()) {
            IntStream.range(0, slots.length)
                    .forEach(j -> scaled[j] |= slots[j] >= each.offset() && slots[j] < each.offset() + each.size());
        }
        return scaled;
    }

    /** Writes the entries of B under a state into an array, from a place on, and returns log |det B|. */
    double prior(double[] state, double[] into, int from) {
        int[] next = {from};
        return innovations(effects, state, (innovation, slot, weight) -> into[next[0]++] = weight);
    }
}
