package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.text.Words;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The smallest units that are scored: plain comparisons, or whole rankings and choices. Each is known by its first row.
 */
final class Observations {
    private static final int LONGEST_NAME = 60;

    private Observations() {}

    /** The rows of the observation that begins in a row; none if none does. */
    static IntStream rows(Comparisons data, int row) {
        return IntStream.range(row, row + data.span(row));
    }

    /** An observation's name, such as "A v B" for a pair and "A &gt; B = C" for a ranking. */
    static String name(Comparisons data, int start) {
        String first = data.sides().get(data.first(start));
        if (!data.hasRankings()) {
            return first + " v " + data.sides().get(data.second(start));
        }
        return Words.shorten(
                rows(data, start)
                        .limit(LONGEST_NAME)
                        .mapToObj(r -> (data.outcome(r) == 0 ? " = " : " > ")
                                + data.sides().get(data.second(r)))
                        .collect(Collectors.joining("", first, "")),
                LONGEST_NAME);
    }

    /** The bits that it takes to tell all copies of an observation. A pair has one, whatever its grades. */
    static double bits(Comparisons data, int start) {
        double count = data.observed(start);
        return data.hasRankings() ? count * logOutcomes(Order.ends(data, start)) / Math.log(2) : count;
    }

    /** A number in [0, 1) that looks random, and depends only on the sides, and on a ranking's places. */
    static double hash(Comparisons data, int start) {
        return data.hasRankings() ? hash(data, start, 2) : Pointwise.scramble(data.first(start), data.second(start));
    }

    /** Each judge's circular triads, or -1 for rankings and choices, which cannot have any. */
    static long[] circlesByJudge(Comparisons data) {
        return data.hasRankings()
                ? data.judges().stream().mapToLong(judge -> -1).toArray()
                : Triads.circlesByJudge(data);
    }

    /** A number in [0, 1) that looks random, from the sides and from outcomes that take at most so many values. */
    static double hash(Comparisons data, int start, int outcomes) {
        return Pointwise.scramble(data.first(start), rows(data, start).reduce(0, (hash, r) ->
                (int) (Integer.MAX_VALUE * Pointwise.scramble(hash, outcomes * data.second(r) + data.outcome(r)))));
    }

    /** The log of the number of ways to fill places that end so. */
    static double logOutcomes(int[] ends) {
        double log = 0;
        for (int place = 0, at = 0; place < ends.length; place++) {
            for (int within = 1; at < ends[place]; within++) {
                log += Math.log((double) ++at / within);
            }
        }
        return log;
    }

    /**
     * The time that an order's probability takes, in multiplications. The probit needs a grid, which grows with the
     * order.
     */
    static double cost(Design design, Order order) {
        return design.isProbit() && order.size() > 2
                ? order.size() * (15_000 + 1500.0 * order.size())
                : 200.0 * order.size();
    }

    /** The time that all the data take under one state, in multiplications. */
    static double cost(Design design) {
        return design.orders()
                .map(orders -> orders.all().stream()
                        .mapToDouble(order -> cost(design, order))
                        .sum())
                .orElse(40.0 * design.data().size());
    }
}
