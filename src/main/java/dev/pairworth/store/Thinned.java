package dev.pairworth.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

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

    public List<T> items() {
        return items;
    }
}
