package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Learns a metric from draws and their gradients. For a normal target the draws have covariance C and the gradients
 * C^-1, so the geometric mean of the first and the inverse of the second is exact after very few draws. That gives a
 * scale for each coordinate, and then the few directions among the leading coordinates that are still far from round.
 */
final class MetricWindow {
    /** The cost of finding directions is cubic in the coordinates that they span. */
    private static final int MAX_SPAN = 100;
    /** A direction is kept if its variance is off by more than this factor. */
    private static final double TOLERANCE = 2;

    private static final double RIDGE = 1e-5;

    private final Moments positions;
    private final Moments gradients;
    private final int span;

    /** Directions are sought among the given number of leading coordinates, if there are draws enough. */
    MetricWindow(int dimension, int leading, int draws) {
        span = leading <= MAX_SPAN && draws >= 1.5 * leading + 10 ? leading : 0;
        positions = new Moments(dimension, span);
        gradients = new Moments(dimension, span);
    }

    void add(double[] position, double[] gradient) {
        positions.add(position);
        gradients.add(gradient);
    }

    /** The new metric; a coordinate that never moved keeps its earlier scale. */
    Metric estimate(Metric earlier) {
        double[] scales = new double[positions.mean.length];
        for (int i = 0; i < scales.length; i++) {
            double scale = Math.sqrt(Math.sqrt(positions.squares[i] / gradients.squares[i]));
            scales[i] = scale > 0 && Double.isFinite(scale) ? scale : earlier.scales()[i];
        }
        if (span < 2) {
            return new Metric(scales, new double[0][], new double[0]);
        }
        Symmetric ofGradients = Symmetric.decompose(gradients.covariance(i -> scales[i]));
        DMatrixRMaj middle =
                Symmetric.sandwich(ofGradients.map(MetricWindow::root), positions.covariance(i -> 1 / scales[i]));
        Symmetric mean = Symmetric.decompose(Symmetric.sandwich(
                ofGradients.map(value -> 1 / root(value)),
                Symmetric.decompose(middle).map(MetricWindow::root)));
        int[] kept = IntStream.range(0, span)
                .filter(k -> Math.abs(Math.log(mean.values()[k])) > Math.log(TOLERANCE))
                .toArray();
        return new Metric(
                scales,
                Arrays.stream(kept).mapToObj(k -> mean.vectors()[k]).toArray(double[][]::new),
                Arrays.stream(kept).mapToDouble(k -> root(mean.values()[k])).toArray());
    }

    private static double root(double eigenvalue) {
        return Math.sqrt(Math.max(eigenvalue, RIDGE * RIDGE));
    }

    /** Running means and sums of squares by Welford's method, with cross products among the leading coordinates. */
    private static final class Moments {
        private final double[] mean;
        private final double[] squares;
        private final double[][] products;
        private int count;

        Moments(int dimension, int span) {
            mean = new double[dimension];
            squares = new double[dimension];
            products = new double[span][span];
        }

        void add(double[] x) {
            count++;
            double share = (count - 1.0) / count;
            double[] gap = new double[products.length];
            Arrays.setAll(gap, i -> x[i] - mean[i]);
            for (int i = 0; i < gap.length; i++) {
                Vectors.addScaled(products[i], share * gap[i], gap);
            }
            for (int i = 0; i < x.length; i++) {
                squares[i] += share * (x[i] - mean[i]) * (x[i] - mean[i]);
                mean[i] += (x[i] - mean[i]) / count;
            }
        }

        DMatrixRMaj covariance(IntToDoubleFunction scale) {
            DMatrixRMaj covariance = new DMatrixRMaj(products.length, products.length);
            for (int i = 0; i < products.length; i++) {
                for (int j = 0; j < products.length; j++) {
                    covariance.set(i, j, products[i][j] / count * scale.applyAsDouble(i) * scale.applyAsDouble(j));
                }
                covariance.add(i, i, RIDGE);
            }
            return covariance;
        }
    }
}
