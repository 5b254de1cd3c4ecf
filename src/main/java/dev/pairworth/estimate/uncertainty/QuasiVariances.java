package dev.pairworth.estimate.uncertainty;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A variance for each worth alone, such that two of them add up to nearly the variance of their difference (Firth and
 * de Menezes, 2004). They minimise the squared errors of the logarithms.
 *
 * @param worstError the largest relative error in the standard error of a difference
 */
public record QuasiVariances(double[] values, double worstError) {
    private static final int MAX_SWEEPS = 500;

    /** Fits them to the worths' covariance. If two worths are bound to be equal there are none, and all is NaN. */
    public static QuasiVariances of(double[][] covariance) {
        int n = covariance.length;
        double[][] differences = new double[n][n];
        double[] q = new double[n];
        for (int i = 0; i < n; i++) {
            q[i] = Double.POSITIVE_INFINITY;
            for (int j = 0; j < n; j++) {
                differences[i][j] = covariance[i][i] + covariance[j][j] - 2 * covariance[i][j];
                q[i] = i == j ? q[i] : Math.min(q[i], differences[i][j] / 2);
            }
        }
        if (!Arrays.stream(q).allMatch(value -> value > 1e-20)) {
            Arrays.fill(q, Double.NaN);
            return new QuasiVariances(q, Double.NaN);
        }
        double change = 1;
        for (int sweep = 0; sweep < MAX_SWEEPS && change > 1e-7; sweep++) {
            change = IntStream.range(0, n)
                    .mapToDouble(i -> improve(q, i, differences[i]))
                    .max()
                    .orElse(0);
        }
        double worst = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                worst = Math.max(worst, Math.abs(Math.sqrt((q[i] + q[j]) / differences[i][j]) - 1));
            }
        }
        return new QuasiVariances(q, worst);
    }

    /** A Gauss-Newton step for one value that keeps every sum positive; returns its relative size. */
    private static double improve(double[] q, int i, double[] differences) {
        double derivative = 0;
        double curvature = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int j = 0; j < q.length; j++) {
            if (j != i) {
                double inverse = 1 / (q[i] + q[j]);
                derivative += Math.log(differences[j] * inverse) * inverse;
                curvature += inverse * inverse;
                least = Math.min(least, q[i] + q[j]);
            }
        }
        double step = Math.max(derivative / curvature, -least / 2);
        q[i] += step;
        return Math.abs(step) / least;
    }
}
