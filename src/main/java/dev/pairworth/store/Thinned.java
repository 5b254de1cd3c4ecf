package dev.pairworth.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/** Evenly spaced items from a run of unknown length: when it is full, every other item goes and the spacing doubles. */
public final class Thinned<T> {
    private final int capacity;
    private final List<T> items = new ArrayList<>();
    private long stride = 1;
    private long seen;

    public Thinned(int capacity) {
        this.capacity = capacity;
    }

    /** The item is made only if it is kept. */
    public void offer(Supplier<T> item) {
        if (++seen % stride != 0) {
            return;
        }
        items.add(item.get());
        if (items.size() > capacity) {
            int half = items.size() / 2;
            for (int i = 0; i < half; i++) {
                items.set(i, items.get(2 * i + 1));
            }
            items.subList(half, items.size()).clear();
            stride *= 2;
        }
    }

    /** How many items were offered for each that is kept. */
    public long stride() {
        return stride;
    }

    /**
     * The items that would be kept of the first {@code length} offers, at a spacing that is a multiple of the stride.
     */
    public List<T> items(long length, long spacing) {
        return LongStream.rangeClosed(1, length / spacing)
                .mapToObj(k -> items.get((int) (k * spacing / stride - 1)))
                .toList();
    }

    public List<T> items() {
        return items;
    }
}
