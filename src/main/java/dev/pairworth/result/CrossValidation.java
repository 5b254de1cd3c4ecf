package dev.pairworth.result;

import java.util.List;

/**
 * How well a fit predicts what it has not seen, by Pareto-smoothed leave-one-out and by WAIC. An elpd is a sum of log
 * predictive probabilities, so higher is better.
 *
 * @param units how many judges or comparisons were left out in turn
 * @param effectiveParameters how much better the fit predicts the data that it has seen
 * @param largestK the largest Pareto shape; the estimate for a unit above {@link #RELIABLE_K} cannot be trusted
 * @param unreliable the units with such a shape, worst first
 */
public record CrossValidation(
        LeaveOut leaveOut,
        double units,
        double elpd,
        double se,
        double effectiveParameters,
        double waicElpd,
        double waicSe,
        double waicParameters,
        double largestK,
        List<String> unreliable) {
    public static final double RELIABLE_K = 0.7;

    public CrossValidation {
        unreliable = List.copyOf(unreliable);
    }
}
