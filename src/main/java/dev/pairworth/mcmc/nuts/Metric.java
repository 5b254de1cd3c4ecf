package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Vectors;
import java.util.Arrays;

/** A linear change of coordinates, x = A y, that makes the target in y nearly round. Each method works in place. */
sealed interface Metric {
    /** Multiplies by A. */
    void toOriginal(double[] vector);

    /** Multiplies by A^-1. */
    void toRound(double[] vector);

    /** Multiplies by A'. */
    void toRoundGradient(double[] vector);

    /** Multiplies by the inverse of A'. */
    void toOriginalGradient(double[] vector);

    /** The target as a function of y. */
    default Target apply(Target target, int dimension) {
        double[] position = new double[dimension];
        return (round, gradient) -> {
            Vectors.copy(round, position);
            toOriginal(position);
            double logDensity = target.evaluate(position, gradient);
            toRoundGradient(gradient);
            return logDensity;
        };
    }

    /**
     * A = S (I + sum_k (stretch_k - 1) u_k u_k'), where S is diagonal. The orthonormal directions u_k may be shorter than
     * x, and then concern its first coordinates.
     */
    record LowRank(double[] scales, double[][] directions, double[] stretches) implements Metric {
        LowRank(double[] scales) {
            this(scales, new double[0][], new double[0]);
        }

        @Override
        public void toOriginal(double[] vector) {
            stretch(vector, false);
            Vectors.multiply(scales, vector, vector);
        }

        @Override
        public void toRound(double[] vector) {
            Arrays.setAll(vector, i -> vector[i] / scales[i]);
            stretch(vector, true);
        }

        @Override
        public void toRoundGradient(double[] vector) {
            Vectors.multiply(scales, vector, vector);
            stretch(vector, false);
        }

        @Override
        public void toOriginalGradient(double[] vector) {
            stretch(vector, true);
            Arrays.setAll(vector, i -> vector[i] / scales[i]);
        }

        private void stretch(double[] vector, boolean inverse) {
            for (int k = 0; k < directions.length; k++) {
                double factor = inverse ? 1 / stretches[k] : stretches[k];
                Vectors.addScaled(vector, (factor - 1) * Vectors.dot(directions[k], vector), directions[k]);
            }
        }
    }

    /** A = L^-T, where L L' is the target's curvature. The rows of L end at the diagonal. */
    record Dense(double[][] lower) implements Metric {
        @Override
        public void toOriginal(double[] vector) {
            for (int i = lower.length - 1; i >= 0; i--) {
                double solved = vector[i] / lower[i][i];
                Vectors.addScaled(vector, -solved, lower[i]);
                vector[i] = solved;
            }
        }

        @Override
        public void toRound(double[] vector) {
            for (int i = 0; i < lower.length; i++) {
                double own = vector[i];
                vector[i] = 0;
                Vectors.addScaled(vector, own, lower[i]);
            }
        }

        @Override
        public void toRoundGradient(double[] vector) {
            for (int i = 0; i < lower.length; i++) {
                vector[i] = (vector[i] - Vectors.dot(lower[i], 0, vector, 0, i)) / lower[i][i];
            }
        }

        @Override
        public void toOriginalGradient(double[] vector) {
            for (int i = lower.length - 1; i >= 0; i--) {
                vector[i] = Vectors.dot(lower[i], vector);
            }
        }
    }
}
