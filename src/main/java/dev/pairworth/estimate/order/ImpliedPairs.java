package dev.pairworth.estimate.order;

import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The pairwise likelihood of rankings without shared places: every two of the binary comparisons that a judge's
 * rankings imply, within one ranking and across them. See Varin, Reid and Firth (2011).
 */
final class ImpliedPairs implements JudgeEvents {
    private final Orders orders;
    private final Events events;
    /** The contrast of each alternative over each that came behind it, by order. */
    private final int[][] implied;

    ImpliedPairs(Orders orders, Contrasts contrasts, Events events) {
        this.orders = orders;
        this.events = events;
        implied = orders.all().stream().map(order -> implied(order, contrasts)).toArray(int[][]::new);
    }

    private static int[] implied(Order order, Contrasts contrasts) {
        return IntStream.range(0, order.size())
                .flatMap(below -> IntStream.range(0, below).map(above -> contrasts.number(order, above, below)))
                .toArray();
    }

    @Override
    public void list(int[] own, IntToDoubleFunction count, Sink sink) {
        if (own.length == 1 && implied[own[0]].length == 1 && orders.weight()[own[0]] == 1) {
            sink.accept(
                    events.number(List.of(new Events.Cone(List.of(implied[own[0]][0]), true))),
                    count.applyAsDouble(own[0]));
            return;
        }
        for (int a = 0; a < own.length; a++) {
            int[] contrasts = implied[own[a]];
            double times = count.applyAsDouble(own[a]);
            for (int i = 0; i < contrasts.length; i++) {
                for (int j = 0; j < i; j++) {
                    sink.accept(event(contrasts[i], contrasts[j], true), times);
                }
            }
            across(contrasts, contrasts, times * (times - 1) / 2, sink);
            for (int b = 0; b < a; b++) {
                across(contrasts, implied[own[b]], times * count.applyAsDouble(own[b]), sink);
            }
        }
    }

    private void across(int[] some, int[] others, double count, Sink sink) {
        for (int i = 0; i < some.length && count > 0; i++) {
            for (int other : others) {
                sink.accept(event(some[i], other, false), count);
            }
        }
    }

    private int event(int a, int b, boolean together) {
        return events.number(List.of(new Events.Cone(List.of(Math.min(a, b), Math.max(a, b)), together)));
    }
}
