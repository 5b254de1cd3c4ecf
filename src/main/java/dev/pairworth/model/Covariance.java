package dev.pairworth.model;

/** How one judge's effects for the different objects vary together. */
public sealed interface Covariance {
    /** The scale of the unstructured prior where none is given. */
    double DEFAULT_SCALE = 2.5;

    static Covariance unstructured() {
        return new Unstructured(DEFAULT_SCALE);
    }

    /** Uncorrelated, with one sd for all objects. */
    record Independent(Sd sd) implements Covariance {}

    /** Uncorrelated, with an sd for each object drawn from the prior. */
    record Diagonal(Prior sd) implements Covariance {}

    /**
     * Any covariance. On an orthonormal basis of the d-dimensional space of effects that sum to zero, Sigma | a is
     * inverse-Wishart(d + 1, 4a I), and a is Gamma(1/2, rate 1 / scale^2).
     */
    record Unstructured(double scale) implements Covariance {
        public Unstructured {
            Prior.requirePositive(scale, "A covariance's scale");
        }
    }

    /** The value of a {@link Node.CovarianceMatrix}. */
    record Named(String node) implements Covariance {}
}
