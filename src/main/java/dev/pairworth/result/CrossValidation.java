package dev.pairworth.result;

import dev.pairworth.data.Internal;
import dev.pairworth.text.Words;
import java.util.List;

/**
 * How well a fit predicts what it has not seen, by Pareto-smoothed leave-one-out and by WAIC. An elpd is a sum of log
 * predictive probabilities, so higher is better. Where the future is left out, the model is fitted anew and nothing
 * is reweighted, so the largest Pareto shape is 0, and WAIC and the effective parameters are NaN.
 *
 * @param unit "judge", "comparison", "future", or the column whose clusters were left out; for rankings and choices,
 *     "observation" and "later observation" take the place of the second and the third
 * @param units how many of them were left out in turn
 * @param effectiveParameters how much better the fit predicts the data that it has seen
 * @param largestK the largest Pareto shape; the estimate for a unit above {@link #RELIABLE_K} cannot be trusted
 * @param unreliable the units with such a shape, worst first
 * @param rescored how many comparisons expectation propagation scored in place of importance sampling. They have no
 *     shape, and if all were, the largest is 0.
 */
public record CrossValidation(
        LeaveOut leaveOut,
        String unit,
        double units,
        double elpd,
        double se,
        double effectiveParameters,
        double waicElpd,
        double waicSe,
        double waicParameters,
        double largestK,
        List<String> unreliable,
        double rescored) {
    /** The largest Pareto shape at which a unit's estimate can be trusted. */
    public static final double RELIABLE_K = 0.7;

    public CrossValidation {
        unreliable = List.copyOf(unreliable);
    }

    /** Scores by importance sampling alone. */
    public CrossValidation(
            LeaveOut leaveOut,
            String unit,
            double units,
            double elpd,
            double se,
            double effectiveParameters,
            double waicElpd,
            double waicSe,
            double waicParameters,
            double largestK,
            List<String> unreliable) {
        this(
                leaveOut,
                unit,
                units,
                elpd,
                se,
                effectiveParameters,
                waicElpd,
                waicSe,
                waicParameters,
                largestK,
                unreliable,
                0);
    }

    /** Whether the units are whole rankings or choices, each on its own. */
    @Internal
    public boolean isOfObservations() {
        return leaveOut != LeaveOut.CLUSTER && !unit.equals(Words.keyword(leaveOut));
    }

    /** What one unit is called in a sentence. */
    @Internal
    public String noun() {
        return leaveOut == LeaveOut.CLUSTER
                ? Words.quote(unit) + " cluster"
                : leaveOut == LeaveOut.FUTURE && !isOfObservations() ? "later comparison" : unit;
    }
}
