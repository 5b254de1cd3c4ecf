package dev.pairworth.design.order;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Slices;
import dev.pairworth.design.loading.Contrast;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The pass for models in which every effect gives an alternative one value, as worths and tastes do. Alternatives that
 * have the same values, such as one object before one judge, form a cell. It takes one exponential for each cell, and
 * needs no rows.
 *
 * <p>Many orders are cut into {@link Slices}, each with cells of its own. A judge's orders mostly follow each other, so
 * their cells are seldom repeated.
 */
final class CellPass implements RowPass {
    /**
     * A cell that a further slice repeats costs an exponential. With so many rows for each, one thread hardly notices.
     */
    private static final int ROWS_PER_REPEAT = 40;

    private final CellSlice[] parts;
    private final Slices slices;

    private CellPass(Orders orders, List<LinearEffect> effects, int threads) {
        parts = affordable(orders, effects, Slices.of(orders.rows(), threads).count());
        slices = new Slices(parts.length, threads);
    }

    static Optional<RowPass> of(Design design, Orders orders, int threads) {
        List<LinearEffect> effects = design.blocks(LinearEffect.class).stream()
                .filter(effect -> effect.channel() == Channel.MEAN && effect.loading() instanceof Contrast)
                .toList();
        return effects.size() == design.effects().size()
                ? Optional.of(new CellPass(orders, effects, threads))
                : Optional.empty();
    }

    /** Halves the slices until they repeat few enough cells. */
    private static CellSlice[] affordable(Orders orders, List<LinearEffect> effects, int most) {
        CellSlice[] whole = cut(orders, effects, 1);
        for (int count = most; count > 1; count = (count + 1) / 2) {
            CellSlice[] parts = cut(orders, effects, count);
            int repeats = Arrays.stream(parts).mapToInt(CellSlice::cells).sum() - whole[0].cells();
            if (repeats <= orders.rows() / ROWS_PER_REPEAT) {
                return parts;
            }
        }
        return whole;
    }

    private static CellSlice[] cut(Orders orders, List<LinearEffect> effects, int count) {
        int[] cuts = Arrays.stream(orders.cuts(count)).distinct().toArray();
        CellSlice[] parts = new CellSlice[cuts.length - 1];
        Arrays.setAll(parts, s -> new CellSlice(orders, cuts[s], cuts[s + 1], effects));
        return parts;
    }

    Slices slices() {
        return slices;
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        slices.run(s -> {
            if (parts.length > 1) {
                parts[s].renewScratch();
            }
            parts[s].evaluate(state);
        });
        double sum = 0;
        for (CellSlice part : parts) {
            sum += part.addTo(gradient);
        }
        return sum;
    }
}
