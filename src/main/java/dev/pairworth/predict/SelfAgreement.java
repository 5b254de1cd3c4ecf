package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Runs;
import dev.pairworth.design.Design;
import dev.pairworth.math.Vectors;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * How often each judge gives a pair the same result in both orders. A judge's answers to one item, m in one order and n
 * in the other, make min(m, n) matches, which agree as often as one answer of each order, taken at random, does.
 */
record SelfAgreement(double[] matches, double[] agreeing) {
    /** A column names the item if matching within its values keeps this share of the matches. */
    private static final double KEPT = 0.9;

    /** An item is a pair within the model's clusters, and within any other column that the two orders share. */
    static SelfAgreement of(Design design) {
        Comparisons data = design.data();
        // Where the order does not vary, or the winner comes first, the sides' places say nothing of what was shown.
        if (data.hasRankings() || !design.frame().model().hasOrder()) {
            return new SelfAgreement(
                    new double[data.judges().size()], new double[data.judges().size()]);
        }
        Tally pairs = new Tally(3);
        int[] items = new int[data.size()];
        Arrays.setAll(
                items,
                r -> pairs.add(
                        new int[] {
                            data.judge(r),
                            Math.min(data.first(r), data.second(r)),
                            Math.max(data.first(r), data.second(r))
                        },
                        1));
        List<String> clusters = design.frame().groupedColumns();
        SelfAgreement found = count(data, items);
        for (String name : Runs.ofWholes(data.covariates().keySet())) {
            int[] finer = divide(
                    items, Objects.requireNonNull(data.covariates().get(name)).partition(name));
            SelfAgreement within = count(data, finer);
            if (clusters.contains(name) || within.total() >= KEPT * found.total()) {
                items = finer;
                found = within;
            }
        }
        return found;
    }

    private double total() {
        return Arrays.stream(matches).sum();
    }

    private static int[] divide(int[] items, Partition column) {
        Tally cells = new Tally(2);
        int[] finer = new int[items.length];
        Arrays.setAll(finer, r -> cells.add(new int[] {items[r], column.codes()[r]}, 1));
        return finer;
    }

    private static SelfAgreement count(Comparisons data, int[] items) {
        int[] judge = new int[Arrays.stream(items).max().orElse(0) + 1];
        // For each item: the losses, ties and wins of its earlier object when listed first, and then when second.
        double[] results = new double[6 * judge.length];
        for (int r = 0; r < items.length; r++) {
            int sign = Integer.signum(data.outcome(r));
            results[6 * items[r] + (data.first(r) < data.second(r) ? 1 + sign : 4 - sign)] += data.count(r);
            judge[items[r]] = data.judge(r);
        }
        SelfAgreement sums = new SelfAgreement(
                new double[data.judges().size()], new double[data.judges().size()]);
        for (int item = 0; item < judge.length; item++) {
            double one = Vectors.sum(results, 6 * item, 3);
            double other = Vectors.sum(results, 6 * item + 3, 3);
            if (one > 0 && other > 0) {
                sums.matches[judge[item]] += Math.min(one, other);
                sums.agreeing[judge[item]] +=
                        Vectors.dot(results, 6 * item, results, 6 * item + 3, 3) / Math.max(one, other);
            }
        }
        return sums;
    }
}
