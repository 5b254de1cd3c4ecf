package dev.pairworth.check;

import dev.pairworth.math.Vectors;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Estimate;
import dev.pairworth.store.Tally;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the predictive checks of pairs and of rankings both do with their replicates. */
final class Replicates {
    private static final int SMALLEST_PAIR = 10;
    private static final int PAIRS_LISTED = 100;

    private Replicates() {}

    /** The distance of Freeman and Tukey (1950), which stays finite where a count is expected to be 0. */
    static double distance(double[] counts, double[] expected) {
        double sum = 0;
        for (int e = 0; e < counts.length; e++) {
            double gap = Math.sqrt(counts[e]) - Math.sqrt(expected[e]);
            sum += 4 * gap * gap;
        }
        return sum;
    }

    /** Sets a feature against its replicates. Its p is the share of them that exceed it, with ties as half. */
    static <T> Checks.Predictive check(
            Checks.Feature feature, double value, List<T> trials, ToDoubleFunction<T> real, ToDoubleFunction<T> drawn) {
        double above = trials.stream()
                .mapToDouble(trial -> drawn.applyAsDouble(trial) - real.applyAsDouble(trial))
                .filter(Double::isFinite)
                .map(gap -> (1 + Math.signum(gap)) / 2)
                .average()
                .orElse(0.5);
        return new Checks.Predictive(feature, value, range(trials.stream().mapToDouble(drawn)), above);
    }

    static Estimate range(DoubleStream values) {
        double[] sorted = values.filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0
                ? Estimate.UNKNOWN
                : new Estimate(Vectors.mean(sorted), Vectors.quantile(sorted, 0.025), Vectors.quantile(sorted, 0.975));
    }

    /**
     * The pairs that fit worst, from tables with three entries for each cell. A cell's key begins with its two sides.
     *
     * @param inflation how many times as much as a multinomial's a cell's counts vary
     */
    static List<Checks.Pair> worstPairs(
            List<String> sides, Tally cells, double[] observed, double[] expected, IntToDoubleFunction inflation) {
        return IntStream.range(0, cells.size())
                .filter(cell -> cells.count(cell) >= SMALLEST_PAIR)
                .mapToObj(cell -> new Checks.Pair(
                        sides.get(cells.get(cell, 0)),
                        sides.get(cells.get(cell, 1)),
                        cells.count(cell),
                        shares(observed, cell, cells.count(cell)),
                        shares(expected, cell, cells.count(cell)),
                        largestZ(cell, cells.count(cell), observed, expected)
                                / Math.sqrt(inflation.applyAsDouble(cell))))
                .sorted(Comparator.comparingDouble(pair -> -pair.z()))
                .limit(PAIRS_LISTED)
                .toList();
    }

    private static double largestZ(int cell, double n, double[] observed, double[] expected) {
        double z = 0;
        for (int e = 3 * cell; e < 3 * cell + 3; e++) {
            z = Math.max(
                    z, Math.abs(observed[e] - expected[e]) / Math.sqrt(0.25 + expected[e] * (1 - expected[e] / n)));
        }
        return z;
    }

    private static Checks.Shares shares(double[] table, int cell, double n) {
        return new Checks.Shares(table[3 * cell] / n, table[3 * cell + 1] / n, table[3 * cell + 2] / n);
    }
}
