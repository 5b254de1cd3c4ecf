package dev.pairworth.check;

import dev.pairworth.math.Vectors;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Estimate;
import java.util.Arrays;

/** What the predictive checks of pairs and of rankings both do with their replicates. */
final class Replicates {
    static final int SMALLEST_PAIR = 10;
    static final int PAIRS_LISTED = 100;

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

    /** The share of the excesses that are positive, with 0 counting half. */
    static double above(double[] excesses) {
        return Arrays.stream(excesses)
                .filter(Double::isFinite)
                .map(gap -> (1 + Math.signum(gap)) / 2)
                .average()
                .orElse(0.5);
    }

    static Estimate range(double[] values) {
        double[] sorted =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        return sorted.length == 0
                ? Estimate.UNKNOWN
                : new Estimate(Vectors.mean(sorted), Vectors.quantile(sorted, 0.025), Vectors.quantile(sorted, 0.975));
    }

    /** A pair that met n times, from tables with three entries for each cell. */
    static Checks.Pair pair(String first, String second, double n, int cell, double[] observed, double[] expected) {
        double z = 0;
        for (int e = 3 * cell; e < 3 * cell + 3; e++) {
            z = Math.max(
                    z, Math.abs(observed[e] - expected[e]) / Math.sqrt(0.25 + expected[e] * (1 - expected[e] / n)));
        }
        return new Checks.Pair(first, second, n, shares(observed, cell, n), shares(expected, cell, n), z);
    }

    private static Checks.Shares shares(double[] table, int cell, double n) {
        return new Checks.Shares(table[3 * cell] / n, table[3 * cell + 1] / n, table[3 * cell + 2] / n);
    }
}
