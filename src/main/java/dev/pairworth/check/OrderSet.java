package dev.pairworth.check;

import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Some rankings and choices, with their contrasts numbered in turn and laid out on the normals behind a unit's own
 * effects.
 *
 * @param orders with those numbers for their rows
 * @param rows the design's row of each contrast
 */
record OrderSet(List<Order> orders, double[] weights, int[] rows, JudgeLoadings layout) {

    /** Some orders of a design, in sets that share no normal. */
    static List<OrderSet> components(Orders all, int[] indices, JudgeLoadings.SharedTerms sharedTerms) {

        OrderSet whole = of(all, indices, sharedTerms);
        int[] ends = whole.orders.stream().mapToInt(order -> order.size() - 1).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        return whole.layout.components(indices, ends).stream()
                .map(some -> of(all, some, sharedTerms))
                .toList();
    }

    private static OrderSet of(Orders all, int[] indices, JudgeLoadings.SharedTerms sharedTerms) {
        IntStream.Builder contrasts = IntStream.builder();
        Order[] renumbered = new Order[indices.length];
        for (int o = 0, next = 0; o < indices.length; o++) {
            Order order = all.all().get(indices[o]);
            int[] own = new int[order.rows().length];
            for (int k = 0; k < own.length; k++, next++) {
                int row = order.rows()[k];
                contrasts.add(row >= 0 ? row : ~row);
                own[k] = row >= 0 ? next : ~next;
            }
            renumbered[o] = new Order(order.sides(), own, order.ends());
        }
        int[] rows = contrasts.build().toArray();
        return new OrderSet(
                List.of(renumbered),
                Arrays.stream(indices).mapToDouble(o -> all.weight()[o]).toArray(),
                rows,
                new JudgeLoadings(rows, sharedTerms));
    }

    /** About how many multiplications {@link Laplace} takes at one state, with its share of the importance sampling. */
    double cost(Design design) {
        double dimension = layout.dimension();
        if (dimension > UnitIntegrals.MAX_DIMENSION) {
            return Double.POSITIVE_INFINITY;
        }
        double terms = layout.normals(0).length;
        return Math.pow(dimension, 3)
                + orders.stream()
                        .mapToDouble(order -> dimension == 0
                                ? Observations.cost(design, order)
                                : (2 * order.size() + 20)
                                                * (Observations.cost(design, order) + 4 * order.size() * terms)
                                        + 2 * order.size() * terms * dimension)
                        .sum();
    }
}
