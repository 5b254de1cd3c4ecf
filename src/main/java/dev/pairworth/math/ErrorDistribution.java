package dev.pairworth.math;

/** The symmetric distributions that a comparison's error may have. */
public enum ErrorDistribution {
    NORMAL {
        @Override
        public double logCdf(double x) {
            return Normal.logCdf(x);
        }

        @Override
        public double logCdfSlope(double x) {
            return Normal.logCdfSlope(x);
        }

        @Override
        public double quantile(double p) {
            return Normal.quantile(p);
        }
    },
    LOGISTIC {
        @Override
        public double logCdf(double x) {
            return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x)));
        }

        @Override
        public double logCdfSlope(double x) {
            return 1 / (1 + Math.exp(x));
        }

        @Override
        public double quantile(double p) {
            return Math.log(p / (1 - p));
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
        public double logCdfSlope(double x) {
            return 1 / ((1 + x * x) * Math.atan2(1, -x));
        }

        @Override
        public double quantile(double p) {
            return Math.tan(Math.PI * (p - 0.5));
        }
    };

    public abstract double logCdf(double x);

    /** The derivative of {@link #logCdf}. */
    public abstract double logCdfSlope(double x);

    public abstract double quantile(double p);

    /** Fisher's information on the location in one binary comparison of equals: 4 f(0)^2. */
    public double information() {
        return logCdfSlope(0) * logCdfSlope(0);
    }
}
