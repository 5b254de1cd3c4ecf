package dev.pairworth.design.order;

import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.design.loading.Contrast;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Some orders of a {@link CellPass}, with the cells that they hold. It shares no storage with other slices. */
final class CellSlice {
    private final Orders orders;
    private final List<Order> part;
    private final double[] weights;

    /** The index in the state of each effect's value in each cell. */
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
    private double logLikelihood;

    /**
     * What each order writes to.
     *
     * @param single of the orders that count once
     * @param weighted of the one at hand if it does not
     */
    private record Scratch(
            StrengthLikelihood likelihood,
            double[] strengths,
            double[] byUtility,
            LogProduct single,
            LogProduct weighted) {}

    private Scratch scratch;

    CellSlice(Orders orders, int from, int to, List<LinearEffect> effects) {
        this.orders = orders;
        part = List.copyOf(orders.all().subList(from, to));
        weights = Arrays.copyOfRange(orders.weight(), from, to);
        scratch = newScratch();
        Tally cells = new Tally(effects.size());
        int[] key = new int[effects.size()];
        IntStream.Builder all = IntStream.builder();
        for (Order order : part) {
            for (int i = 0; i < order.size(); i++) {
                int position = i;
                Arrays.setAll(key, e -> slot(effects.get(e), order, position));
                all.add(cells.add(key, 1));
            }
        }
        cellOf = all.build().toArray();
        starts = new int[part.size() + 1];
        for (int o = 0; o < part.size(); o++) {
            starts[o + 1] = starts[o] + part.get(o).size();
            maxDiffs.set(
                    o,
                    scratch.likelihood() instanceof BestWorst family
                            && family.isMaxDiff(part.get(o).ends()));
        }
        inverse = new double[maxDiffs.isEmpty() ? 0 : cells.size()];
        slots = IntStream.range(0, key.length).mapToObj(cells::column).toArray(int[][]::new);
        ofCell = new double[cells.size()];
        byCell = new double[cells.size()];
    }

    int cells() {
        return ofCell.length;
    }

    /** Scratch that a thread makes itself shares no cache line with another's. */
    void renewScratch() {
        scratch = newScratch();
    }

    private Scratch newScratch() {
        return new Scratch(
                (StrengthLikelihood) orders.likelihood(),
                new double[orders.longest()],
                new double[orders.longest()],
                new LogProduct(),
                new LogProduct());
    }

    /** An alternative is the first side of its own row, and the last is the second side of the row before. */
    private static int slot(LinearEffect effect, Order order, int position) {
        Contrast contrast = (Contrast) effect.loading();
        boolean last = position == order.size() - 1;
        int row = order.rows()[last ? position - 1 : position];
        return effect.offset() + ((row >= 0) != last ? contrast.plus() : contrast.minus())[row >= 0 ? row : ~row];
    }

    /** Keeps the sum and its gradient for {@link #addTo}. */
    void evaluate(double[] state) {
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
        logLikelihood = addOrders();
    }

    /** Adds to the gradient, and returns the log-likelihood. */
    double addTo(double[] gradient) {
        for (int[] own : slots) {
            for (int c = 0; c < own.length; c++) {
                gradient[own[c]] += byCell[c];
            }
        }
        return logLikelihood;
    }

    private double addOrders() {
        double sum = 0;
        LogProduct single = scratch.single();
        LogProduct weighted = scratch.weighted();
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
        double[] strengths = scratch.strengths();
        double[] byUtility = scratch.byUtility();
        int from = starts[order];
        int size = starts[order + 1] - from;
        for (int i = 0; i < size; i++) {
            strengths[i] = ofCell[cellOf[from + i]];
        }
        scratch.likelihood().ofStrengths(part.get(order).ends(), strengths, byUtility, product);
        for (int i = 0; i < size; i++) {
            byCell[cellOf[from + i]] += weight * byUtility[i];
        }
    }

    /** Adds the gradient of one {@link BestWorst} choice straight from the cells, and returns its chance. */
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
