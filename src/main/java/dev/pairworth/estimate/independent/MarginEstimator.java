package dev.pairworth.estimate.independent;

import dev.pairworth.design.Channel;
import dev.pairworth.design.likelihood.Margins;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximum likelihood for independent margins, with standard errors from the expected information. The error's variance
 * is divided by the residual degrees of freedom, as in least squares.
 */
public record MarginEstimator(Unknowns unknowns, Margins likelihood) implements UnitEstimator {
    @Override
    public Optimum solve(Weights weights, double[] start) {
        Objective objective = objective(weights.rows());
        return scaled(Maximiser.maximise(objective, start), correction(), objective);
    }

    private double residualDegrees() {
        return unknowns.design().rows().total() - (unknowns.size() - 1);
    }

    private double correction() {
        return residualDegrees() < 1 ? 1 : Math.sqrt(unknowns.design().rows().total() / residualDegrees());
    }

    /** With the error's scale multiplied by a factor. The value stays the maximum. */
    private static Optimum scaled(Optimum optimum, double factor, Objective objective) {
        double[] x = optimum.x().clone();
        x[0] *= factor;
        return new Optimum(
                x, optimum.value(), optimum.converged(), Curvature.of(objective.curvature(x)), optimum.step());
    }

    @Override
    public Solution fit() {
        Optimum optimum = solve(Weights.of(unknowns.design()), unknowns.start());
        Map<Statistic, Double> statistics = Statistics.likelihood(optimum.value(), unknowns.size());
        statistics.put(Statistic.RESIDUAL_DF, Math.max(0, residualDegrees()));
        double[][] root = optimum.curvature().root().inverseRoot();
        for (double[] vector : root) {
            vector[0] *= correction(); // the error's scale rests on the residual degrees of freedom
        }
        return new Solution(
                optimum,
                root,
                optimum.curvature().regular(),
                statistics,
                residualDegrees() < 1
                        ? List.of(
                                "There are no more margins than parameters, so nothing is left to estimate their error from. Use --method bayes.")
                        : List.of());
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        return Optional.of(Deletion.ofRows(
                unknowns,
                scaled(
                        solution.optimum(),
                        1 / correction(),
                        objective(unknowns.design().rows().weight()))));
    }

    public Objective objective(double[] weights) {
        List<Item> items = unknowns.items();
        double[] point = new double[Channel.COUNT];
        return new Objective() {
            @Override
            public double evaluate(double[] x, double[] gradient) {
                Arrays.fill(gradient, 0);
                double sum = likelihood.isValid(x) ? 0 : Double.NEGATIVE_INFINITY;
                double[] slopes = new double[Channel.COUNT];
                for (int r = 0; r < weights.length && Double.isFinite(sum); r++) {
                    sum += weights[r]
                            * likelihood.logProbability(
                                    x,
                                    unknowns.design().rows().outcome(r),
                                    items.get(r).at(x, point),
                                    slopes,
                                    weights[r],
                                    gradient);
                    items.get(r).addTo(x, gradient, weights[r], slopes);
                }
                return sum;
            }

            @Override
            public DMatrixRMaj curvature(double[] x) {
                DMatrixRMaj information = new DMatrixRMaj(x.length, x.length);
                double[] fisher = likelihood.fisher();
                for (int r = 0; r < weights.length; r++) {
                    Expr noise = items.get(r).get(Channel.NOISE);
                    LinearForm lead = items.get(r).get(Channel.MEAN).slope(x).times(Math.exp(-noise.at(x)) / x[0]);
                    LinearForm logScale = noise.slope(x).plus(LinearForm.of(0, 1 / x[0]), 1);
                    lead.addOuter(lead, weights[r] * fisher[0], information);
                    logScale.addOuter(logScale, weights[r] * fisher[1], information);
                }
                return information;
            }
        };
    }
}
