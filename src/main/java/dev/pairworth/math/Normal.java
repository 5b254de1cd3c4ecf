package dev.pairworth.math;

import org.apache.commons.numbers.gamma.Erfc;
import org.apache.commons.numbers.gamma.Erfcx;
import org.apache.commons.numbers.gamma.InverseErfc;

/** The standard normal distribution, accurate far into its tails. */
public final class Normal {
    private static final double ROOT_TWO = Math.sqrt(2);
    private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

    private Normal() {}

    public static double density(double x) {
        return Math.exp(-0.5 * x * x) / ROOT_TWO_PI;
    }

    public static double cdf(double x) {
        return 0.5 * Erfc.value(-x / ROOT_TWO);
    }

    public static double logCdf(double x) {
        // erfcx(t) = exp(t^2) erfc(t) does not underflow.
        return x < 0 ? Math.log(0.5 * Erfcx.value(-x / ROOT_TWO)) - 0.5 * x * x : Math.log1p(-cdf(-x));
    }

    /** The derivative of {@link #logCdf}: the inverse Mills ratio. */
    public static double logCdfDerivative(double x) {
        return x < 0 ? 2 / (ROOT_TWO_PI * Erfcx.value(-x / ROOT_TWO)) : density(x) / cdf(x);
    }

    public static double quantile(double p) {
        return -ROOT_TWO * InverseErfc.value(2 * p);
    }
}
