package dev.pairworth.node.overdispersion;

/**
 * The logarithm of (p + d)(p + 2d)...(p + (n - 1)d), and its derivatives by p and d. A difference of log gamma
 * functions would lose its digits as d nears 0, so the first factors are taken as they are and the rest by Stirling's
 * series.
 */
final class Rising {
    private static final int DIRECT = 24;

    double byStart;
    double byStep;

    double log(double p, double d, double n) {
        byStart = 0;
        byStep = 0;
        double sum = 0;
        for (int m = 1; m < Math.min(n, DIRECT); m++) {
            double factor = p + m * d;
            sum += Math.log(factor);
            byStart += 1 / factor;
            byStep += m / factor;
        }
        return n > DIRECT ? sum + rest(p + DIRECT * d, d, n - DIRECT) : sum;
    }

    /**
     * The logarithm of q (q + d)...(q + (m - 1)d). The series is in u and v, the inverses of the gamma functions'
     * arguments.
     */
    private double rest(double q, double d, double m) {
        double end = q + m * d;
        double u = d / q;
        double v = d / end;
        double t = m * u;
        double log = Math.log1p(t);
        double excess = t < 1e-3 ? 0.5 - t * (1.0 / 3 - t * (0.25 - t / 5)) : (t - log) / (t * t);
        double series = stirlingSeries(v) / (end * end) - stirlingSeries(u) / (q * q);
        double byQ = m / q * (1 - t * excess) + 0.5 * t / end - d * series;
        byStart += byQ;
        byStep += DIRECT * byQ + m * m / q * excess - 0.5 * m / end + q * series;
        return m * Math.log(end) - m * t * excess - 0.5 * log + stirling(v) - stirling(u);
    }

    private static double stirling(double u) {
        return u * (1.0 / 12 - u * u * (1.0 / 360 - u * u / 1260));
    }

    private static double stirlingSeries(double u) {
        return 1.0 / 12 - u * u * (1.0 / 120 - u * u / 252);
    }
}
