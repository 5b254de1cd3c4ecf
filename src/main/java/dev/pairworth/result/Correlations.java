package dev.pairworth.result;

import dev.pairworth.data.Names;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How judges' tastes for the objects go together. Each taste is measured from the judge's own average, so unrelated
 * tastes have a correlation near -1 / (objects - 1), not 0.
 *
 * @param node the judge effect
 */
public record Correlations(String node, List<String> objects, List<Double> sds, List<List<Double>> matrix) {
    public Correlations {
        objects = List.copyOf(objects);
        sds = List.copyOf(sds);
        matrix = matrix.stream().map(List::copyOf).toList();
    }

    /** The sds and correlations of a covariance matrix. */
    public static Correlations of(String node, List<String> objects, double[][] covariance) {
        List<Double> sds = IntStream.range(0, objects.size())
                .mapToObj(i -> Math.sqrt(covariance[i][i]))
                .toList();
        List<List<Double>> matrix = IntStream.range(0, objects.size())
                .mapToObj(i -> IntStream.range(0, objects.size())
                        .mapToObj(j -> covariance[i][j] / (sds.get(i) * sds.get(j)))
                        .toList())
                .toList();
        return new Correlations(node, objects, sds, matrix);
    }

    public double between(String a, String b) {
        return matrix.get(Names.indexOf(a, objects, "object")).get(Names.indexOf(b, objects, "object"));
    }
}
