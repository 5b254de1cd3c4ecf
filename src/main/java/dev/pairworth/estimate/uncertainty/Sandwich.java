package dev.pairworth.estimate.uncertainty;

import dev.pairworth.data.Partition;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Workers;
import dev.pairworth.optimise.Curvature;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The multiway cluster-robust covariance of Cameron, Gelbach and Miller (2011): the sandwiches of the ways, less those
 * of their crossings, each with the factor G / (G - 1) for its G clusters. It need not be positive definite.
 *
 * @param root vectors whose outer products sum to its positive part
 * @param deficit the same for its negative part
 */
record Sandwich(double[][] root, double[][] deficit) {
    /** A variance keeps at least this share of its positive part. */
    private static final double LEAST_SHARE = 0.25;

    private static final int BATCH = 256;

    static Sandwich of(Deletion deletion, List<Partition> ways, Workers workers) {
        int size = deletion.bread().numRows;
        DMatrixRMaj meat = new DMatrixRMaj(size, size);
        for (int subset = 1; subset < 1 << ways.size(); subset++) {
            int chosen = subset;
            Partition cells = IntStream.range(0, ways.size())
                    .filter(k -> (chosen >> k & 1) == 1)
                    .mapToObj(ways::get)
                    .reduce(Partition::crossedWith)
                    .orElseThrow();
            Buckets rows = Buckets.of(cells.codes().length, cells.size(), r -> cells.codes()[r]);
            double factor =
                    (Integer.bitCount(subset) % 2 == 1 ? 1.0 : -1.0) * cells.size() / Math.max(1, cells.size() - 1);
            for (int from = 0; from < cells.size(); from += BATCH) {
                int first = from;
                workers.map(
                                Math.min(BATCH, cells.size() - from),
                                g -> deletion.score().apply(rows.get(first + g)))
                        .forEach(score -> Statistics.addOuter(meat, score, factor));
            }
        }
        Symmetric eigen = Symmetric.decompose(meat);
        return new Sandwich(part(eigen, deletion.bread(), 1), part(eigen, deletion.bread(), -1));
    }

    /** The spread of reported values, given the way to carry a root over to them. */
    SamplingDistribution spread(Function<double[][], SamplingDistribution> carry) {
        SamplingDistribution positive = carry.apply(root);
        double[] gross = positive.variances();
        double[] less = carry.apply(deficit).variances();
        return positive.stretched(k -> gross[k] > 0 ? Math.sqrt(Math.max(LEAST_SHARE, 1 - less[k] / gross[k])) : 1);
    }

    /**
     * A root of the covariance that is, along each axis that the two share, the larger of the positive part and
     * another.
     */
    double[][] atLeast(double[][] otherRoot) {
        int size = otherRoot[0].length;
        DMatrixRMaj other = new DMatrixRMaj(size, size);
        Arrays.stream(otherRoot).forEach(vector -> Statistics.addOuter(other, vector, 1));
        Cholesky factor = Curvature.of(other).root();
        DMatrixRMaj relative = new DMatrixRMaj(size, size);
        for (double[] vector : root) {
            double[] whitened = vector.clone();
            factor.solveLower(whitened);
            Statistics.addOuter(relative, whitened, 1);
        }
        Symmetric eigen = Symmetric.decompose(relative);
        double[] raised =
                Arrays.stream(eigen.values()).map(value -> Math.max(1, value)).toArray();
        return part(new Symmetric(raised, eigen.vectors()), factor.lower(), 1);
    }

    private static double[][] part(Symmetric eigen, DMatrixRMaj bread, int sign) {
        return IntStream.range(0, eigen.values().length)
                .filter(k -> sign * eigen.values()[k] > 0)
                .mapToObj(k -> CommonOps_DDRM.mult(
                                Math.sqrt(sign * eigen.values()[k]), bread, new DMatrixRMaj(eigen.vectors()[k]), null)
                        .data)
                .toArray(double[][]::new);
    }
}
