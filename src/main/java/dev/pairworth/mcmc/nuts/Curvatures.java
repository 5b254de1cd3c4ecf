package dev.pairworth.mcmc.nuts;

import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/** Metrics from the target's curvature at one point, by differences of its gradient. */
final class Curvatures {
    private Curvatures() {}

    /**
     * A scale for each group of coordinates, from the curvature in one random direction within it. None is above 1, since
     * the coordinates are made so that this is safe.
     */
    static double[] scales(Target target, double[] position, int[] groups, Variates random) {
        double[] here = new double[position.length];
        double[] there = new double[position.length];
        double[] scales = new double[position.length];
        target.evaluate(position, here);
        for (int g = 0; g + 1 < groups.length; g++) {
            double[] step = new double[position.length];
            for (int i = groups[g]; i < groups[g + 1]; i++) {
                step[i] = random.below(2) == 0 ? 1e-5 : -1e-5;
            }
            double[] moved = position.clone();
            Vectors.addScaled(moved, 1, step);
            target.evaluate(moved, there);
            double curvature = Math.abs(Vectors.dot(step, here) - Vectors.dot(step, there)) / Vectors.dot(step, step);
            Arrays.fill(
                    scales,
                    groups[g],
                    groups[g + 1],
                    curvature > 1 && Double.isFinite(curvature) ? 1 / Math.sqrt(curvature) : 1);
        }
        return scales;
    }

    /** The whole curvature, if it is positive definite. It costs a gradient for each coordinate. */
    static Optional<Metric.Dense> dense(Target target, double[] position, double[] scales) {
        int n = position.length;
        double[] here = new double[n];
        double[] there = new double[n];
        DMatrixRMaj curvature = new DMatrixRMaj(n, n);
        double sum = target.evaluate(position, here);
        for (int i = 0; i < n; i++) {
            double[] moved = position.clone();
            moved[i] += 1e-2 * scales[i];
            sum += target.evaluate(moved, there);
            for (int j = 0; j < n; j++) {
                double half = (here[j] - there[j]) / (2e-2 * scales[i]);
                curvature.add(i, j, half);
                curvature.add(j, i, half);
            }
        }
        Cholesky root = new Cholesky(n);
        return Double.isFinite(sum) && root.tryFactor(curvature)
                ? Optional.of(new Metric.Dense(root.rows()))
                : Optional.empty();
    }
}
