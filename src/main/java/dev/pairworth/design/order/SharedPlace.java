package dev.pairworth.design.order;

import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * Under Plackett-Luce, the chance that some alternatives all come before the rest, in any order. It is the exact
 * likelihood for ties of Kalbfleisch and Prentice (1973). It serves one thread.
 */
final class SharedPlace {
    /** Up to here a recursion over the subsets costs less than the integral. */
    private static final int FEW = 8;

    /** The integral ends where the logarithm of its integrand has fallen this far. */
    private static final double DEPTH = 32;

    private final double[] chance = new double[1 << FEW];
    private final double[] total = new double[1 << FEW];
    private final double[] adjoint = new double[1 << FEW];

    /**
     * The log probability that the strengths in a range all come ahead of the rest, whose sum is given. Sets the
     * gradient by their logarithms in the same range.
     */
    double logProbability(double[] strength, int from, int to, double rest, double[] byUtility) {
        Arrays.fill(byUtility, from, to, 0);
        return to - from <= FEW
                ? bySubsets(strength, from, to, rest, byUtility)
                : byIntegral(strength, from, to, rest, byUtility);
    }

    /** One of a subset comes first, and then the others of it must lead in turn. */
    double bySubsets(double[] strength, int from, int to, double rest, double[] byUtility) {
        int full = (1 << (to - from)) - 1;
        chance[0] = 1;
        total[0] = rest;
        for (int set = 1; set <= full; set++) {
            total[set] = total[set & (set - 1)] + strength[from + Integer.numberOfTrailingZeros(set)];
            double sum = 0;
            for (int left = set; left != 0; left &= left - 1) {
                sum += strength[from + Integer.numberOfTrailingZeros(left)] * chance[set ^ (left & -left)];
            }
            chance[set] = sum / total[set];
            adjoint[set] = 0;
        }
        adjoint[full] = 1 / chance[full];
        for (int set = full; set > 0; set--) {
            double share = adjoint[set] / total[set];
            for (int left = set; left != 0; left &= left - 1) {
                int i = from + Integer.numberOfTrailingZeros(left);
                int without = set ^ (left & -left);
                adjoint[without] += share * strength[i];
                byUtility[i] += share * strength[i] * (chance[without] - chance[set]);
            }
        }
        return Math.log(chance[full]);
    }

    /**
     * The integral of exp(-t) times the product of 1 - exp(-t strength / rest) (DeLong, Guirguis and So, 1994). In log
     * t it is log-concave and smooth, so the trapezoidal rule converges geometrically.
     */
    static double byIntegral(double[] strength, int from, int to, double rest, double[] byUtility) {
        int size = to - from;
        double step = Math.min(0.4 / Math.log(size + 1.0), 0.7 / Math.sqrt(size + 1.0));
        double[] own = new double[size];
        double top = -Double.MAX_VALUE;
        double sum = 0;
        for (int direction = 1; direction >= -1; direction -= 2) {
            double log = top;
            for (int node = Math.min(direction, 0);
                    node == Math.min(direction, 0) || log > top - DEPTH;
                    node += direction) {
                log = logIntegrand(node * step, strength, from, rest, own);
                if (log > top) {
                    sum *= Math.exp(top - log);
                    Vectors.scale(byUtility, from, size, Math.exp(top - log));
                    top = log;
                }
                double term = Math.exp(log - top);
                sum += term;
                for (int i = 0; i < size; i++) {
                    byUtility[from + i] += term * own[i];
                }
            }
        }
        Vectors.scale(byUtility, from, size, 1 / sum);
        return top + Math.log(step * sum);
    }

    /** Sets its gradient by the logarithms of the strengths. */
    private static double logIntegrand(double logTime, double[] strength, int from, double rest, double[] byUtility) {
        double time = Math.exp(logTime);
        double log = logTime - time;
        for (int i = 0; i < byUtility.length; i++) {
            double rate = time * strength[from + i] / rest;
            double done = -Math.expm1(-rate);
            log += Math.log(done);
            byUtility[i] = rate * (1 - done) / done;
        }
        return log;
    }
}
