package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a block's values from a fitted design to one that is bound to other comparisons. It serves one thread. */
public interface EffectTransfer {
    /** Sets the values that the fit knows, and the others to their means given those. */
    void apply(double[] fitted, double[] state);

    /** Draws the values that are one unknown fact, such as a future worth, in place of their means and variances. */
    default void drawUnknown(double[] state, Variates random) {}

    /** Whether {@link #addVariances} leaves out some unknown values, which only {@link #drawUnknown} covers. */
    default boolean needsDraws() {
        return false;
    }

    /** Adds the variance that the unknown values give each row. */
    default void addVariances(double[] state, Predictors variances) {}

    /**
     * Adds to each row's lead one joint draw of what the unknown values give them. It follows {@link #addVariances} for
     * the same state.
     */
    default void addDraw(double[] lead, Variates random) {}

    /** The transfer of an effect whose values are independent of each other, and are matched by their keys. */
    static Keyed byKeys(Effect effect, Comparisons data, Effect fitted, Comparisons fittedData) {
        Map<Object, Integer> places = new HashMap<>();
        IntStream.range(0, effect.size()).forEach(i -> places.put(effect.key(i, data), i));
        int[] sources = new int[effect.size()];
        Arrays.fill(sources, -1);
        for (int i = 0; i < fitted.size(); i++) {
            Integer place = places.get(fitted.key(i, fittedData));
            if (place != null) {
                sources[place] = fitted.offset() + i;
            }
        }
        return new Keyed(
                effect, sources, Arrays.stream(sources).allMatch(source -> source >= 0) ? null : effect.root());
    }

    /** Sources are places in the fitted state, or -1; the root is null if there is no -1. */
    record Keyed(Effect effect, int[] sources, @Nullable CovarianceRoot root) implements EffectTransfer {
        @Override
        public void apply(double[] fitted, double[] state) {
            for (int i = 0; i < sources.length; i++) {
                state[effect.offset() + i] = sources[i] < 0 ? 0 : fitted[sources[i]];
            }
        }

        @Override
        public void addDraw(double[] lead, Variates random) {
            if (root == null || effect.channel() != Channel.MEAN) {
                return;
            }
            double[] normals = new double[sources.length];
            for (int i = 0; i < normals.length; i++) {
                normals[i] = sources[i] < 0 ? random.normal() : 0;
            }
            for (int r = 0; r < lead.length; r++) {
                int row = r;
                root.emit(row, (normal, loading) -> lead[row] += loading * normals[normal]);
            }
        }

        @Override
        public void addVariances(double[] state, Predictors variances) {
            if (root == null) {
                return;
            }
            root.set(state);
            double[] byRow = variances.get(effect.channel());
            for (int r = 0; r < byRow.length; r++) {
                int row = r;
                root.emit(row, (normal, loading) -> byRow[row] += sources[normal] < 0 ? loading * loading : 0);
            }
        }
    }
}
