package dev.pairworth.estimate.order;

import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The full likelihood of judges who have one observation each. An order of k alternatives is a cone of k - 1 contrasts,
 * and so is a choice or a top few. A shared place between others is the union over the orders within it.
 */
final class WholeOrders implements JudgeEvents {
    private final int[] eventOf;

    WholeOrders(Orders orders, Contrasts contrasts, Events events) {
        eventOf = orders.all().stream()
                .mapToInt(order -> events.number(chains(order).stream()
                        .map(chain -> cone(order, chain, contrasts))
                        .toList()))
                .toArray();
    }

    @Override
    public void list(int[] orders, IntToDoubleFunction count, Sink sink) {
        for (int order : orders) {
            sink.accept(eventOf[order], count.applyAsDouble(order));
        }
    }

    /**
     * The chains that divide an order into disjoint cones. A chain is one ordering of the alternatives between the
     * first place and the last. With only two places it is a single alternative: the last one if that stands alone, and
     * otherwise whichever of the first place has the lowest utility.
     */
    private static List<List<Integer>> chains(Order order) {
        if (order.places() < 3) {
            return order.places() == 2 && order.sharing(1) == 1
                    ? List.of(List.of(order.size() - 1))
                    : IntStream.range(0, order.sharing(0)).mapToObj(List::of).toList();
        }
        List<List<Integer>> chains = List.of(List.of());
        for (int place = 1; place < order.places() - 1; place++) {
            for (int k = 0; k < order.sharing(place); k++) {
                chains = extended(chains, order.start(place), order.ends()[place]);
            }
        }
        return chains;
    }

    /** Each chain, lengthened in every way by one alternative of [from, to) that it does not hold yet. */
    private static List<List<Integer>> extended(List<List<Integer>> chains, int from, int to) {
        List<List<Integer>> longer = new ArrayList<>();
        for (List<Integer> chain : chains) {
            IntStream.range(from, to).filter(next -> !chain.contains(next)).forEach(next -> {
                List<Integer> copy = new ArrayList<>(chain);
                copy.add(next);
                longer.add(copy);
            });
        }
        return longer;
    }

    /**
     * The cone in which a chain is in order, the others of the first place are above it, and those of the last below.
     */
    private static Events.Cone cone(Order order, List<Integer> chain, Contrasts contrasts) {
        List<Integer> numbers = new ArrayList<>();
        for (int at = 0; at < order.size(); at++) {
            if (!chain.contains(at)) {
                numbers.add(
                        at < order.sharing(0)
                                ? contrasts.number(order, at, chain.get(0))
                                : contrasts.number(order, chain.get(chain.size() - 1), at));
            }
        }
        for (int k = 1; k < chain.size(); k++) {
            numbers.add(contrasts.number(order, chain.get(k - 1), chain.get(k)));
        }
        return new Events.Cone(numbers, true);
    }
}
