package dev.pairworth.design.loading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Memory;
import dev.pairworth.math.Vectors;
import java.util.stream.IntStream;

/** A loading for values that first make up the objects' effects, each value with a vector over the objects. */
public record ComposedLoading(Loading ofObjects, double[][] vectors, int rows) implements Loading {
    @Override
    public void addTo(double[] byRow, double factor, double[] values, int offset) {
        double[] effects = new double[vectors[0].length];
        for (int k = 0; k < vectors.length; k++) {
            Vectors.addScaled(effects, values[offset + k], vectors[k]);
        }
        ofObjects.addTo(byRow, factor, effects, 0);
    }

    @Override
    public void pullBack(double[] byRow, double[] values, int offset) {
        double[] byObject = new double[vectors[0].length];
        ofObjects.pullBack(byRow, byObject, 0);
        for (int k = 0; k < vectors.length; k++) {
            values[offset + k] += Vectors.dot(vectors[k], byObject);
        }
    }

    @Override
    public SparseColumns columns() {
        Memory.require(
                24.0 * rows * vectors.length,
                "A known covariance under this method",
                "use --method bayes with --sampler nuts",
                Flag.METHOD.set("bayes"),
                Flag.SAMPLER.set("nuts"));
        return SparseColumns.of(vectors.length, this::column);
    }

    @Override
    public double[] squares(double[] weight) {
        return IntStream.range(0, vectors.length)
                .mapToObj(this::column)
                .mapToDouble(column -> {
                    Vectors.multiply(column, column, column);
                    return Vectors.dot(column, weight);
                })
                .toArray();
    }

    private double[] column(int k) {
        double[] column = new double[rows];
        ofObjects.addTo(column, 1, vectors[k], 0);
        return column;
    }
}
