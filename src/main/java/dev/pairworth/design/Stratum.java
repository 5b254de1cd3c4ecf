package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A judge and a row of the data, who stand for a share of all with the same or near covariates. */
public record Stratum(int judge, int row, double share) {
    /** The order of judges who do not differ. */
    public static final Comparator<Integer> ALIKE = Comparator.comparingInt(any -> 0);

    /**
     * Every kind of judge with every kind of comparison. Judges count equally however much they answered, so giving a
     * covariate of the one leaves the shares of the other as they are. If the kinds are too many, a systematic sample
     * is taken along each order.
     *
     * @param rows none if comparisons do not differ
     */
    public static List<Stratum> of(
            Comparisons data, Comparator<Integer> judges, Optional<Comparator<Integer>> rows, int most) {
        int count = Math.max(1, data.judges().size());
        double total = data.total();
        NavigableMap<Integer, Double> ofJudges = merge(count, judge -> 1.0 / count, judges);
        NavigableMap<Integer, Double> ofRows = sample(
                rows.map(order -> merge(data.size(), row -> data.count(row) / total, order))
                        .orElseGet(() -> new TreeMap<>(Map.of(0, 1.0))),
                most / Math.min(ofJudges.size(), (int) Math.sqrt(most)));
        return sample(ofJudges, most / ofRows.size()).entrySet().stream()
                .flatMap(judge -> ofRows.entrySet().stream()
                        .map(row -> new Stratum(judge.getKey(), row.getKey(), judge.getValue() * row.getValue())))
                .toList();
    }

    private static NavigableMap<Integer, Double> merge(
            int count, IntToDoubleFunction share, Comparator<Integer> order) {
        NavigableMap<Integer, Double> shares = new TreeMap<>(order);
        IntStream.range(0, count).forEach(unit -> shares.merge(unit, share.applyAsDouble(unit), Double::sum));
        return shares;
    }

    private static NavigableMap<Integer, Double> sample(NavigableMap<Integer, Double> all, int most) {
        if (all.size() <= most) {
            return all;
        }
        NavigableMap<Integer, Double> sample = new TreeMap<>(all.comparator());
        double reached = 0;
        int taken = 0;
        for (Map.Entry<Integer, Double> each : all.entrySet()) {
            reached += each.getValue();
            for (; taken + 0.5 < reached * most - 1e-9; taken++) {
                sample.merge(each.getKey(), 1.0 / most, Double::sum);
            }
        }
        return sample;
    }
}
