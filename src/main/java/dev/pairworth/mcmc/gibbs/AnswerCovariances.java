package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The covariance of each judge's mean latents with their correlated tastes integrated out: Z S Z' + W^-1, for the
 * tastes' covariance S. Lower triangles are packed one after another. It serves one thread.
 */
final class AnswerCovariances {
    private final Rows rows;
    private final Buckets byJudge;
    private final int[] starts;
    /** Z S Z', and Z Z' / 2. */
    private final double[] ofTastes;

    private final double[] overlaps;
    private final double[] errors;
    /** The Cholesky factors, with their diagonals inverted. */
    private final double[] roots;

    private final double[] pivots;
    /** The row of each entry's row and column. */
    private final int[] across;

    private final int[] down;

    AnswerCovariances(Rows rows, Buckets byJudge) {
        this.rows = rows;
        this.byJudge = byJudge;
        starts = new int[byJudge.start().length];
        IntStream.Builder later = IntStream.builder();
        IntStream.Builder earlier = IntStream.builder();
        for (int s = 0; s + 1 < starts.length; s++) {
            int[] own = byJudge.get(s);
            starts[s + 1] = starts[s] + own.length * (own.length + 1) / 2;
            for (int i = 0; i < own.length; i++) {
                for (int j = 0; j <= i; j++) {
                    later.add(own[i]);
                    earlier.add(own[j]);
                }
            }
        }
        across = later.build().toArray();
        down = earlier.build().toArray();
        ofTastes = new double[across.length];
        roots = new double[across.length];
        pivots = new double[rows.size()];
        errors = IntStream.range(0, across.length)
                .mapToDouble(e -> across[e] == down[e] ? 1 / rows.weight()[across[e]] : 0)
                .toArray();
        int objects = 1
                + IntStream.concat(Arrays.stream(rows.first()), Arrays.stream(rows.second()))
                        .max()
                        .orElse(0);
        set(CommonOps_DDRM.identity(objects));
        overlaps = Arrays.stream(ofTastes).map(entry -> entry / 2).toArray();
    }

    /** Takes the tastes' covariance S, over all objects. */
    void set(DMatrixRMaj covariance) {
        int n = covariance.numCols;
        double[] data = covariance.data;
        int[] first = rows.first();
        int[] second = rows.second();
        for (int e = 0; e < ofTastes.length; e++) {
            int plus = n * first[across[e]];
            int minus = n * second[across[e]];
            int i = first[down[e]];
            int j = second[down[e]];
            ofTastes[e] = data[plus + i] - data[plus + j] - data[minus + i] + data[minus + j];
        }
    }

    /** Factors Z S Z' + (1 - share) Z Z' / 2 + share W^-1 for each judge, and returns the log determinant of all. */
    double factor(double share) {
        for (int e = 0; e < roots.length; e++) {
            roots[e] = ofTastes[e] + (1 - share) * overlaps[e] + share * errors[e];
        }
        for (int s = 0; s + 1 < starts.length; s++) {
            factor(starts[s], byJudge.start()[s], byJudge.start()[s + 1] - byJudge.start()[s]);
        }
        return Vectors.sumOfLogs(pivots);
    }

    private void factor(int from, int firstAnswer, int size) {
        for (int i = 0, row = from; i < size; row += ++i) {
            double pivot = roots[row + i];
            for (int j = 0, above = from; j < i; above += ++j) {
                double sum = roots[row + j];
                for (int k = 0; k < j; k++) {
                    sum -= roots[row + k] * roots[above + k];
                }
                sum *= roots[above + j];
                roots[row + j] = sum;
                pivot -= sum * sum;
            }
            pivots[firstAnswer + i] = pivot;
            roots[row + i] = 1 / Math.sqrt(pivot);
        }
    }

    /** Multiplies a vector, whose answers stand judge by judge, by the inverse of the factors. */
    void solveLower(double[] vector) {
        for (int s = 0; s + 1 < starts.length; s++) {
            int at = byJudge.start()[s];
            for (int i = 0, row = starts[s]; row < starts[s + 1]; row += ++i) {
                double sum = vector[at + i];
                for (int j = 0; j < i; j++) {
                    sum -= roots[row + j] * vector[at + j];
                }
                vector[at + i] = sum * roots[row + i];
            }
        }
    }

    /** Multiplies a vector, whose answers stand judge by judge, by the inverse of the transposed factors. */
    void solveUpper(double[] vector) {
        for (int s = 0; s + 1 < starts.length; s++) {
            int at = byJudge.start()[s];
            for (int i = byJudge.start()[s + 1] - at - 1; i >= 0; i--) {
                int row = starts[s] + i * (i + 1) / 2;
                double solved = vector[at + i] * roots[row + i];
                vector[at + i] = solved;
                for (int j = 0; j < i; j++) {
                    vector[at + j] -= roots[row + j] * solved;
                }
            }
        }
    }
}
