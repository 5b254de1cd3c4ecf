package dev.pairworth.estimate.parameters;

import dev.pairworth.math.Vectors;
import java.util.List;

/** A smooth function of the parameters. Equal expressions are equal objects, so they can be counted together. */
public sealed interface Expr
        permits LinearForm, Expr.Sum, Expr.Product, Expr.Growth, Expr.LogSd, Expr.LogBlend, Expr.LogSum {
    double at(double[] x);

    /** The gradient at x, as a linear form. */
    LinearForm gradient(double[] x);

    /** Adds a multiple of the gradient. */
    default void addTo(double[] x, double[] gradient, double times) {
        gradient(x).addTo(gradient, times);
    }

    /** This plus a multiple of another. */
    default Expr add(Expr other, double times) {
        if (this instanceof LinearForm own && other instanceof LinearForm form) {
            return own.plus(form, times);
        }
        return other.equals(LinearForm.ZERO) ? this : new Sum(this, other, times);
    }

    static Expr product(Expr a, Expr b) {
        return a.equals(LinearForm.ZERO) || b.equals(LinearForm.ZERO) ? LinearForm.ZERO : new Product(a, b);
    }

    /** The expression exp(rate * log) - 1. */
    static Expr growth(Expr log, double rate) {
        return log.equals(LinearForm.ZERO) ? log : new Growth(log, rate);
    }

    /** The sum a + times * b. */
    record Sum(Expr a, Expr b, double times) implements Expr {
        @Override
        public double at(double[] x) {
            return a.at(x) + times * b.at(x);
        }

        @Override
        public LinearForm gradient(double[] x) {
            return a.gradient(x).plus(b.gradient(x), times);
        }

        @Override
        public void addTo(double[] x, double[] gradient, double factor) {
            a.addTo(x, gradient, factor);
            b.addTo(x, gradient, factor * times);
        }
    }

    /** The product of a and b. */
    record Product(Expr a, Expr b) implements Expr {
        @Override
        public double at(double[] x) {
            return a.at(x) * b.at(x);
        }

        @Override
        public LinearForm gradient(double[] x) {
            return a.gradient(x).times(b.at(x)).plus(b.gradient(x), a.at(x));
        }

        @Override
        public void addTo(double[] x, double[] gradient, double times) {
            a.addTo(x, gradient, times * b.at(x));
            b.addTo(x, gradient, times * a.at(x));
        }
    }

    /** The relative growth exp(rate * log) - 1. */
    record Growth(Expr log, double rate) implements Expr {
        @Override
        public double at(double[] x) {
            return Math.expm1(rate * log.at(x));
        }

        @Override
        public LinearForm gradient(double[] x) {
            return log.gradient(x).times(rate * Math.exp(rate * log.at(x)));
        }
    }

    /** The log sd of a variance that exceeds 1 by the given amount. */
    record LogSd(LinearForm excess) implements Expr {
        @Override
        public double at(double[] x) {
            return 0.5 * Math.log1p(excess.at(x));
        }

        @Override
        public LinearForm gradient(double[] x) {
            return excess.times(0.5 / (1 + excess.at(x)));
        }
    }

    /** The log sd of a variance that goes a share of the way from 1 to the square of an sd. */
    record LogBlend(LinearForm sd, double share) implements Expr {
        @Override
        public double at(double[] x) {
            return 0.5 * Math.log(variance(x));
        }

        @Override
        public LinearForm gradient(double[] x) {
            return sd.times(share * sd.at(x) / variance(x));
        }

        private double variance(double[] x) {
            return 1 - share + share * sd.at(x) * sd.at(x);
        }
    }

    /** The logarithm of a sum of exponentials. */
    record LogSum(List<LinearForm> logs) implements Expr {
        @Override
        public double at(double[] x) {
            return Vectors.logSumExp(logs.stream().mapToDouble(log -> log.at(x)).toArray());
        }

        @Override
        public LinearForm gradient(double[] x) {
            double total = at(x);
            return logs.stream().reduce(LinearForm.ZERO, (sum, log) -> sum.plus(log, Math.exp(log.at(x) - total)));
        }
    }
}
