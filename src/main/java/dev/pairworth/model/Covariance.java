package dev.pairworth.model;

import dev.pairworth.text.Words;

/** How one judge's effects for the different objects vary together. */
public sealed interface Covariance {
    /** The scale of the unstructured prior where none is given. */
    double DEFAULT_SCALE = 2.5;

    /** Its entries in a model file. */
    String yaml();

    String meaning();

    static Covariance unstructured() {
        return new Unstructured(DEFAULT_SCALE);
    }

    /** Uncorrelated, with one sd for all objects. */
    record Independent(Sd sd) implements Covariance {
        @Override
        public String yaml() {
            return "covariance: independent, sd: " + sd;
        }

        @Override
        public String meaning() {
            return "uncorrelated, with sd " + sd;
        }
    }

    /** Uncorrelated, with an sd for each object drawn from the prior. */
    record Diagonal(Prior sd) implements Covariance {
        @Override
        public String yaml() {
            return "covariance: diagonal, sd: " + sd;
        }

        @Override
        public String meaning() {
            return "uncorrelated, with an sd for each object from " + sd;
        }
    }

    /**
     * Any covariance. On an orthonormal basis of the d-dimensional space of effects that sum to zero, Sigma | a is
     * inverse-Wishart(d + 1, 4a I), and a is Gamma(1/2, rate 1 / scale^2).
     */
    record Unstructured(double scale) implements Covariance {
        public Unstructured {
            Prior.requirePositive(scale, "A covariance's scale");
        }

        @Override
        public String yaml() {
            return "covariance: unstructured, scale: " + Words.exact(scale);
        }

        @Override
        public String meaning() {
            return "with any covariance, under an inverse-Wishart prior of scale " + Words.exact(scale);
        }
    }

    /** The value of a {@link Node.CovarianceMatrix}. */
    record Named(String node) implements Covariance {
        @Override
        public String yaml() {
            return "covariance: " + node;
        }

        @Override
        public String meaning() {
            return "with the covariance " + node;
        }
    }
}
