package dev.pairworth.math;

/** The symmetric distributions that a comparison's error may have. */
public enum ErrorDistribution {
    NORMAL {
        @Override
        public double logCdf(double x) {
            return Normal.logCdf(x);
        }

        @Override
        public double logCdfDerivative(double x) {
            return Normal.logCdfDerivative(x);
        }

        @Override
        public double quantile(double p) {
            return Normal.quantile(p);
        }

        @Override
        public double logDensity(double x) {
            return -0.5 * (x * x + Math.log(2 * Math.PI));
        }

        @Override
        public double logDensityDerivative(double x) {
            return -x;
        }
    },
    LOGISTIC {
        @Override
        public double logCdf(double x) {
            return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x)));
        }

        @Override
        public double logCdfDerivative(double x) {
            return 1 / (1 + Math.exp(x));
        }

        @Override
        public double quantile(double p) {
            return Math.log(p / (1 - p));
        }

        @Override
        public double logDensity(double x) {
            return logCdf(x) + logCdf(-x);
        }

        @Override
        public double logDensityDerivative(double x) {
            return -Math.tanh(x / 2);
        }
    },
    CAUCHY {
        @Override
        public double logCdf(double x) {
            // atan2 keeps the digits that 1/2 + atan(x)/pi loses in the tail.
            double tail = Math.atan2(1, Math.abs(x)) / Math.PI;
            return x < 0 ? Math.log(tail) : Math.log1p(-tail);
        }

        @Override
        public double logCdfDerivative(double x) {
            return 1 / ((1 + x * x) * Math.atan2(1, -x));
        }

        @Override
        public double quantile(double p) {
            return Math.tan(Math.PI * (p - 0.5));
        }

        @Override
        public double logDensity(double x) {
            return -Math.log(Math.PI * (1 + x * x));
        }

        @Override
        public double logDensityDerivative(double x) {
            return -2 * x / (1 + x * x);
        }
    };

    public abstract double logCdf(double x);

    /** The derivative of {@link #logCdf}. */
    public abstract double logCdfDerivative(double x);

    public abstract double quantile(double p);

    public abstract double logDensity(double x);

    /** The derivative of {@link #logDensity}. */
    public abstract double logDensityDerivative(double x);

    /** The log probability of an interval, whose ends may be infinite. It works in the tail where digits are kept. */
    public double logInterval(double lower, double upper) {
        boolean mirrored = lower + upper > 0;
        double near = mirrored ? -lower : upper;
        double far = mirrored ? -upper : lower;
        double logNear = logCdf(near);
        return far == Double.NEGATIVE_INFINITY ? logNear : logNear + Math.log(-Math.expm1(logCdf(far) - logNear));
    }

    /** Fisher's information on the location in one binary comparison of equals: 4 f(0)^2. */
    public double information() {
        return logCdfDerivative(0) * logCdfDerivative(0);
    }
}
