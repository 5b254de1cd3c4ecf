package dev.pairworth.dependence;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.data.SpareColumns;
import dev.pairworth.math.Variates;
import dev.pairworth.store.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToLongFunction;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A random part of a file's comparisons. What they say seeds the draw, so their order changes nothing, and nor does
 * whether equal ones stand on several lines or have a count.
 *
 * @param entries those of the {@link SpareColumns}, or the rows if the data are not split by any
 */
record Thinning(int[] entries, int[] rows, double[] counts, double share) {
    /** Keeps about so many distinct entries, or all if there are no more. */
    static Thinning of(Comparisons data, boolean split, Predicate<String> wanted, List<Partition> more, double most) {
        Consumer<SpareColumns.Visitor> parts = split
                ? data.spare().parts()
                : visitor -> IntStream.range(0, data.size()).forEach(row -> visitor.visit(row, row, data.count(row)));
        IntStream.Builder entries = IntStream.builder();
        IntStream.Builder rows = IntStream.builder();
        if ((split ? data.spare().entries() : data.size()) <= most) {
            DoubleStream.Builder counts = DoubleStream.builder();
            parts.accept((entry, row, count) -> {
                entries.add(entry);
                rows.add(row);
                counts.add(count);
            });
            return new Thinning(
                    entries.build().toArray(),
                    rows.build().toArray(),
                    counts.build().toArray(),
                    1);
        }
        IntToLongFunction ofRow = ofRows(data, wanted, more);
        List<IntFunction<String>> spare = new TreeMap<>(data.spare().columns())
                .entrySet().stream()
                        .filter(column -> wanted.test(column.getKey()))
                        .map(column -> column.getValue().text())
                        .toList();
        Tally distinct = new Tally(2);
        parts.accept((entry, row, count) -> {
            long hash = mix(ofRow.applyAsLong(row), spare, entry);
            int known = distinct.size();
            if (distinct.add(new int[] {(int) (hash >>> 32), (int) hash}, count) == known) {
                entries.add(entry);
                rows.add(row);
            }
        });
        return new Thinning(entries.build().toArray(), rows.build().toArray(), distinct.counts(), 1)
                .thinned(distinct, Math.min(1, most / distinct.size()));
    }

    /** Comparisons are kept one by one: keeping whole entries would make their equal outcomes go together. */
    private Thinning thinned(Tally hashes, double part) {
        double[] left = IntStream.range(0, counts.length)
                .mapToDouble(e -> part == 1
                        ? counts[e]
                        : draw(
                                counts[e],
                                part,
                                (long) hashes.get(e, 0) << 32 | Integer.toUnsignedLong(hashes.get(e, 1))))
                .toArray();
        int[] kept = IntStream.range(0, left.length).filter(e -> left[e] > 0).toArray();
        return new Thinning(
                IntStream.of(kept).map(e -> entries[e]).toArray(),
                IntStream.of(kept).map(e -> rows[e]).toArray(),
                IntStream.of(kept).mapToDouble(e -> left[e]).toArray(),
                part);
    }

    private static double draw(double count, double part, long hash) {
        if (count <= 1) {
            return (hash >>> 11) * 0x1p-53 < part ? count : 0;
        }
        return Variates.seeded(hash).binomial(Math.ceil(count), part) * count / Math.ceil(count);
    }

    /** A hash of all that the search sees of each row. */
    private static IntToLongFunction ofRows(Comparisons data, Predicate<String> wanted, List<Partition> more) {
        List<IntFunction<String>> texts = new ArrayList<>();
        new TreeMap<>(data.covariates())
                .entrySet().stream()
                        .filter(column ->
                                wanted.test(column.getKey()) || column.getKey().equals(Comparisons.HOME))
                        .map(Map.Entry::getValue)
                        .forEach(column -> texts.add(column::text));
        more.forEach(
                partition -> texts.add(row -> partition.levels().get(partition.codes()[row])));
        return row -> {
            long sides = mix(mix(0, data.first(row)), data.second(row));
            return mix(mix(mix(sides, data.outcome(row)), data.judges().isEmpty() ? 0 : data.judge(row)), texts, row);
        };
    }

    private static long mix(long start, List<IntFunction<String>> columns, int place) {
        long hash = start;
        for (IntFunction<String> column : columns) {
            String text = column.apply(place);
            for (int k = 0; k < text.length(); k++) {
                hash = (hash ^ text.charAt(k)) * 0x100000001B3L; // FNV-1a
            }
            hash = mix(hash, text.length());
        }
        return hash;
    }

    /** A step of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long hash, int value) {
        long bits = hash + (value + 0x10001L) * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
