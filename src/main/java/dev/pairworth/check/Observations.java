package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import java.util.stream.IntStream;

/** The smallest units that are scored: plain comparisons, or whole rankings and choices. Each is known by its first row. */
final class Observations {
    private Observations() {}

    static int[] starts(Comparisons data) {
        return data.hasRankings()
                ? data.runs().starts()
                : IntStream.range(0, data.size()).toArray();
    }

    /** The rows of the observation that begins in a row; none if none does. */
    static IntStream rows(Comparisons data, int row) {
        return IntStream.range(row, row + (data.hasRankings() ? data.runs().length()[row] : 1));
    }

    /** A number in [0, 1) that looks random, and depends on the sides and the places of a ranking or a choice alone. */
    static double hash(Comparisons data, int start) {
        return Pointwise.scramble(data.first(start), rows(data, start).reduce(0, (hash, r) ->
                (int) (Integer.MAX_VALUE * Pointwise.scramble(hash, 2 * data.second(r) + data.outcome(r)))));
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

    /** The time that an order's probability takes, in multiplications. The probit needs a grid, which grows with the order. */
    static double cost(Design design, Order order) {
        return design.isProbit() && order.size() > 2
                ? order.size() * (15_000 + 1500.0 * order.size())
                : 200.0 * order.size();
    }

    /** That of all the data under one state. */
    static double cost(Design design) {
        return design.orders()
                .map(orders -> orders.all().stream()
                        .mapToDouble(order -> cost(design, order))
                        .sum())
                .orElse(40.0 * design.data().size());
    }
}
