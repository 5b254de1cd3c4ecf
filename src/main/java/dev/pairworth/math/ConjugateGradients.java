package dev.pairworth.math;

import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * Solves A x = b for a positive definite A, by conjugate gradients with Jacobi's preconditioner. It serves one thread.
 */
public final class ConjugateGradients {
    /** Sets the second vector to A times the first. */
    private final BiConsumer<double[], double[]> matrix;

    private final double[] direction;
    private final double[] image;

    public ConjugateGradients(int size, BiConsumer<double[], double[]> matrix) {
        this.matrix = matrix;
        direction = new double[size];
        image = new double[size];
    }

    /**
     * Starts from zero, and returns the number of steps taken.
     *
     * @param remainder b at first, and b - A x in the end
     * @param goal the {@link #norm} of the remainder at which to stop
     */
    public int solve(double[] inverseDiagonal, double[] remainder, double goal, int mostSteps, double[] x) {
        Arrays.fill(x, 0);
        Vectors.multiply(inverseDiagonal, remainder, direction);
        double norm = norm(inverseDiagonal, remainder);
        int steps = 0;
        for (; steps < mostSteps && norm > goal; steps++) {
            matrix.accept(direction, image);
            double length = norm / Vectors.dot(direction, image);
            Vectors.addScaled(x, length, direction);
            Vectors.addScaled(remainder, -length, image);
            Vectors.multiply(inverseDiagonal, remainder, image);
            double next = Vectors.dot(image, remainder);
            Vectors.scale(direction, 0, direction.length, next / norm);
            Vectors.addScaled(direction, 1, image);
            norm = next;
        }
        return steps;
    }

    /** The squared length of a remainder, in the preconditioner's terms. */
    public static double norm(double[] inverseDiagonal, double[] remainder) {
        return Vectors.dot(inverseDiagonal, remainder, remainder);
    }
}
