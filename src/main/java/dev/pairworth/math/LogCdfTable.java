package dev.pairworth.math;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A log distribution function and its derivative by piecewise quintics, which need no logarithm or exponential. The
 * error is below 1e-12 in the value and 1e-9 in the derivative; outside the table the exact function is used.
 */
public final class LogCdfTable {
    private static final int REACH = 16;
    private static final int PIECES_PER_UNIT = 32;
    private static final int PIECES = 2 * REACH * PIECES_PER_UNIT;
    /** Adding this leaves the nearest whole number in the lowest bits, sooner than a floor and a cast would give it. */
    private static final double ROUNDER = 0x1.8p52;

    private static final Map<ErrorDistribution, LogCdfTable> TABLES = new ConcurrentHashMap<>();

    private final ErrorDistribution exact;
    private final double[] coefficients = new double[PIECES * Quintic.TERMS];

    private LogCdfTable(ErrorDistribution exact) {
        this.exact = exact;
        for (int piece = 0; piece < PIECES; piece++) {
            for (int k = 0; k < Quintic.TERMS; k++) {
                coefficients[piece * Quintic.TERMS + k] =
                        exact.logCdf((piece + Quintic.node(k)) / PIECES_PER_UNIT - REACH);
            }
            Quintic.interpolate(coefficients, piece * Quintic.TERMS);
        }
    }

    public static LogCdfTable of(ErrorDistribution distribution) {
        return TABLES.computeIfAbsent(distribution, LogCdfTable::new);
    }

    public double value(double x) {
        double place = (x + REACH) * PIECES_PER_UNIT;
        return place >= 0 && place < PIECES
                ? Quintic.value(coefficients, Quintic.TERMS * (int) place, place - Math.floor(place))
                : exact.logCdf(x);
    }

    public double derivative(double x) {
        double place = (x + REACH) * PIECES_PER_UNIT;
        return place >= 0 && place < PIECES
                ? PIECES_PER_UNIT
                        * Quintic.derivative(coefficients, Quintic.TERMS * (int) place, place - Math.floor(place))
                : exact.logCdfDerivative(x);
    }

    /**
     * The weighted sum of the values at x - shift over a range of rows; sets the weighted derivatives too, and adds
     * their sum to the total. One pass of Horner's rule gives both, and this loop is where NUTS spends most of its
     * time.
     */
    public double sum(
            double[] x, double shift, double[] weight, int from, int to, double[] derivatives, double[] total) {
        double[] c = coefficients;
        double sum = 0;
        double derivativeSum = 0;
        for (int r = from; r < to; r++) {
            double place = (x[r] - shift + REACH) * PIECES_PER_UNIT;
            double derivative;
            if (place >= 0 && place < PIECES) {
                double t = place - Math.floor(place);
                int at = Quintic.TERMS * (int) place;
                double b4 = c[at + 4] + t * c[at + 5];
                double b3 = c[at + 3] + t * b4;
                double b2 = c[at + 2] + t * b3;
                double b1 = c[at + 1] + t * b2;
                sum += weight[r] * (c[at] + t * b1);
                derivative = weight[r] * PIECES_PER_UNIT * (b1 + t * (b2 + t * (b3 + t * (b4 + t * c[at + 5]))));
            } else {
                sum += weight[r] * exact.logCdf(x[r] - shift);
                derivative = weight[r] * exact.logCdfDerivative(x[r] - shift);
            }
            derivatives[r] = derivative;
            derivativeSum += derivative;
        }
        total[0] += derivativeSum;
        return sum;
    }

    /** Rows whose leads are values[plus] - values[minus] + coefficient * covariate. */
    public record Contrasts(int[] plus, int[] minus, double[] covariate, double[] weight) {}

    /**
     * The weighted sum of the values at lead - shift over a range of rows, in a loop that also forms the leads and adds
     * the derivatives to the gradient. Its stages wait for different things, so together they take two thirds of their
     * time apart. Sets the totals to the sum of the derivatives, and to that of their products with the covariate.
     */
    public double sum(
            Contrasts rows,
            int from,
            int to,
            double[] values,
            double coefficient,
            double shift,
            double[] gradient,
            double[] totals) {
        int[] plus = rows.plus();
        int[] minus = rows.minus();
        double[] covariate = rows.covariate();
        double[] weight = rows.weight();
        double[] c = coefficients;
        double origin = REACH - shift;
        double sum = 0;
        double derivativeSum = 0;
        double products = 0;
        for (int r = from; r < to; r++) {
            double x = values[plus[r]] - values[minus[r]] + (coefficient * covariate[r] + origin);
            double rounded = x * PIECES_PER_UNIT - 0.5 + ROUNDER;
            long piece = Double.doubleToRawLongBits(rounded) - Double.doubleToRawLongBits(ROUNDER);
            double derivative;
            if ((piece & -PIECES) == 0) {
                double t = x * PIECES_PER_UNIT - (rounded - ROUNDER);
                int at = Quintic.TERMS * (int) piece;
                double b4 = c[at + 4] + t * c[at + 5];
                double b3 = c[at + 3] + t * b4;
                double b2 = c[at + 2] + t * b3;
                double b1 = c[at + 1] + t * b2;
                sum += weight[r] * (c[at] + t * b1);
                derivative = weight[r] * PIECES_PER_UNIT * (b1 + t * (b2 + t * (b3 + t * (b4 + t * c[at + 5]))));
            } else {
                sum += weight[r] * exact.logCdf(x - REACH);
                derivative = weight[r] * exact.logCdfDerivative(x - REACH);
            }
            gradient[plus[r]] += derivative;
            gradient[minus[r]] -= derivative;
            derivativeSum += derivative;
            products += derivative * covariate[r];
        }
        totals[0] = derivativeSum;
        totals[1] = products;
        return sum;
    }
}
