package dev.pairworth.node.categories;

import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Orthonormal contrasts among categories. Each sets a category against the larger ones, so the data's errors in them
 * are nearly independent whether the categories are equal or some are thin.
 *
 * @param contrasts by contrast and category
 * @param departures the same less their means by the shares: what a unit of each contrast adds in each category
 */
record HelmertBasis(double[] shares, double[][] contrasts, double[][] departures) {
    /** The basis for categories with so many comparisons in each. */
    static HelmertBasis of(double[] sizes) {
        double total = Arrays.stream(sizes).sum();
        double[] shares = Arrays.stream(sizes).map(size -> size / total).toArray();
        int[] order = IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -sizes[k]))
                .mapToInt(k -> k)
                .toArray();
        double[][] contrasts = new double[sizes.length - 1][sizes.length];
        for (int j = 1; j < sizes.length; j++) {
            for (int k = 0; k <= j; k++) {
                contrasts[j - 1][order[k]] = (k == j ? j : -1) / Math.sqrt(j * (j + 1.0));
            }
        }
        return new HelmertBasis(
                shares,
                contrasts,
                Arrays.stream(contrasts)
                        .map(contrast -> {
                            double level = Vectors.dot(shares, contrast);
                            return Arrays.stream(contrast)
                                    .map(value -> value - level)
                                    .toArray();
                        })
                        .toArray(double[][]::new));
    }
}
