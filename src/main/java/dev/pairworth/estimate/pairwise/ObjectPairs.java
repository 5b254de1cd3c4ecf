package dev.pairworth.estimate.pairwise;

import dev.pairworth.design.Rows;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.RandomEffects;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Counts the pairs of comparisons that share an object. Comparisons are first counted by kind, so the work is quadratic
 * in the kinds that meet at an object and not in the comparisons.
 */
public final class ObjectPairs {
    private final Unknowns unknowns;
    private final Rows rows;
    private final PairTable table;
    private final int[][] margins;
    private double[] counts = new double[16];

    /** Where there are judge effects, they must be uncorrelated, so that only a shared object brings them in. */
    public ObjectPairs(Unknowns unknowns) {
        this.unknowns = unknowns;
        rows = unknowns.design().rows();
        table = new PairTable(unknowns);
        margins = new int[2][];
        Arrays.setAll(
                margins,
                side -> IntStream.range(0, rows.size())
                        .map(r -> table.number(unknowns.margin(r, side == 1, true)))
                        .toArray());
        int objects = unknowns.design().data().objects().size();
        // Entry 2r is row r as its first side sees it, and 2r + 1 as its second does.
        Buckets byObject = Buckets.of(2 * rows.size(), objects, this::own);
        for (int object = 0; object < objects; object++) {
            int[] entries = byObject.get(object);
            addAt(object, entries, false);
            if (unknowns.design().hasJudgeEffects()) {
                for (int[] ofJudge : split(entries, e -> rows.judge()[e / 2])) {
                    addAt(object, ofJudge, true);
                }
            }
        }
    }

    public double total() {
        return Arrays.stream(counts).sum();
    }

    public Objective likelihood() {
        return table.likelihood(Arrays.copyOf(counts, table.size()));
    }

    /**
     * Adds the pairs among these entries. One judge's pairs were counted before as different judges', so they are
     * moved.
     */
    private void addAt(int object, int[] entries, boolean sameJudge) {
        RandomEffects random = unknowns.random();
        LinearForm apart = random.variance(object, false);
        LinearForm shared = random.variance(object, sameJudge);
        move(entries, sameJudge ? apart : null, shared, 1);
        for (int[] repeats : split(entries, this::opponent)) {
            int other = opponent(repeats[0]);
            // Meetings of the same two share both objects, and are seen from both: count them once, from the earlier.
            move(repeats, sameJudge ? apart : null, shared, -1);
            if (object < other) {
                move(
                        repeats,
                        sameJudge ? apart.plus(random.variance(other, false), 1) : null,
                        shared.plus(random.variance(other, sameJudge), 1),
                        1);
            }
        }
    }

    private void move(int[] entries, @Nullable LinearForm from, LinearForm to, int times) {
        Map<Integer, Double> kinds = new TreeMap<>();
        for (int e : entries) {
            kinds.merge(margins[e % 2][e / 2], rows.weight()[e / 2], Double::sum);
        }
        kinds.forEach((a, countA) -> kinds.forEach((b, countB) -> {
            double pairs = a > b ? countA * countB : a.equals(b) ? countA * (countA - 1) / 2 : 0;
            if (pairs > 0) {
                add(table.number(a, b, to), times * pairs);
                if (from != null) {
                    add(table.number(a, b, from), -times * pairs);
                }
            }
        }));
    }

    private void add(int pair, double count) {
        counts = pair < counts.length ? counts : Arrays.copyOf(counts, 2 * pair);
        counts[pair] += count;
    }

    private int own(int entry) {
        return (entry % 2 == 0 ? rows.first() : rows.second())[entry / 2];
    }

    private int opponent(int entry) {
        return own(entry ^ 1);
    }

    private static List<int[]> split(int[] entries, IntUnaryOperator key) {
        Map<Integer, IntStream.Builder> groups = new TreeMap<>();
        for (int e : entries) {
            groups.computeIfAbsent(key.applyAsInt(e), k -> IntStream.builder()).add(e);
        }
        return groups.values().stream().map(group -> group.build().toArray()).toList();
    }
}
