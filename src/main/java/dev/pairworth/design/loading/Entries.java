package dev.pairworth.design.loading;

import dev.pairworth.math.Buckets;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Collects a loading's entries, row by row. */
public final class Entries {
    private final IntStream.Builder rows = IntStream.builder();
    private final IntStream.Builder columns = IntStream.builder();
    private final DoubleStream.Builder values = DoubleStream.builder();

    public void add(int row, int column, double value) {
        rows.add(row);
        columns.add(column);
        values.add(value);
    }

    /** Entries of one row and column are summed, and dropped if they cancel. */
    public SparseColumns build(int size) {
        int[] row = rows.build().toArray();
        int[] column = columns.build().toArray();
        double[] value = values.build().toArray();
        Buckets order = Buckets.of(row.length, size, e -> column[e]);
        int[] start = new int[size + 1];
        int[] keptRows = new int[row.length];
        double[] kept = new double[row.length];
        int count = 0;
        for (int j = 0; j < size; j++) {
            for (int e : order.get(j)) {
                boolean same = count > start[j] && keptRows[count - 1] == row[e];
                count += same ? 0 : 1;
                keptRows[count - 1] = row[e];
                kept[count - 1] = (same ? kept[count - 1] : 0) + value[e];
                count -= kept[count - 1] == 0 ? 1 : 0;
            }
            start[j + 1] = count;
        }
        return new SparseColumns(start, Arrays.copyOf(keptRows, count), Arrays.copyOf(kept, count));
    }
}
