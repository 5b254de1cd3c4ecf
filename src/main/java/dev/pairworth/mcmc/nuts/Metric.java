package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * A linear change of coordinates, x = S (I + sum_k (stretch_k - 1) u_k u_k') y, that makes the target in y nearly
 * round. S is diagonal. The orthonormal directions u_k may be shorter than x, and then concern its first coordinates.
 */
record Metric(double[] scales, double[][] directions, double[] stretches) {
    static Metric identity(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return new Metric(ones, new double[0][], new double[0]);
    }

    /** The target as a function of y. */
    Target apply(Target target) {
        double[] position = new double[scales.length];
        return (round, gradient) -> {
            toOriginal(round, position);
            double logDensity = target.evaluate(position, gradient);
            Vectors.multiply(scales, gradient, gradient);
            stretch(gradient, false);
            return logDensity;
        };
    }

    void toOriginal(double[] round, double[] position) {
        Vectors.copy(round, position);
        stretch(position, false);
        Vectors.multiply(scales, position, position);
    }

    void toRound(double[] position, double[] round) {
        Arrays.setAll(round, i -> position[i] / scales[i]);
        stretch(round, true);
    }

    void toOriginalGradient(double[] roundGradient, double[] gradient) {
        Vectors.copy(roundGradient, gradient);
        stretch(gradient, true);
        Arrays.setAll(gradient, i -> gradient[i] / scales[i]);
    }

    private void stretch(double[] vector, boolean inverse) {
        for (int k = 0; k < directions.length; k++) {
            double factor = inverse ? 1 / stretches[k] : stretches[k];
            Vectors.addScaled(vector, (factor - 1) * Vectors.dot(directions[k], vector), directions[k]);
        }
    }
}
