package dev.pairworth.tree;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One covariate of the judges, by which they may be split.
 *
 * @param values each judge's number, or the place of their category among the levels; NaN where it is missing
 * @param levels none for a number
 */
record Splitter(String name, double[] values, List<String> levels) {
    /** A number with more possible cuts has this many tried, evenly spread. */
    private static final int MAX_CUTS = 60;

    /** The most categories whose subsets are all tried. With more, only the cuts along one ordering of them are. */
    private static final int MAX_LEVELS_FOR_ALL_SUBSETS = 7;

    /** One way to split. Judges whose value is missing go with the larger side. */
    record Cut(String left, String right, int[] leftJudges, int[] rightJudges) {}

    static Splitter of(String name, Column column, Comparisons data) {
        List<String> levels =
                column.isNumeric() && !column.levels().stream().allMatch(text -> Double.isNaN(Numbers.parse(text)))
                        ? List.of()
                        : column.levels();
        Map<String, Integer> places =
                IntStream.range(0, levels.size()).boxed().collect(Collectors.toMap(levels::get, k -> k));
        return new Splitter(
                name,
                data.judges().stream()
                        .mapToInt(data.judgeTable()::row)
                        .mapToDouble(row -> row < 0 || column.isMissing(row)
                                ? Double.NaN
                                : levels.isEmpty() ? column.number(row) : places.getOrDefault(column.text(row), 0))
                        .toArray(),
                levels);
    }

    boolean isOrdered() {
        return levels.isEmpty();
    }

    /** The key orders many categories, by its mean over their judges. */
    List<Cut> cuts(int[] judges, double[] key, int minLeaf) {
        double[] present = Arrays.stream(judges)
                .mapToDouble(s -> values[s])
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray();
        Stream<Set<Double>> lefts = isOrdered()
                ? Stream.empty()
                : present.length <= MAX_LEVELS_FOR_ALL_SUBSETS ? subsets(present) : prefixes(present, judges, key);
        return (isOrdered()
                        ? Arrays.stream(cutPoints(judges, minLeaf))
                                .mapToObj(at -> cut(
                                        judges,
                                        value -> value <= at,
                                        name + " <= " + Words.exact(at),
                                        name + " > " + Words.exact(at)))
                        : lefts.map(left -> cut(
                                judges,
                                left::contains,
                                describe(present, left::contains),
                                describe(present, value -> !left.contains(value)))))
                .filter(cut -> Math.min(cut.leftJudges().length, cut.rightJudges().length) >= minLeaf)
                .toList();
    }

    /** The values that leave enough judges on the side that those with a missing value do not join. */
    private double[] cutPoints(int[] judges, int minLeaf) {
        double[] sorted = Arrays.stream(judges)
                .mapToDouble(s -> values[s])
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        double[] points = IntStream.rangeClosed(minLeaf, sorted.length - minLeaf)
                .filter(below -> sorted[below - 1] < sorted[below])
                .mapToDouble(below -> sorted[below - 1])
                .toArray();
        return points.length <= MAX_CUTS
                ? points
                : IntStream.range(0, MAX_CUTS)
                        .mapToDouble(k -> points[k * (points.length - 1) / (MAX_CUTS - 1)])
                        .toArray();
    }

    private static Stream<Set<Double>> subsets(double[] present) {
        return IntStream.range(0, present.length < 2 ? 0 : (1 << (present.length - 1)) - 1)
                .mapToObj(bits -> IntStream.range(0, present.length)
                        .filter(k -> ((2 * bits + 1) >> k & 1) == 1)
                        .mapToObj(k -> present[k])
                        .collect(Collectors.toSet()));
    }

    private Stream<Set<Double>> prefixes(double[] present, int[] judges, double[] key) {
        Map<Double, Double> means = IntStream.range(0, judges.length)
                .boxed()
                .collect(Collectors.groupingBy(k -> values[judges[k]], Collectors.averagingDouble(k -> key[k])));
        List<Double> order = Arrays.stream(present)
                .boxed()
                .sorted(Comparator.comparingDouble(level -> means.getOrDefault(level, 0.0)))
                .toList();
        return IntStream.range(1, order.size()).mapToObj(count -> Set.copyOf(order.subList(0, count)));
    }

    private String describe(double[] present, DoublePredicate side) {
        return name + " = "
                + Words.or(Arrays.stream(present)
                        .filter(side)
                        .mapToObj(level -> levels.get((int) level))
                        .toList());
    }

    private Cut cut(int[] judges, DoublePredicate goesLeft, String left, String right) {
        double[] known = Arrays.stream(judges)
                .mapToDouble(s -> values[s])
                .filter(Double::isFinite)
                .toArray();
        boolean missingLeft = 2 * Arrays.stream(known).filter(goesLeft).count() >= known.length;
        IntPredicate isLeft = s -> Double.isNaN(values[s]) ? missingLeft : goesLeft.test(values[s]);
        String missing = known.length < judges.length ? " or missing" : "";
        return new Cut(
                left + (missingLeft ? missing : ""),
                right + (missingLeft ? "" : missing),
                Arrays.stream(judges).filter(isLeft).toArray(),
                Arrays.stream(judges).filter(isLeft.negate()).toArray());
    }
}
