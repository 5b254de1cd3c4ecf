package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Buckets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The comparisons in canonical form: each turned so that its first side is the preferred one, sorted by strength,
 * judge and objects, and merged where the model cannot tell them apart. The order of rows and of sides in a file
 * therefore has no effect on a fit, and a loop over one strength has no branches on the outcome.
 *
 * @param judge the judge of each row, or 0 throughout where the model ignores judges
 * @param margin the size of each row's margin; none unless the family has margins
 * @param start where the rows of each strength begin, ties being strength 0, and at last where they end
 * @param source a row of the data that each row stands for
 * @param rowOf the row that each row of the data went into
 * @param turned whether each row of the data had its sides swapped
 */
public record Rows(
        int[] first,
        int[] second,
        int[] judge,
        double[] weight,
        double[] margin,
        int[] start,
        int[] source,
        int[] rowOf,
        BitSet turned) {

    /** A number by which a model tells rows of the data apart, with their sides as they are or turned. */
    public interface Distinction {
        double at(int dataRow, boolean turned);
    }

    public static Rows of(
            Comparisons data,
            boolean byJudge,
            List<Distinction> distinctions,
            double[] margins,
            IntToDoubleFunction ageing) {
        BitSet turned = new BitSet();
        for (int r = 0; r < data.size(); r++) {
            turned.set(r, data.outcome(r) < 0 || (data.outcome(r) == 0 && data.first(r) > data.second(r)));
        }
        IntUnaryOperator first = r -> turned.get(r) ? data.second(r) : data.first(r);
        IntUnaryOperator second = r -> turned.get(r) ? data.first(r) : data.second(r);
        IntUnaryOperator judge = r -> byJudge ? data.judge(r) : 0;
        IntUnaryOperator strength = r -> Math.abs(data.outcome(r));
        int strengths = data.grades().strongest() + 1;

        int[] order = Buckets.of(data.size(), data.sides().size(), second).items();
        order = Buckets.of(order, data.sides().size(), first).items();
        order = Buckets.of(order, data.judges().size() + 1, judge).items();
        order = Buckets.of(order, strengths, strength).items();

        Comparator<Integer> byKey = Comparator.<Integer>comparingInt(strength::applyAsInt)
                .thenComparingInt(judge::applyAsInt)
                .thenComparingInt(first::applyAsInt)
                .thenComparingInt(second::applyAsInt);
        List<Distinction> varying = new ArrayList<>(distinctions);
        if (margins.length > 0) {
            varying.add((r, turn) -> margins[r]);
        }
        Comparator<Integer> byValues = byValues(varying, turned);
        if (!varying.isEmpty()) {
            sortRuns(order, byKey, byValues);
        }

        int[] rowOf = new int[data.size()];
        int[] source = merge(order, byKey.thenComparing(byValues), rowOf);
        double[] weight = new double[source.length];
        for (int r : order) {
            weight[rowOf[r]] += data.count(r) * ageing.applyAsDouble(r);
        }
        return new Rows(
                Arrays.stream(source).map(first).toArray(),
                Arrays.stream(source).map(second).toArray(),
                Arrays.stream(source).map(judge).toArray(),
                weight,
                margins.length == 0
                        ? margins
                        : Arrays.stream(source).mapToDouble(r -> margins[r]).toArray(),
                Buckets.of(source, strengths, strength).start(),
                source,
                rowOf,
                turned);
    }

    public int size() {
        return weight.length;
    }

    /**
     * A copy for data that end after so many rows. A row that stood only for later ones must have no weight, and gets
     * the source 0.
     */
    public Rows ofFirst(int dataRows) {
        int[] sources = new int[size()];
        for (int r = dataRows - 1; r >= 0; r--) {
            sources[rowOf[r]] = r;
        }
        return new Rows(first, second, judge, weight, margin, start, sources, Arrays.copyOf(rowOf, dataRows), turned);
    }

    /** The number of strengths, counting ties whether or not the scale has them. */
    public int strengths() {
        return start.length - 1;
    }

    /** A row's outcome for its first side. */
    public double outcome(int row) {
        if (margin.length > 0) {
            return margin[row];
        }
        int strength = start.length - 2;
        while (row < start[strength]) {
            strength--;
        }
        return strength;
    }

    public Buckets byJudge(int judges) {
        return Buckets.of(size(), judges, r -> judge[r]);
    }

    /** The number of comparisons. */
    public double total() {
        return Arrays.stream(weight).sum();
    }

    public boolean hasWholeCounts() {
        return Arrays.stream(weight).allMatch(count -> count == Math.rint(count));
    }

    /** A regressor's value in each row. */
    public double[] values(Distinction regressor) {
        return Arrays.stream(source)
                .mapToDouble(r -> valueOf(regressor, r, turned))
                .toArray();
    }

    private static double valueOf(Distinction regressor, int dataRow, BitSet turned) {
        return regressor.at(dataRow, turned.get(dataRow)) + 0.0; // no -0.0
    }

    private static Comparator<Integer> byValues(List<Distinction> regressors, BitSet turned) {
        return (a, b) -> {
            int order = 0;
            for (int k = 0; k < regressors.size() && order == 0; k++) {
                order = Double.compare(valueOf(regressors.get(k), a, turned), valueOf(regressors.get(k), b, turned));
            }
            return order;
        };
    }

    private static void sortRuns(int[] order, Comparator<Integer> byKey, Comparator<Integer> within) {
        int from = 0;
        for (int to = 1; to <= order.length; to++) {
            if (to < order.length && byKey.compare(order[from], order[to]) == 0) {
                continue;
            }
            if (to - from > 1) {
                int[] run = Arrays.stream(order, from, to)
                        .boxed()
                        .sorted(within)
                        .mapToInt(r -> r)
                        .toArray();
                System.arraycopy(run, 0, order, from, run.length);
            }
            from = to;
        }
    }

    /** The first of each run of equal rows. */
    private static int[] merge(int[] order, Comparator<Integer> comparator, int[] rowOf) {
        int[] source = new int[order.length];
        int size = 0;
        for (int r : order) {
            if (size == 0 || comparator.compare(source[size - 1], r) != 0) {
                source[size++] = r;
            }
            rowOf[r] = size - 1;
        }
        return Arrays.copyOf(source, size);
    }
}
