package dev.pairworth.estimate.method;

import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;

/**
 * Maximises l(x) = sum of w[i] log p(unit i | x) over independent units, with standard errors from the information.
 * Margins, rankings and joint units differ in their {@link UnitScorer}, and in how fast they can give that information.
 */
public abstract class LikelihoodEstimator implements UnitEstimator {
    protected final Unknowns unknowns;

    protected LikelihoodEstimator(Unknowns unknowns) {
        this.unknowns = unknowns;
    }

    /** A new scorer, for one thread. */
    protected abstract UnitScorer scorer();

    /** The information, where there is a faster or steadier way to it than differences of the whole gradient. */
    protected Optional<DMatrixRMaj> information(double[] weights, double[] x) {
        return Optional.empty();
    }

    /** The log-likelihood under a weight for each unit. */
    public Objective objective(double[] weights) {
        UnitScorer scores = scorer();
        return new Objective() {
            @Override
            public double evaluate(double[] x, double[] gradient) {
                Arrays.fill(gradient, 0);
                if (!unknowns.isValid(x)) {
                    return Double.NEGATIVE_INFINITY;
                }
                scores.set(x);
                double sum = 0;
                for (int unit = 0; unit < weights.length; unit++) {
                    sum += weights[unit] == 0 ? 0 : weights[unit] * scores.add(unit, weights[unit], gradient);
                }
                scores.pullBack(gradient);
                return sum;
            }

            @Override
            public DMatrixRMaj curvature(double[] x) {
                return information(weights, x).orElseGet(() -> negativeHessian(x));
            }
        };
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(objective(weights.rows()), start);
    }

    @Override
    public Solution fit() {
        Optimum optimum = solve(Weights.of(unknowns.design()), unknowns.start());
        return Solution.ofInformation(optimum, Statistics.likelihood(optimum.value(), unknowns.size()), List.of());
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        return Optional.of(Deletion.ofResponses(unknowns.design(), solution.optimum(), this::scorer));
    }
}
