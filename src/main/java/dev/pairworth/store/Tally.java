package dev.pairworth.store;

import java.util.Arrays;

/** Adds up the counts of identical rows of integers, in primitive arrays so that millions of rows fit. */
public final class Tally {
    private final int[][] columns;
    private double[] counts = new double[16];
    /** Open addressing: a row's number plus one, or zero for a free slot. */
    private int[] slots = new int[32];

    private int size;

    public Tally(int width) {
        columns = new int[width][16];
    }

    /** Returns the row's number; rows are numbered in order of appearance. */
    public int add(int[] key, double count) {
        int slot = slotOf(key);
        if (slots[slot] != 0) {
            counts[slots[slot] - 1] += count;
            return slots[slot] - 1;
        }
        if (size == counts.length) {
            counts = Arrays.copyOf(counts, size + size / 2);
            Arrays.setAll(columns, c -> Arrays.copyOf(columns[c], counts.length));
        }
        for (int c = 0; c < key.length; c++) {
            columns[c][size] = key[c];
        }
        counts[size] = count;
        slots[slot] = ++size;
        if (4L * size > 3L * slots.length) {
            rehash();
        }
        return size - 1;
    }

    public int size() {
        return size;
    }

    public int get(int row, int column) {
        return columns[column][row];
    }

    public double count(int row) {
        return counts[row];
    }

    public int[] column(int c) {
        return Arrays.copyOf(columns[c], size);
    }

    public double[] counts() {
        return Arrays.copyOf(counts, size);
    }

    private int slotOf(int[] key) {
        long hash = 0;
        for (int value : key) {
            hash = (hash + value + 1) * 0x9E3779B97F4A7C15L;
            hash ^= hash >>> 32;
        }
        int slot = (int) hash & (slots.length - 1);
        while (slots[slot] != 0 && !holds(slots[slot] - 1, key)) {
            slot = (slot + 1) & (slots.length - 1);
        }
        return slot;
    }

    private boolean holds(int row, int[] key) {
        for (int c = 0; c < key.length; c++) {
            if (columns[c][row] != key[c]) {
                return false;
            }
        }
        return true;
    }

    private void rehash() {
        slots = new int[2 * slots.length];
        int[] key = new int[columns.length];
        for (int row = 0; row < size; row++) {
            for (int c = 0; c < key.length; c++) {
                key[c] = columns[c][row];
            }
            slots[slotOf(key)] = row + 1;
        }
    }
}
