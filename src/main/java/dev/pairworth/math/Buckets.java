package dev.pairworth.math;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Items grouped by a small integer key, each group in its earlier order: a counting sort.
 *
 * @param start where each key's items begin in {@code items}, and at last where they end
 */
public record Buckets(int[] start, int[] items) {
    /** Groups the numbers from 0 to count - 1. */
    public static Buckets of(int count, int keys, IntUnaryOperator key) {
        return of(IntStream.range(0, count).toArray(), keys, key);
    }

    public static Buckets of(int[] items, int keys, IntUnaryOperator key) {
        int[] start = new int[keys + 1];
        for (int item : items) {
            start[key.applyAsInt(item) + 1]++;
        }
        for (int k = 0; k < keys; k++) {
            start[k + 1] += start[k];
        }
        int[] next = start.clone();
        int[] sorted = new int[items.length];
        for (int item : items) {
            sorted[next[key.applyAsInt(item)]++] = item;
        }
        return new Buckets(start, sorted);
    }

    public int[] get(int key) {
        return Arrays.copyOfRange(items, start[key], start[key + 1]);
    }
}
