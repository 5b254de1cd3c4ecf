package dev.pairworth.store;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Draws of every unknown of a model, from which predictions and checks are made. They are single precision, as on disk,
 * so a fit gives the same answers before and after it is saved.
 */
public final class States {
    private final Supplier<float[][]> source;
    private float @Nullable [][] rows;

    private States(Supplier<float[][]> source) {
        this.source = source;
    }

    /** The first row is the centre and the others are draws. They are made when first needed. */
    public static States of(Supplier<float[][]> rows) {
        return new States(rows);
    }

    /** Draws whose centre is their mean. */
    public static States ofDraws(List<float[]> draws) {
        return of(() -> {
            double[] mean = new double[draws.get(0).length];
            double count = draws.size();
            for (float[] draw : draws) {
                for (int i = 0; i < mean.length; i++) {
                    mean[i] += draw[i] / count;
                }
            }
            return Stream.concat(Stream.of(narrow(mean)), draws.stream()).toArray(float[][]::new);
        });
    }

    public static float[] narrow(double[] values) {
        float[] narrow = new float[values.length];
        for (int i = 0; i < narrow.length; i++) {
            narrow[i] = (float) values[i];
        }
        return narrow;
    }

    /** The number of draws. */
    public int size() {
        return rows().length - 1;
    }

    /** The point estimate, or the posterior mean. */
    public double[] centre() {
        return widen(rows()[0]);
    }

    public double[] get(int draw) {
        return widen(rows()[draw + 1]);
    }

    /** One of {@code count} draws that are spread evenly over all. */
    public double[] get(int draw, int count) {
        return get((int) ((long) draw * size() / count));
    }

    /** The draws of one unknown. */
    public double[] column(int slot) {
        return Arrays.stream(rows()).skip(1).mapToDouble(row -> row[slot]).toArray();
    }

    private synchronized float[][] rows() {
        if (rows == null) {
            rows = source.get();
        }
        return rows;
    }

    private static double[] widen(float[] values) {
        double[] wide = new double[values.length];
        for (int i = 0; i < wide.length; i++) {
            wide[i] = values[i];
        }
        return wide;
    }
}
