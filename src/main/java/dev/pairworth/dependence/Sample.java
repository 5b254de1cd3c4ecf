package dev.pairworth.dependence;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.data.SpareColumns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The comparisons that the search looks at, with every column that might group them. Entries are sorted and merged, so
 * that the order of a file's rows changes nothing.
 *
 * @param rows the row of the data that each entry is a part of
 * @param pairs a number for each entry's two sides, in either order
 * @param share the part of the data that it holds, which is less than 1 only for large files
 */
public record Sample(
        Comparisons data, int[] rows, double[] counts, Partition pairs, Map<String, Partition> columns, double share) {
    /**
     * More entries than this are thinned at random, which bounds the search's cost; half as many beside many columns.
     */
    private static final int MAX_ENTRIES = 50_000;

    private static final int MANY_COLUMNS = 3;

    /** Takes the data's own columns whose names pass, their judges, and further partitions of their rows. */
    static Sample of(Comparisons data, Predicate<String> wanted, List<Partition> more) {
        SpareColumns spare = data.spare();
        boolean split = spare.columns().keySet().stream().anyMatch(wanted);
        long searched = Stream.concat(data.covariates().keySet().stream(), spare.columns().keySet().stream())
                .filter(wanted.and(Screen::mayGroup))
                .count();
        double most = MAX_ENTRIES / (searched < MANY_COLUMNS ? 1.0 : 2.0);
        Thinning kept = Thinning.of(data, split, wanted, more, most);
        int[] entries = kept.entries();
        int[] rows = kept.rows();
        Map<String, Partition> columns = new LinkedHashMap<>();
        if (!data.judges().isEmpty()) {
            columns.put(Partition.JUDGE, Partition.ofJudges(data).select(rows));
        }
        more.forEach(partition -> columns.put(partition.name(), partition.select(rows)));
        data.covariates().entrySet().stream()
                .filter(column -> wanted.test(column.getKey()))
                .forEach(column -> columns.computeIfAbsent(
                        column.getKey(), name -> column.getValue().select(rows).partition(name)));
        spare.columns().entrySet().stream()
                .filter(column -> wanted.test(column.getKey()))
                .forEach(column -> columns.computeIfAbsent(
                        column.getKey(),
                        name -> column.getValue().at(name, entries).partition(name)));
        return merged(data, rows, kept.counts(), columns, kept.share());
    }

    int size() {
        return rows.length;
    }

    int first(int entry) {
        return data.first(rows[entry]);
    }

    int second(int entry) {
        return data.second(rows[entry]);
    }

    int outcome(int entry) {
        return data.outcome(rows[entry]);
    }

    int home(int entry) {
        return home(data, rows[entry]);
    }

    double total() {
        return Vectors.sum(counts, 0, counts.length);
    }

    /** Whether most of the possible pairs occur, so that they are no sample of many. */
    boolean hasMostPairs() {
        double sides = data.sides().size();
        return pairs.size() > sides * (sides - 1) / 4;
    }

    /** The comparisons in each level. */
    double[] totals(Partition column) {
        return column.sums(e -> counts[e]);
    }

    /** The partition that has every entry in one level. */
    Partition whole() {
        return new Partition("", List.of(""), new int[size()]);
    }

    private static int home(Comparisons data, int row) {
        Column home = data.covariates().get(Comparisons.HOME);
        return home == null ? 0 : (int) Math.signum(home.number(row));
    }

    private static Sample merged(
            Comparisons data, int[] rows, double[] counts, Map<String, Partition> columns, double share) {
        List<int[]> keys = new ArrayList<>();
        Consumer<IntUnaryOperator> byRow =
                key -> keys.add(Arrays.stream(rows).map(key).toArray());
        byRow.accept(r -> Math.min(data.first(r), data.second(r)));
        byRow.accept(r -> Math.max(data.first(r), data.second(r)));
        byRow.accept(r -> 6 * data.grades().index(data.outcome(r))
                + 2 * (home(data, r) + 1)
                + (data.first(r) < data.second(r) ? 0 : 1));
        new TreeMap<>(columns).values().forEach(column -> keys.add(column.codes()));
        int[][] table = keys.toArray(int[][]::new);
        int[] order = IntStream.range(0, rows.length).toArray();
        for (int k = table.length - 1; k >= 0; k--) {
            int[] key = table[k];
            order = Buckets.of(order, Arrays.stream(key).max().orElse(0) + 1, e -> key[e])
                    .items();
        }
        int[] firsts = new int[rows.length];
        int[] pairs = new int[rows.length];
        double[] sums = new double[rows.length];
        int last = -1;
        for (int e : order) {
            int differing = last < 0 ? 0 : firstDifference(table, firsts[last], e);
            if (differing < table.length) {
                firsts[++last] = e;
                pairs[last] = last == 0 ? 0 : pairs[last - 1] + (differing < 2 ? 1 : 0);
            }
            sums[last] += counts[e];
        }
        int[] kept = Arrays.copyOf(firsts, last + 1);
        columns.replaceAll((name, column) -> column.select(kept));
        return new Sample(
                data,
                Arrays.stream(kept).map(e -> rows[e]).toArray(),
                Arrays.copyOf(sums, kept.length),
                new Partition("pair", Collections.nCopies(pairs[last] + 1, ""), Arrays.copyOf(pairs, kept.length)),
                columns,
                share);
    }

    private static int firstDifference(int[][] keys, int a, int b) {
        int k = 0;
        while (k < keys.length && keys[k][a] == keys[k][b]) {
            k++;
        }
        return k;
    }
}
