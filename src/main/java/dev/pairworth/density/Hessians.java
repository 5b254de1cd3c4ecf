package dev.pairworth.density;

import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** Metrics from the Hessian of a log density at one point, by differences of its gradient. */
public final class Hessians {
    private Hessians() {}

    /**
     * A scale for each group of coordinates, from the curvature in one random direction within it. None is above 1,
     * since the coordinates are made so that this is safe.
     */
    public static double[] scales(LogDensity target, double[] position, int[] groups, Variates random) {
        double[] gradient = new double[position.length];
        double[] movedGradient = new double[position.length];
        double[] scales = new double[position.length];
        target.evaluate(position, gradient);
        for (int g = 0; g + 1 < groups.length; g++) {
            double[] step = new double[position.length];
            for (int i = groups[g]; i < groups[g + 1]; i++) {
                step[i] = random.below(2) == 0 ? 1e-5 : -1e-5;
            }
            double[] moved = position.clone();
            Vectors.addScaled(moved, 1, step);
            target.evaluate(moved, movedGradient);
            double curvature =
                    Math.abs(Vectors.dot(step, gradient) - Vectors.dot(step, movedGradient)) / Vectors.dot(step, step);
            Arrays.fill(
                    scales,
                    groups[g],
                    groups[g + 1],
                    curvature > 1 && Double.isFinite(curvature) ? 1 / Math.sqrt(curvature) : 1);
        }
        return scales;
    }

    /** The metric of the whole Hessian, if that is negative definite. It costs a gradient for each coordinate. */
    public static Optional<Metric.Dense> dense(LogDensity target, double[] position, double[] scales) {
        int n = position.length;
        double[] gradient = new double[n];
        double[] movedGradient = new double[n];
        DMatrixRMaj negativeHessian = new DMatrixRMaj(n, n);
        double sum = target.evaluate(position, gradient);
        for (int i = 0; i < n; i++) {
            double[] moved = position.clone();
            moved[i] += 1e-2 * scales[i];
            sum += target.evaluate(moved, movedGradient);
            for (int j = 0; j < n; j++) {
                double half = (gradient[j] - movedGradient[j]) / (2e-2 * scales[i]);
                negativeHessian.add(i, j, half);
                negativeHessian.add(j, i, half);
            }
        }
        Cholesky root = new Cholesky(n);
        return Double.isFinite(sum) && root.tryFactor(negativeHessian)
                ? Optional.of(new Metric.Dense(root.rows()))
                : Optional.empty();
    }
}
