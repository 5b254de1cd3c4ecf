package dev.pairworth.store;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A growing column of texts. They are numbered in a dictionary, unless they turn out to be short and mostly new:
 * looking those up costs far more than writing each one down.
 */
public final class TextColumn {
    private static final int MANY_TEXTS = 1 << 14;
    private static final int SHORT_TEXT = 40;
    /** What a text costs in a dictionary, beside its characters. */
    private static final int BYTES_PER_TEXT = 200;

    private final Dictionary dictionary = new Dictionary();
    private final StringBuilder written = new StringBuilder();
    /** A cell's number in the dictionary, or from {@code numbered} on, where it ends among the written ones. */
    private int[] places = new int[16];

    private int size;
    private int numbered;
    private long characters;

    public void add(String text) {
        if (size == places.length) {
            places = Arrays.copyOf(places, 2 * size);
        }
        int known = dictionary.texts().size();
        if (size > numbered || (known >= MANY_TEXTS && characters < (long) SHORT_TEXT * known)) {
            places[size++] = written.append(text).length();
            return;
        }
        int code = dictionary.code(text, 0);
        characters += code == known ? text.length() : 0;
        places[size++] = code;
        numbered = size;
    }

    public String get(int index) {
        return index < numbered
                ? dictionary.texts().get(places[index])
                : written.substring(index == numbered ? 0 : places[index - 1], places[index]);
    }

    /** The number of distinct texts. Where some were written down, they are told apart by hashes of 64 bits. */
    public int distinct() {
        if (size == numbered) {
            return dictionary.texts().size();
        }
        long[] hashes = IntStream.range(0, size).mapToLong(this::hash).sorted().toArray();
        return (int) IntStream.range(0, size)
                .filter(k -> k == 0 || hashes[k] != hashes[k - 1])
                .count();
    }

    /** FNV-1a. */
    private long hash(int index) {
        String text = get(index);
        long hash = 0xcbf29ce484222325L;
        for (int k = 0; k < text.length(); k++) {
            hash = (hash ^ text.charAt(k)) * 0x100000001b3L;
        }
        return hash;
    }

    public double bytes() {
        return 4.0 * places.length
                + (double) BYTES_PER_TEXT * dictionary.texts().size()
                + 2.0 * characters
                + 2.0 * written.capacity();
    }
}
