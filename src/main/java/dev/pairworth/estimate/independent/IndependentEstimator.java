package dev.pairworth.estimate.independent;

import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.PairScorer;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Maximum likelihood for independent comparisons, with standard errors from the expected information.
 *
 * @param reduceBias whether to solve Firth's (1993) adjusted score equations instead
 */
public record IndependentEstimator(Unknowns unknowns, boolean reduceBias) implements UnitEstimator {
    private static final int MAX_ITERATIONS = 1000;

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return solve(new GroupedLikelihood(unknowns, weights.rows()), start);
    }

    @Override
    public Solution fit() {
        GroupedLikelihood cells =
                new GroupedLikelihood(unknowns, unknowns.design().rows().weight());
        Optimum optimum = solve(cells, unknowns.start());
        Map<Statistic, Double> statistics = Statistics.likelihood(optimum.value(), unknowns.size());
        statistics.put(Statistic.DEVIANCE, Math.max(0, 2 * (cells.saturated() - optimum.value())));
        statistics.put(
                Statistic.DEVIANCE_DF,
                (double) cells.size() * (unknowns.grades().count() - 1) - unknowns.size());
        return Solution.ofInformation(optimum, statistics, List.of());
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        Design design = unknowns.design();
        List<Item> items = unknowns.items();
        return Optional.of(Deletion.ofResponses(design, solution.optimum(), () -> new PairScorer(design, items)));
    }

    private Optimum solve(GroupedLikelihood cells, double[] start) {
        return reduceBias ? firth(cells, start) : Maximiser.maximise(cells, start);
    }

    /** The adjusted score is no gradient in general, so this is scoring, damped whenever it begins to oscillate. */
    private Optimum firth(GroupedLikelihood cells, double[] start) {
        double[] x = start.clone();
        double[] score = new double[x.length];
        double[] previous = new double[x.length];
        double damping = 1;
        for (int iteration = 0; ; iteration++) {
            Curvature curvature = Curvature.of(cells.curvature(x));
            double value = cells.evaluate(x, score);
            cells.adjust(x, curvature.root().inverse(), score);
            double[] step = curvature.root().solve(score);
            double decrement = Vectors.dot(step, score);
            if (!(decrement >= cells.tolerance()) || iteration == MAX_ITERATIONS) {
                return new Optimum(x, value, decrement < cells.tolerance(), curvature, step);
            }
            damping = Vectors.dot(previous, score) < -0.5 * decrement ? damping / 2 : Math.min(1, 1.1 * damping);
            previous = step;
            double length = damping
                    / Math.max(1, Arrays.stream(step).map(Math::abs).max().orElse(0));
            double[] next;
            do {
                next = x.clone();
                Vectors.addScaled(next, length, step);
                length /= 2;
            } while (!unknowns.isValid(next));
            x = next;
        }
    }
}
