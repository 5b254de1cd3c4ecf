package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.function.IntConsumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;

/**
 * Cuts a pass over many rows into slices that threads can share. The slices depend on the data alone, so a pass that
 * adds them up in order has the same numbers on any threads.
 */
public record Slices(int count, int threads) {
    private static final int ROWS_PER_SLICE = 25_000;
    private static final int MOST = 8;

    /** One slice's share of each run of rows. Strengths differ in cost, so a slice takes some of each. */
    public record Share(int index, int count) {
        public static final Share WHOLE = new Share(0, 1);

        /** Where it begins among the rows from one up to another. */
        public int from(int start, int end) {
            return cut(start, end, index);
        }

        public int to(int start, int end) {
            return cut(start, end, index + 1);
        }

        /** Where it begins among the rows of a strength. */
        public int from(Rows rows, int strength) {
            return from(rows.start()[strength], rows.start()[strength + 1]);
        }

        public int to(Rows rows, int strength) {
            return to(rows.start()[strength], rows.start()[strength + 1]);
        }

        private int cut(int start, int end, int slice) {
            return start + (int) ((long) (end - start) * slice / count);
        }
    }

    public static Slices of(int rows, int threads) {
        return of(rows, 0, threads);
    }

    /** Cuts rows into slices that have a cost of their own, which only so many rows each repay. */
    public static Slices of(int rows, int fewestEach, int threads) {
        return new Slices(Math.max(1, Math.min(MOST, rows / Math.max(ROWS_PER_SLICE, fewestEach))), threads);
    }

    public Share share(int slice) {
        return new Share(slice, count);
    }

    /** Adds up the slices' values, and what each adds to a gradient of its own by the state's first so many values. */
    double sum(int parameters, double[] gradient, ToDoubleBiFunction<Share, double[]> part) {
        double[] values = new double[count];
        double[][] gradients = new double[count][];
        run(s -> {
            // Rows write to it all the time. One that the thread makes itself shares no cache line with another's.
            gradients[s] = new double[parameters];
            values[s] = part.applyAsDouble(share(s), gradients[s]);
        });
        double sum = 0;
        for (int s = 0; s < count; s++) {
            sum += values[s];
            Vectors.addScaled(gradient, 1, gradients[s]);
        }
        return sum;
    }

    /** Runs the task for each slice, and returns when all are done. */
    public void run(IntConsumer task) {
        int lanes = Math.min(threads, count);
        if (lanes <= 1) {
            run(task, 0, 1);
        } else {
            IntStream.range(0, lanes).parallel().forEach(lane -> run(task, lane, lanes));
        }
    }

    private void run(IntConsumer task, int lane, int lanes) {
        for (int s = lane; s < count; s += lanes) {
            task.accept(s);
        }
    }
}
