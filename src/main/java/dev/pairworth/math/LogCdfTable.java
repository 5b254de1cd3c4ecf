package dev.pairworth.math;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A log distribution function and its slope by piecewise polynomials, which need no logarithm or exponential. Each
 * piece is the quintic through the function at six Chebyshev points. The error is below 1e-12 in the value and 1e-9
 * in the slope; outside the table the exact function is used.
 */
public final class LogCdfTable {
    private static final int REACH = 16;
    private static final int PIECES_PER_UNIT = 32;
    private static final int PIECES = 2 * REACH * PIECES_PER_UNIT;
    private static final int TERMS = 6;
    private static final Map<ErrorDistribution, LogCdfTable> TABLES = new ConcurrentHashMap<>();

    private final ErrorDistribution exact;
    private final double[] coefficients = new double[PIECES * TERMS];

    private LogCdfTable(ErrorDistribution exact) {
        this.exact = exact;
        double[] nodes = new double[TERMS];
        Arrays.setAll(nodes, k -> 0.5 - 0.5 * Math.cos(Math.PI * (k + 0.5) / TERMS));
        for (int piece = 0; piece < PIECES; piece++) {
            double[] values = new double[TERMS];
            for (int k = 0; k < TERMS; k++) {
                values[k] = exact.logCdf((piece + nodes[k]) / PIECES_PER_UNIT - REACH);
            }
            interpolate(nodes, values);
            System.arraycopy(values, 0, coefficients, piece * TERMS, TERMS);
        }
    }

    public static LogCdfTable of(ErrorDistribution distribution) {
        return TABLES.computeIfAbsent(distribution, LogCdfTable::new);
    }

    public double value(double x) {
        double place = (x + REACH) * PIECES_PER_UNIT;
        if (!(place >= 0 && place < PIECES)) {
            return exact.logCdf(x);
        }
        double t = place - Math.floor(place);
        double[] c = coefficients;
        int at = TERMS * (int) place;
        return c[at] + t * (c[at + 1] + t * (c[at + 2] + t * (c[at + 3] + t * (c[at + 4] + t * c[at + 5]))));
    }

    public double slope(double x) {
        double place = (x + REACH) * PIECES_PER_UNIT;
        if (!(place >= 0 && place < PIECES)) {
            return exact.logCdfSlope(x);
        }
        double t = place - Math.floor(place);
        double[] c = coefficients;
        int at = TERMS * (int) place;
        return PIECES_PER_UNIT
                * (c[at + 1] + t * (2 * c[at + 2] + t * (3 * c[at + 3] + t * (4 * c[at + 4] + t * 5 * c[at + 5]))));
    }

    /**
     * The weighted sum of the values at x - shift over a range of rows; sets the weighted slopes too. One pass of
     * Horner's rule gives both, and this loop is where NUTS spends most of its time.
     */
    public double sum(double[] x, double shift, double[] weight, int from, double[] slopes) {
        double[] c = coefficients;
        double sum = 0;
        for (int r = from; r < x.length; r++) {
            double place = (x[r] - shift + REACH) * PIECES_PER_UNIT;
            if (!(place >= 0 && place < PIECES)) {
                sum += weight[r] * exact.logCdf(x[r] - shift);
                slopes[r] = weight[r] * exact.logCdfSlope(x[r] - shift);
                continue;
            }
            double t = place - Math.floor(place);
            int at = TERMS * (int) place;
            double b4 = c[at + 4] + t * c[at + 5];
            double b3 = c[at + 3] + t * b4;
            double b2 = c[at + 2] + t * b3;
            double b1 = c[at + 1] + t * b2;
            sum += weight[r] * (c[at] + t * b1);
            slopes[r] = weight[r] * PIECES_PER_UNIT * (b1 + t * (b2 + t * (b3 + t * (b4 + t * c[at + 5]))));
        }
        return sum;
    }

    /** Turns values at the nodes into the coefficients of 1, t, t^2, ... by Newton's divided differences. */
    private static void interpolate(double[] nodes, double[] c) {
        for (int order = 1; order < TERMS; order++) {
            for (int k = TERMS - 1; k >= order; k--) {
                c[k] = (c[k] - c[k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
        for (int order = TERMS - 2; order >= 0; order--) {
            for (int k = order; k < TERMS - 1; k++) {
                c[k] -= nodes[order] * c[k + 1];
            }
        }
    }
}
