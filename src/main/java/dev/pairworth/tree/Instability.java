package dev.pairworth.tree;

import dev.pairworth.math.Sorting;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A score-based test of whether the parameters change along a covariate (Zeileis and Hornik, 2007). The judges' scores
 * are made uncorrelated. For a number, the statistic is the largest standardised squared sum of those below a cut; for
 * categories, it is the chi-square of their sums. Its distribution comes from permuting the judges, which holds for any
 * number of them and for tied values.
 */
final class Instability {
    /** Cuts leave at least this share of the judges on each side, since the statistic is unstable near the ends. */
    private static final double TRIM = 0.1;

    /**
     * The fewest judges for each direction. With as many directions as judges, every permutation would give the same
     * statistic.
     */
    private static final int JUDGES_PER_DIRECTION = 4;

    private static final int MOST_PERMUTATIONS = 20_000;

    /** Permuting stops once this many have exceeded the statistic (Besag and Clifford, 1991). */
    private static final int ENOUGH = 100;

    /** The unadjusted result. The strength, in sds of the permuted statistics, settles ties between tiny p-values. */
    record Result(Splitter splitter, double statistic, double pValue, double strength) {}

    private final Splitter splitter;
    private final double[][] scores;

    /** Where each run of equal values ends. */
    private final int[] ends;

    private final int margin;

    private Instability(Splitter splitter, double[] sorted, double[][] scores, int minLeaf) {
        this.splitter = splitter;
        this.scores = whitened(scores);
        ends = IntStream.rangeClosed(1, sorted.length)
                .filter(k -> k == sorted.length || sorted[k] != sorted[k - 1])
                .toArray();
        margin = Math.max(minLeaf, (int) Math.ceil(TRIM * sorted.length));
    }

    /** Empty if the covariate cannot split these judges. Those whose value is missing take no part. */
    static Optional<Result> test(Splitter splitter, int[] judges, double[][] scores, int minLeaf, Variates random) {
        IntToDoubleFunction value = k -> splitter.values()[judges[k]];
        int[] order = IntStream.range(0, judges.length)
                .filter(k -> !Double.isNaN(value.applyAsDouble(k)))
                .boxed()
                .sorted(Comparator.comparingDouble(value::applyAsDouble))
                .mapToInt(k -> k)
                .toArray();
        if (order.length < 2 * minLeaf) {
            return Optional.empty();
        }
        Instability test = new Instability(
                splitter,
                Arrays.stream(order).mapToDouble(value).toArray(),
                Arrays.stream(order).mapToObj(k -> scores[k]).toArray(double[][]::new),
                minLeaf);
        double statistic = test.statistic();
        return test.ends.length < 2 || statistic == 0 ? Optional.empty() : Optional.of(test.permute(statistic, random));
    }

    /** Centred, uncorrelated and with squares that sum to 1, in the directions in which they vary most. */
    static double[][] whitened(double[][] scores) {
        DMatrixRMaj centred = new DMatrixRMaj(scores);
        double[] sums = CommonOps_DDRM.sumCols(centred, null).data;
        Arrays.setAll(centred.data, e -> centred.data[e] - sums[e % sums.length] / scores.length);
        Symmetric eigen = Symmetric.decompose(CommonOps_DDRM.multTransA(centred, centred, null));
        int[] kept = Arrays.stream(Sorting.order(
                        Arrays.stream(eigen.values()).map(value -> -value).toArray()))
                .filter(k -> eigen.values()[k] > 1e-6)
                .limit(Math.max(1, scores.length / JUDGES_PER_DIRECTION))
                .toArray();
        return Arrays.stream(centred.get2DData())
                .map(score -> Arrays.stream(kept)
                        .mapToDouble(k -> Vectors.dot(score, eigen.vectors()[k]) / Math.sqrt(eigen.values()[k]))
                        .toArray())
                .toArray(double[][]::new);
    }

    private Result permute(double statistic, Variates random) {
        double[] permuted = new double[MOST_PERMUTATIONS];
        int count = 0;
        int above = 0;
        for (; count < permuted.length && above < ENOUGH; count++) {
            random.shuffle(scores);
            permuted[count] = statistic();
            above += permuted[count] >= statistic - 1e-9 ? 1 : 0;
        }
        double[] seen = Arrays.copyOf(permuted, count);
        return new Result(
                splitter,
                statistic,
                above == ENOUGH ? (double) above / count : (above + 1.0) / (count + 1),
                (statistic - Vectors.mean(seen)) / Math.sqrt(Vectors.variance(seen)));
    }

    private double statistic() {
        double n = scores.length;
        double[] sum = new double[scores[0].length];
        double statistic = 0;
        int from = 0;
        for (int to : ends) {
            for (int k = from; k < to; k++) {
                Vectors.addScaled(sum, 1, scores[k]);
            }
            if (!splitter.isOrdered()) {
                statistic += Vectors.dot(sum, sum) * n / (to - from);
                Arrays.fill(sum, 0);
            } else if (to >= margin && n - to >= margin) {
                statistic = Math.max(statistic, Vectors.dot(sum, sum) * n * n / (to * (n - to)));
            }
            from = to;
        }
        return statistic;
    }
}
