package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Order;
import dev.pairworth.store.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Lays out the tables in which rankings and choices are counted, real and replicated ones alike. */
final class OrderTables {
    /** The pairs within a longer observation are too many to count. */
    static final int LONGEST_PAIRED = 200;
    /**
     * The orderings of a set are counted if it has at most this many, and was seen at least as often as it has
     * orderings.
     */
    private static final int MOST_ORDERINGS = 720;

    /**
     * An observation that is checked, and the cells that it is counted in.
     *
     * @param bySide its positions, in the order of their sides
     * @param pairs the cell of each two of those in turn
     * @param meetings for each position, the cell of its side with the judge
     */
    record Entry(Order order, double count, int[] bySide, int[] pairs, int[] meetings) {}

    /**
     * One set of data, counted.
     *
     * @param extremes for each side, how often it came first, and how often last
     * @param pairs for each pair, how often its earlier side came ahead, level and behind
     * @param sums for each judge and side, the sum of the side's places on a scale from 1 to -1
     * @param squares that of their squares
     */
    record Counts(double[] extremes, double[] pairs, double[] orderings, double[] sums, double[] squares) {}

    private final int sides;
    private final List<Entry> entries = new ArrayList<>();
    private final Tally pairs = new Tally(2);
    private final Tally meetings = new Tally(2);
    /** Where the orderings of each entry's set begin. */
    private final int[] firstOrdering;

    /** How many orderings each entry's set has, or 0 if they are not counted. */
    private final int[] orderings;

    private int allOrderings;

    /** The order and the count of each observation of the data; those with a count of 0 are left out. */
    OrderTables(Comparisons data, List<Order> orders, double[] counts) {
        sides = data.sides().size();
        int[] starts = data.starts();
        IntStream.range(0, counts.length)
                .filter(o -> counts[o] > 0 && orders.get(o).places() > 1)
                .forEach(o -> entries.add(
                        entry(orders.get(o), counts[o], data.judges().isEmpty() ? -1 : data.judge(starts[o]))));
        firstOrdering = new int[entries.size()];
        orderings = new int[entries.size()];
        layOutOrderings();
    }

    private Entry entry(Order order, double count, int judge) {
        int[] side = order.sides();
        int[] bySide = IntStream.range(0, side.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> side[i]))
                .mapToInt(i -> i)
                .toArray();
        int[] cells = new int[side.length > LONGEST_PAIRED ? 0 : side.length * (side.length - 1) / 2];
        for (int a = 0, at = 0; at < cells.length; a++) {
            for (int b = a + 1; b < side.length; b++) {
                cells[at++] = pairs.add(new int[] {side[bySide[a]], side[bySide[b]]}, count);
            }
        }
        return new Entry(
                order,
                count,
                bySide,
                cells,
                judge < 0
                        ? new int[0]
                        : Arrays.stream(side)
                                .map(each -> meetings.add(new int[] {judge, each}, count))
                                .toArray());
    }

    private void layOutOrderings() {
        Map<List<List<Integer>>, List<Integer>> bySet = new LinkedHashMap<>();
        for (int e = 0; e < entries.size(); e++) {
            Order order = entries.get(e).order();
            if (order.size() > 2 && outcomes(order) <= MOST_ORDERINGS) {
                bySet.computeIfAbsent(
                                List.of(
                                        Arrays.stream(order.sides())
                                                .sorted()
                                                .boxed()
                                                .toList(),
                                        Arrays.stream(order.ends()).boxed().toList()),
                                absent -> new ArrayList<>())
                        .add(e);
            }
        }
        for (List<Integer> alike : bySet.values()) {
            int outcomes = (int) outcomes(entries.get(alike.get(0)).order());
            if (alike.stream().mapToDouble(e -> entries.get(e).count()).sum() >= outcomes) {
                for (int e : alike) {
                    firstOrdering[e] = allOrderings;
                    orderings[e] = outcomes;
                }
                allOrderings += outcomes;
            }
        }
    }

    private static double outcomes(Order order) {
        return Math.rint(Math.exp(Observations.logOutcomes(order.ends())));
    }

    List<Entry> entries() {
        return entries;
    }

    /** Each pair's two sides, and how often they met. */
    Tally pairs() {
        return pairs;
    }

    Counts empty() {
        return new Counts(
                new double[2 * sides],
                new double[3 * pairs.size()],
                new double[allOrderings],
                new double[meetings.size()],
                new double[meetings.size()]);
    }

    Counts observed() {
        Counts counts = empty();
        for (int e = 0; e < entries.size(); e++) {
            add(
                    counts,
                    e,
                    IntStream.range(0, entries.get(e).order().size()).toArray(),
                    entries.get(e).count());
        }
        return counts;
    }

    /**
     * Counts an outcome of an entry, given as the alternative in each position. Those who share the first or the last
     * place divide it.
     */
    void add(Counts counts, int index, int[] ranking, double count) {
        Entry entry = entries.get(index);
        Order order = entry.order();
        int size = order.size();
        int[] placeOf = new int[size];
        for (int place = 0, at = 0; place < order.places(); place++) {
            double score = (size - order.start(place) - order.ends()[place]) / (size - 1.0);
            for (; at < order.ends()[place]; at++) {
                int i = ranking[at];
                placeOf[i] = place;
                if (place == 0 || place == order.places() - 1) {
                    counts.extremes()[2 * order.sides()[i] + Integer.signum(place)] += count / order.sharing(place);
                }
                if (entry.meetings().length > 0) {
                    counts.sums()[entry.meetings()[i]] += count * score;
                    counts.squares()[entry.meetings()[i]] += count * score * score;
                }
            }
        }
        for (int a = 0, at = 0; at < entry.pairs().length; a++) {
            for (int b = a + 1; b < size; b++) {
                int sign = Integer.signum(placeOf[entry.bySide()[a]] - placeOf[entry.bySide()[b]]);
                counts.pairs()[3 * entry.pairs()[at++] + 1 + sign] += count;
            }
        }
        if (orderings[index] > 0) {
            counts.orderings()[firstOrdering[index] + number(entry, placeOf, orderings[index])] += count;
        }
    }

    /** An ordering's number, among all in lexicographic order of the sides' places. */
    private static int number(Entry entry, int[] placeOf, int all) {
        int[] free = new int[entry.order().places()];
        Arrays.setAll(free, entry.order()::sharing);
        int number = 0;
        int ways = all;
        for (int a = 0; a < placeOf.length; a++) {
            int place = placeOf[entry.bySide()[a]];
            for (int before = 0; before < place; before++) {
                number += ways * free[before] / (placeOf.length - a);
            }
            ways = ways * free[place]-- / (placeOf.length - a);
        }
        return number;
    }

    /**
     * The correlation, about the middle place, of a side's places in two observations by one judge. NaN if there are no
     * such two.
     */
    double consistency(Counts counts) {
        double products = 0;
        double squares = 0;
        for (int cell = 0; cell < meetings.size(); cell++) {
            if (meetings.count(cell) > 1) {
                products += counts.sums()[cell] * counts.sums()[cell] - counts.squares()[cell];
                squares += (meetings.count(cell) - 1) * counts.squares()[cell];
            }
        }
        return products / squares;
    }
}
