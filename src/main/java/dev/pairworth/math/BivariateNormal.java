package dev.pairworth.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Probabilities of rectangles under a standard bivariate normal, good to 1e-14, and in the tails to about nine digits
 * of the probability itself. Bounds may be infinite. It integrates over the correlation by Drezner and Wesolowsky's
 * method as in Genz (2004), but takes high correlations and far tails by conditioning on one variable.
 */
public final class BivariateNormal {
    private static final GaussIntegrator LEGENDRE = new GaussIntegratorFactory().legendre(20);

    private static final GaussIntegrator SHORT_LEGENDRE = new GaussIntegratorFactory().legendre(12);
    /** Up to here, 12 nodes integrate over the correlation to full precision. */
    private static final double WEAK_CORRELATION = 0.6;
    /** Up to here, 20 nodes integrate over the correlation to full precision. */
    private static final double MODERATE_CORRELATION = 0.9;
    /** Below this, the differences of the quick formula keep too few digits. */
    private static final double SMALL = 1e-6;
    /** The log integrand is concave with curvature at least 1, so it falls by 45 within this of its mode. */
    private static final double REACH = 9.5;

    private static final ErrorDistribution NORMAL = ErrorDistribution.NORMAL;

    private BivariateNormal() {}

    /** The bounds are lower and upper for the first variable, and then for the second. */
    public static double logRectangle(double[] bounds, double rho) {
        if (Math.abs(rho) <= MODERATE_CORRELATION) {
            double p = byCorrelation(bounds, rho);
            if (p > SMALL) {
                return Math.log(p);
            }
        }
        return byConditioning(bounds, rho);
    }

    /** The log probability of a rectangle. Sets its derivatives by the four bounds and then by the correlation. */
    public static double logRectangle(double[] bounds, double rho, double[] gradient) {
        double logP = logRectangle(bounds, rho);
        double sd = Math.sqrt((1 - rho) * (1 + rho));
        gradient[4] = 0;
        for (int k = 0; k < 4; k++) {
            double x = bounds[k];
            int other = k < 2 ? 2 : 0;
            gradient[k] = Double.isInfinite(x)
                    ? 0
                    : sign(k) * Math.exp(logSlice(x, bounds[other], bounds[other + 1], rho, sd) - logP);
            for (int m = 2; m < 4 && k < 2; m++) {
                if (Double.isFinite(x + bounds[m])) {
                    double logCorner = NORMAL.logDensity(x) + NORMAL.logDensity((bounds[m] - rho * x) / sd);
                    gradient[4] += sign(k) * sign(m) * Math.exp(logCorner - logP) / sd;
                }
            }
        }
        return logP;
    }

    /**
     * The derivative of the probability by the correlation is the density at the corners. This integrates it from 0 to
     * rho, over t with r = 2t / (1 + t^2), which removes the density's singularity without a sine.
     */
    private static double byCorrelation(double[] bounds, double rho) {
        GaussIntegrator rule = Math.abs(rho) <= WEAK_CORRELATION ? SHORT_LEGENDRE : LEGENDRE;
        double half = 0.5 * rho / (1 + Math.sqrt(1 - rho * rho));
        double sum = 0;
        for (int node = 0; node < rule.getNumberOfPoints(); node++) {
            double t = half * (1 + rule.getPoint(node));
            double weight = 2 * rule.getWeight(node) / (1 + t * t);
            double r = 2 * t / (1 + t * t);
            double scale = 1 / (1 - r * r);
            for (int k = 0; k < 2; k++) {
                for (int m = 2; m < 4; m++) {
                    double x = bounds[k];
                    double y = bounds[m];
                    if (Double.isFinite(x + y)) {
                        sum += weight * sign(k) * sign(m) * Math.exp((r * x * y - 0.5 * (x * x + y * y)) * scale);
                    }
                }
            }
        }
        double independent =
                (Normal.cdf(bounds[1]) - Normal.cdf(bounds[0])) * (Normal.cdf(bounds[3]) - Normal.cdf(bounds[2]));
        return independent + sum * half / (2 * Math.PI);
    }

    /**
     * Integrates the conditional probability over the first variable. All terms are positive, and scaled by the
     * largest.
     */
    private static double byConditioning(double[] bounds, double rho) {
        double sd = Math.sqrt((1 - rho) * (1 + rho));
        DoubleUnaryOperator logSlice = x -> logSlice(x, bounds[2], bounds[3], rho, sd);
        double far = 1
                + Arrays.stream(bounds)
                        .filter(Double::isFinite)
                        .map(Math::abs)
                        .max()
                        .orElse(0);
        double mode = mode(logSlice, Math.max(bounds[0], -far), Math.min(bounds[1], far));
        double peak = logSlice.applyAsDouble(mode);
        if (!Double.isFinite(peak)) {
            return Double.NEGATIVE_INFINITY;
        }
        double from = fall(logSlice, peak, mode, Math.max(bounds[0], mode - REACH));
        double to = fall(logSlice, peak, mode, Math.min(bounds[1], mode + REACH));
        // The integrand bends sharply only within a few conditional sds of where a bound of the second variable bites.
        double[] breaks = DoubleStream.concat(
                        DoubleStream.of(from, (from + mode) / 2, mode, (mode + to) / 2, to),
                        DoubleStream.of(-9, -3, 0, 3, 9)
                                .flatMap(z -> DoubleStream.of((bounds[2] + z * sd) / rho, (bounds[3] + z * sd) / rho)))
                .filter(x -> x >= from && x <= to)
                .sorted()
                .toArray();
        double sum = 0;
        for (int piece = 1; piece < breaks.length; piece++) {
            double half = 0.5 * (breaks[piece] - breaks[piece - 1]);
            for (int node = 0; node < LEGENDRE.getNumberOfPoints() && half > 0; node++) {
                sum += half
                        * LEGENDRE.getWeight(node)
                        * Math.exp(logSlice.applyAsDouble(breaks[piece - 1] + half * (1 + LEGENDRE.getPoint(node)))
                                - peak);
            }
        }
        return peak + Math.log(sum);
    }

    private static double logSlice(double x, double lower, double upper, double rho, double sd) {
        return NORMAL.logDensity(x) + NORMAL.logInterval((lower - rho * x) / sd, (upper - rho * x) / sd);
    }

    /** Bisection on the derivative's sign, which suffices for a concave function. */
    private static double mode(DoubleUnaryOperator concave, double from, double to) {
        double left = from;
        double right = to;
        for (int i = 0; i < 36; i++) {
            double middle = (left + right) / 2;
            double gap = (right - left) / 100;
            if (concave.applyAsDouble(middle - gap) < concave.applyAsDouble(middle + gap)) {
                left = middle - gap;
            } else {
                right = middle + gap;
            }
        }
        return (left + right) / 2;
    }

    /** A point towards the end, within twice the distance at which the function has become negligible. */
    private static double fall(DoubleUnaryOperator concave, double peak, double mode, double end) {
        double point = end;
        for (int i = 0; i < 60 && concave.applyAsDouble((mode + point) / 2) < peak - 40; i++) {
            point = (mode + point) / 2;
        }
        return point;
    }

    private static int sign(int bound) {
        return bound % 2 == 0 ? -1 : 1;
    }
}
