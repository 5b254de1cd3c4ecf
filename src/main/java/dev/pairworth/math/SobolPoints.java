package dev.pairworth.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;

/**
 * The first points of Sobol's sequence, each in the middle of its cell, under a digital shift. The sequence is that of
 * Sobol (1967).
 *
 * @param cells for each point and dimension, which of as many equal cells as there are points it lies in
 */
public record SobolPoints(int[][] cells, int[] shifts) {
    /** The size must be a power of two. */
    public static SobolPoints of(int dimension, int size) {
        SobolSequenceGenerator sequence = new SobolSequenceGenerator(Math.max(1, dimension));
        int[][] cells = new int[size][];
        Arrays.setAll(
                cells,
                p -> Arrays.stream(sequence.nextVector())
                        .mapToInt(uniform -> (int) (uniform * size))
                        .toArray());
        return new SobolPoints(cells, new int[dimension]);
    }

    /** A randomly shifted copy, whose errors are unrelated to those under another seed. */
    public SobolPoints shifted(long seed) {
        Variates random = Variates.seeded(seed);
        return new SobolPoints(
                cells,
                IntStream.range(0, shifts.length).map(k -> random.below(size())).toArray());
    }

    public int size() {
        return cells.length;
    }

    /** A coordinate, strictly between 0 and 1. */
    public double at(int point, int dimension) {
        return ((cells[point][dimension] ^ shifts[dimension]) + 0.5) / cells.length;
    }
}
