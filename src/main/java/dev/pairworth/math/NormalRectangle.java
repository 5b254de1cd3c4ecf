package dev.pairworth.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The probability that a centred normal vector lies between bounds, by separation of variables (Genz, 1992), which is
 * also known as the GHK simulator. Each variable is drawn within its bounds, given those before it, and a point's
 * weight is the product of the chances of those intervals. With fixed points the result is smooth in the bounds and the
 * covariance, and the derivatives are exactly those of the value.
 */
public final class NormalRectangle {
    /** The log probability, and its derivatives. Those by the covariance form a symmetric matrix. */
    public record Value(double log, double[] byLower, double[] byUpper, DMatrixRMaj byCovariance) {}

    /** A point is dropped if one of its intervals is less likely than this, before its tails underflow. */
    private static final double NEGLIGIBLE = 1e-280;

    private final int size;
    private final double[] lower;
    private final double[] upper;
    private final double[][] root;

    /** The standardised bounds, the chance between them, and the standard normal drawn there, for the point at hand. */
    private final double[] from;

    private final double[] to;
    private final double[] chance;
    private final double[] drawn;
    private final double[] byDrawn;

    private final double[] byLower;
    private final double[] byUpper;
    private final double[][] byRoot;

    private NormalRectangle(double[] lower, double[] upper, double[][] root) {
        size = lower.length;
        this.lower = lower;
        this.upper = upper;
        this.root = root;
        from = new double[size];
        to = new double[size];
        chance = new double[size];
        drawn = new double[size];
        byDrawn = new double[size];
        byLower = new double[size];
        byUpper = new double[size];
        byRoot = new double[size][size];
    }

    /**
     * The value is minus infinity if the covariance is not positive definite.
     *
     * @param lower finite bounds; the upper ones may be infinite
     * @param uniforms points in the unit cube, with one dimension fewer than there are variables
     */
    public static Value of(double[] lower, double[] upper, DMatrixRMaj covariance, SobolPoints uniforms) {
        int size = lower.length;
        Cholesky factor = new Cholesky(size);
        double total = 0;
        if (factor.tryFactor(covariance)) {
            NormalRectangle sum = new NormalRectangle(lower, upper, factor.rows());
            double[] point = new double[size - 1];
            for (int p = 0; p < uniforms.size(); p++) {
                for (int k = 0; k < point.length; k++) {
                    point[k] = uniforms.at(p, k);
                }
                double weight = sum.draw(point);
                if (weight > 0) {
                    total += weight;
                    sum.addGradient(point, weight);
                }
            }
            if (total > NEGLIGIBLE) {
                return sum.value(total, uniforms.size(), factor);
            }
        }
        return new Value(Double.NEGATIVE_INFINITY, new double[size], new double[size], new DMatrixRMaj(size, size));
    }

    /**
     * An order of the variables that makes the weights vary little: always the least likely interval next, with those
     * before it at their medians (after Gibson, Glasbey and Elston, 1994).
     */
    public static int[] order(double[] lower, double[] upper, DMatrixRMaj covariance) {
        int size = lower.length;
        DMatrixRMaj left = covariance.copy();
        double[] mean = new double[size];
        int[] order = IntStream.range(0, size).toArray();
        for (int step = 0; step < size - 1; step++) {
            int best = step;
            double least = Double.POSITIVE_INFINITY;
            for (int k = step; k < size; k++) {
                int i = order[k];
                double sd = Math.sqrt(left.get(i, i));
                double logChance =
                        ErrorDistribution.NORMAL.logInterval((lower[i] - mean[i]) / sd, (upper[i] - mean[i]) / sd);
                best = logChance < least ? k : best;
                least = logChance < least ? logChance : least;
            }
            int i = order[best];
            order[best] = order[step];
            order[step] = i;
            double sd = Math.sqrt(left.get(i, i));
            double median = -Normal.quantile(
                    0.5 * (Normal.cdf((mean[i] - lower[i]) / sd) + Normal.cdf((mean[i] - upper[i]) / sd)));
            DMatrixRMaj column = CommonOps_DDRM.extractColumn(left, i, null);
            Vectors.addScaled(mean, median / sd, column.data);
            CommonOps_DDRM.multAddTransB(-1 / (sd * sd), column, column, left);
        }
        return order;
    }

    /** Returns the point's weight. Each interval is measured in the tail where digits are kept. */
    private double draw(double[] point) {
        double weight = 1;
        for (int i = 0; i < size; i++) {
            double mean = Vectors.dot(root[i], 0, drawn, 0, i);
            from[i] = (lower[i] - mean) / root[i][i];
            to[i] = (upper[i] - mean) / root[i][i];
            double side = from[i] + to[i] < 0 ? 1 : -1;
            double first = Normal.cdf(side * from[i]);
            double second = Double.isInfinite(to[i]) ? 0 : Normal.cdf(side * to[i]);
            chance[i] = side * (second - first);
            if (!(chance[i] > NEGLIGIBLE)) {
                return 0;
            }
            weight *= chance[i];
            if (i < size - 1) {
                drawn[i] = side * Normal.quantile(second + point[i] * (first - second));
            }
        }
        return weight;
    }

    /** Goes back through {@link #draw}, and adds the derivatives of its weight. */
    private void addGradient(double[] point, double weight) {
        Arrays.fill(byDrawn, 0);
        for (int i = size - 1; i >= 0; i--) {
            double share = i < size - 1 ? point[i] : 0;
            double byShare = i < size - 1 ? byDrawn[i] / Normal.density(drawn[i]) : 0;
            double byFrom = Normal.density(from[i]) * (byShare * share - weight / chance[i]) / root[i][i];
            double byTo = 0;
            if (Double.isFinite(to[i])) {
                byTo = Normal.density(to[i]) * (byShare * (1 - share) + weight / chance[i]) / root[i][i];
                byRoot[i][i] -= byTo * to[i];
            }
            byRoot[i][i] -= byFrom * from[i];
            byLower[i] += byFrom;
            byUpper[i] += byTo;
            for (int j = 0; j < i; j++) {
                byRoot[i][j] -= (byFrom + byTo) * drawn[j];
                byDrawn[j] -= (byFrom + byTo) * root[i][j];
            }
        }
    }

    /** Derivatives B by the factor L become L^-T S L^-1, where S mirrors the lower triangle of L' B / 2. */
    private Value value(double total, int points, Cholesky factor) {
        DMatrixRMaj mirrored = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = i; k < size; k++) {
                    sum += root[k][i] * byRoot[k][j];
                }
                mirrored.set(i, j, 0.5 * sum / total);
                mirrored.set(j, i, 0.5 * sum / total);
            }
        }
        Vectors.scale(byLower, 0, size, 1 / total);
        Vectors.scale(byUpper, 0, size, 1 / total);
        DMatrixRMaj inverse = CommonOps_DDRM.transpose(new DMatrixRMaj(factor.inverseRoot()), null);
        return new Value(Math.log(total / points), byLower, byUpper, Symmetric.sandwich(inverse, mirrored));
    }
}
