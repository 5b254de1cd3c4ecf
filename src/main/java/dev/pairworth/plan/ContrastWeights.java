package dev.pairworth.plan;

import dev.pairworth.math.Normal;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/**
 * How much the variance of each difference matters. The order of two objects is in doubt as far as their distance m is
 * within its sd s, so a difference gets the weight phi(m / s) / s: its posterior density at zero.
 */
final class ContrastWeights {
    private ContrastWeights() {}

    /** The Laplacian of those weights. For the top places, a pair counts as far as it may lie across their edge. */
    static double[][] laplacian(Belief belief, int top) {
        int n = belief.size();
        double[] inTop = top > 0 ? chancesOfTop(belief, top) : new double[0];
        double[][] laplacian = new double[n][n];
        for (int a = 0; a < n; a++) {
            for (int b = 0; b < a; b++) {
                double variance = belief.variance(a, b);
                double across =
                        top == 0 ? 1 : 4 * Math.sqrt(inTop[a] * (1 - inTop[a]) * inTop[b] * (1 - inTop[b])) + 1e-6;
                double weight = across
                        * (Normal.density((belief.means()[a] - belief.means()[b]) / Math.sqrt(variance)) + 1e-9)
                        / Math.sqrt(variance);
                laplacian[a][b] = -weight;
                laplacian[b][a] = -weight;
                laplacian[a][a] += weight;
                laplacian[b][b] += weight;
            }
        }
        return laplacian;
    }

    /** The chance of lying above the level that this many objects are expected to exceed. */
    private static double[] chancesOfTop(Belief belief, int top) {
        DoubleFunction<double[]> above = level -> IntStream.range(0, belief.size())
                .mapToDouble(
                        i -> Normal.cdf((belief.means()[i] - level) / Math.sqrt(belief.covariance()[i][i] + 1e-12)))
                .toArray();
        double level = new BrentSolver()
                .solve(1000, each -> Arrays.stream(above.apply(each)).sum() - top, -1e6, 1e6, 0);
        return above.apply(level);
    }
}
