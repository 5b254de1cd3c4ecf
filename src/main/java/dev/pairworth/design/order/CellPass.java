package dev.pairworth.design.order;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The pass for models in which every effect gives an alternative one value, as worths and tastes do. Alternatives that have the same values,
 * such as one object before one judge, form a cell. It takes one exponential for each cell, and needs no rows.
 */
final class CellPass implements RowPass {
    private final Orders orders;
    private final StrengthLikelihood likelihood;

    /** By effect and cell, its place in the state. */
    private final int[][] slots;

    /** The cell of each alternative of each order in turn. */
    private final int[] cellOf;

    /** Where each order's alternatives begin among those, and at last where they end. */
    private final int[] starts;

    /** Which orders are a maxdiff's, whose sets are so small that the loops around them cost as much as they do. */
    private final BitSet maxDiffs = new BitSet();

    private final double[] ofCell;
    private final double[] inverse;
    private final double[] byCell;
    private final double[] strengths;
    private final double[] slopes;

    /** Of the orders that count once, and of the one at hand if it does not. */
    private final LogProduct single = new LogProduct();

    private final LogProduct weighted = new LogProduct();

    private CellPass(Orders orders, StrengthLikelihood likelihood, List<LinearEffect> effects) {
        this.orders = orders;
        this.likelihood = likelihood;
        Tally cells = new Tally(effects.size());
        int[] key = new int[effects.size()];
        IntStream.Builder all = IntStream.builder();
        for (Order order : orders.all()) {
            for (int i = 0; i < order.size(); i++) {
                int position = i;
                Arrays.setAll(key, e -> slot(effects.get(e), order, position));
                all.add(cells.add(key, 1));
            }
        }
        cellOf = all.build().toArray();
        starts = new int[orders.size() + 1];
        for (int o = 0; o < orders.size(); o++) {
            starts[o + 1] = starts[o] + orders.all().get(o).size();
            maxDiffs.set(
                    o,
                    likelihood instanceof BestWorst family
                            && family.isMaxDiff(orders.all().get(o).ends()));
        }
        inverse = new double[maxDiffs.isEmpty() ? 0 : cells.size()];
        slots = IntStream.range(0, key.length).mapToObj(cells::column).toArray(int[][]::new);
        ofCell = new double[cells.size()];
        byCell = new double[cells.size()];
        strengths = new double[orders.longest()];
        slopes = new double[orders.longest()];
    }

    static Optional<RowPass> of(Design design, StrengthLikelihood likelihood) {
        List<LinearEffect> effects = design.blocks(LinearEffect.class).stream()
                .filter(effect -> effect.channel() == Channel.MEAN && effect.loading() instanceof Contrast)
                .toList();
        return effects.size() == design.effects().size()
                ? Optional.of(new CellPass(design.orders().orElseThrow(), likelihood, effects))
                : Optional.empty();
    }

    /** An alternative is the first side of its own row, and the last is the second side of the row before. */
    private static int slot(LinearEffect effect, Order order, int position) {
        Contrast contrast = (Contrast) effect.loading();
        boolean last = position == order.size() - 1;
        int row = order.rows()[last ? position - 1 : position];
        return effect.offset() + ((row >= 0) != last ? contrast.plus() : contrast.minus())[row >= 0 ? row : ~row];
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        Arrays.fill(ofCell, 0);
        for (int[] own : slots) {
            for (int c = 0; c < own.length; c++) {
                ofCell[c] += state[own[c]];
            }
        }
        double top = Positions.largest(ofCell, 0, ofCell.length);
        for (int c = 0; c < ofCell.length; c++) {
            ofCell[c] = Math.exp(ofCell[c] - top);
        }
        for (int c = 0; c < inverse.length; c++) {
            inverse[c] = 1 / ofCell[c];
        }
        Arrays.fill(byCell, 0);
        double sum = addOrders();
        for (int[] own : slots) {
            for (int c = 0; c < own.length; c++) {
                gradient[own[c]] += byCell[c];
            }
        }
        return sum;
    }

    private double addOrders() {
        double sum = 0;
        double[] weights = orders.weight();
        for (int o = 0; o < weights.length; o++) {
            LogProduct product = weights[o] == 1 ? single : weighted;
            if (maxDiffs.get(o)) {
                product.multiply(addMaxDiff(starts[o], starts[o + 1], weights[o]));
            } else {
                add(o, weights[o], product);
            }
            sum += weights[o] == 1 ? 0 : weights[o] * weighted.take();
        }
        return sum + single.take();
    }

    private void add(int order, double weight, LogProduct product) {
        int from = starts[order];
        int size = starts[order + 1] - from;
        for (int i = 0; i < size; i++) {
            strengths[i] = ofCell[cellOf[from + i]];
        }
        likelihood.ofStrengths(orders.all().get(order).ends(), strengths, slopes, product);
        for (int i = 0; i < size; i++) {
            byCell[cellOf[from + i]] += weight * slopes[i];
        }
    }

    /** As in {@link BestWorst}, but straight from the cells. Returns the chance. */
    private double addMaxDiff(int from, int to, double weight) {
        double ups = 0;
        double downs = 0;
        for (int at = from; at < to; at++) {
            ups += ofCell[cellOf[at]];
            downs += inverse[cellOf[at]];
        }
        double share = 1 / (ups * downs - (to - from));
        for (int at = from; at < to; at++) {
            int cell = cellOf[at];
            byCell[cell] += weight * share * (inverse[cell] * ups - ofCell[cell] * downs);
        }
        byCell[cellOf[from]] += weight;
        byCell[cellOf[to - 1]] -= weight;
        return ofCell[cellOf[from]] * inverse[cellOf[to - 1]] * share;
    }
}
