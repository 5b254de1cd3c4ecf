package dev.pairworth.design.order;

import dev.pairworth.math.Variates;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Small steps that the likelihoods of orders share. */
final class Positions {
    private Positions() {}

    static double largest(double[] values, int from, int to) {
        double largest = values[from];
        for (int i = from + 1; i < to; i++) {
            largest = values[i] > largest ? values[i] : largest;
        }
        return largest;
    }

    /** Sets the ranking to the alternatives by falling value. Each value is asked for once. */
    static void byFalling(int size, IntToDoubleFunction value, int[] ranking) {
        double[] values = IntStream.range(0, size).mapToDouble(value).toArray();
        for (int i = 0; i < size; i++) {
            int at = i;
            for (; at > 0 && values[ranking[at - 1]] < values[i]; at--) {
                ranking[at] = ranking[at - 1];
            }
            ranking[at] = i;
        }
    }

    /** Draws one of the alternatives in a range of the ranking by their log weights, and swaps it to a position. */
    static void choose(int[] ranking, int from, int to, IntToDoubleFunction logWeight, int position, Variates random) {
        int chosen = from;
        double best = Double.NEGATIVE_INFINITY;
        for (int at = from; at < to; at++) {
            double value = logWeight.applyAsDouble(ranking[at]) - Math.log(random.exponential());
            if (value > best) {
                best = value;
                chosen = at;
            }
        }
        int alternative = ranking[chosen];
        ranking[chosen] = ranking[position];
        ranking[position] = alternative;
    }
}
