package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Judges, or comparisons, whose covariates are the same or near.
 *
 * @param judge one who stands for them
 * @param row likewise a row of the data; -1 in a stratum of judges
 */
public record Stratum(int judge, int row, double share) {
    /**
     * One for each set that the order takes as equal. If those are too many, a systematic sample along it.
     *
     * @param ofComparisons whether the comparisons count equally, rather than the judges
     */
    public static List<Stratum> of(Comparisons data, boolean ofComparisons, Comparator<Stratum> order, int most) {
        double total = data.total();
        List<Stratum> all = merge(
                ofComparisons
                        ? IntStream.range(0, data.size())
                                .mapToObj(r -> new Stratum(data.judge(r), r, data.count(r) / total))
                        : IntStream.range(0, data.judges().size())
                                .mapToObj(s ->
                                        new Stratum(s, -1, 1.0 / data.judges().size())),
                order);
        if (all.size() <= most) {
            return all;
        }
        List<Stratum> sample = new ArrayList<>();
        double reached = 0;
        for (Stratum each : all) {
            reached += each.share();
            while (sample.size() + 0.5 < reached * most - 1e-9) {
                sample.add(each.withShare(1.0 / most));
            }
        }
        return merge(sample.stream(), order);
    }

    private static List<Stratum> merge(Stream<Stratum> strata, Comparator<Stratum> order) {
        Map<Stratum, Double> shares = new TreeMap<>(order);
        strata.forEach(each -> shares.merge(each, each.share(), Double::sum));
        return shares.entrySet().stream()
                .map(entry -> entry.getKey().withShare(entry.getValue()))
                .toList();
    }

    private Stratum withShare(double other) {
        return new Stratum(judge, row, other);
    }
}
