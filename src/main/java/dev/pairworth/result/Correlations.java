package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.data.Names;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How judges' tastes for the objects go together. On the error's scale each taste is measured from the judge's own
 * average, so unrelated tastes have a correlation near -1 / (objects - 1), not 0.
 *
 * @param node the judge effect
 * @param largestRescaling on the correlation scale, the largest factor by which every 1 - r may be multiplied, which
 *     changes no probability, while the matrix stays positive definite; otherwise NaN
 */
public record Correlations(
        String node, List<String> objects, List<Double> sds, List<List<Double>> matrix, double largestRescaling) {
    public Correlations {
        objects = List.copyOf(objects);
        sds = List.copyOf(sds);
        matrix = matrix.stream().map(List::copyOf).toList();
    }

    /** The sds and correlations of a covariance matrix. */
    @Internal
    public static Correlations of(String node, List<String> objects, double[][] covariance, double largestRescaling) {
        List<Double> sds = IntStream.range(0, objects.size())
                .mapToObj(i -> Math.sqrt(covariance[i][i]))
                .toList();
        List<List<Double>> matrix = IntStream.range(0, objects.size())
                .mapToObj(i -> IntStream.range(0, objects.size())
                        .mapToObj(j -> covariance[i][j] / (sds.get(i) * sds.get(j)))
                        .toList())
                .toList();
        return new Correlations(node, objects, sds, matrix, largestRescaling);
    }

    /**
     * The correlation of the tastes for two objects.
     *
     * @throws dev.pairworth.data.InputException if the fit lacks either object
     */
    public double between(String a, String b) {
        return matrix.get(Names.indexOf(a, objects, "object")).get(Names.indexOf(b, objects, "object"));
    }
}
