package dev.pairworth.design;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The standard deviations of an effect's values: one known number, or unknowns in the state.
 *
 * @param slots the place in the state of each value's sd, or none where it is known
 */
public record Sds(double known, int[] slots) {
    public static Sds known(double sd) {
        return new Sds(sd, new int[0]);
    }

    public static Sds unknown(int size, IntUnaryOperator slot) {
        return new Sds(Double.NaN, IntStream.range(0, size).map(slot).toArray());
    }

    public boolean estimated() {
        return slots.length > 0;
    }

    public double at(double[] state, int index) {
        return slots.length > 0 ? state[slots[index]] : known;
    }
}
