package dev.pairworth.check;

import dev.pairworth.math.Sorting;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.CrossValidation;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * One unit's leave-one-out score, by Pareto-smoothed importance sampling (Vehtari, Simpson, Gelman, Yao and Gabry,
 * 2024). The draws are taken as independent, which sets only the length of the tail.
 *
 * @param fitted the log of the unit's mean likelihood
 * @param variance that of its log-likelihood, which is WAIC's penalty
 * @param shape the Pareto k of the importance ratios
 */
record Psis(double elpd, double fitted, double variance, double shape) {
    private static final int SHORTEST_TAIL = 5;

    /** Weights are as good as equal if the whole tail is within this share of the largest. */
    private static final double EVEN = 0.1;

    /** A generalised Pareto distribution. */
    private record Pareto(double shape, double scale) {
        double quantile(double p) {
            return scale * Math.expm1(-shape * Math.log1p(-p)) / shape;
        }
    }

    /** Takes the unit's log-likelihood at each draw, and the weight that the fit gave it. */
    static Psis of(double[] logLikelihoods, double weight) {
        int draws = logLikelihoods.length;
        double[] sorted = logLikelihoods.clone();
        Arrays.sort(sorted);
        double[] logWeights = new double[draws]; // falling from 0
        Arrays.setAll(logWeights, d -> weight * (sorted[0] - sorted[d]));
        double shape = smooth(logWeights);
        double[] weighted = logWeights.clone();
        Vectors.addScaled(weighted, 1, sorted);
        return new Psis(
                Vectors.logSumExp(weighted) - Vectors.logSumExp(logWeights),
                Vectors.logSumExp(sorted) - Math.log(draws),
                Vectors.variance(sorted),
                shape);
    }

    /**
     * The result if each likelihood had a further factor with mean 1 and a small variance, whose inverse has mean 1 +
     * variance.
     */
    Psis scattered(double added) {
        return new Psis(elpd - added, fitted, variance + added, shape);
    }

    /** This unit with a score that was found in another way, and so has no shape. */
    Psis rescored(double score) {
        return new Psis(score, fitted, variance, Double.NEGATIVE_INFINITY);
    }

    boolean isRescored() {
        return shape == Double.NEGATIVE_INFINITY;
    }

    /** Smoothed weights that sum to 1, from the logarithms of importance ratios. */
    static double[] weights(double[] logRatios) {
        int[] order =
                Sorting.order(Arrays.stream(logRatios).map(ratio -> -ratio).toArray());
        double[] falling = Arrays.stream(order)
                .mapToDouble(d -> logRatios[d] - logRatios[order[0]])
                .toArray();
        smooth(falling);
        double total = Vectors.logSumExp(falling);
        double[] weights = new double[order.length];
        IntStream.range(0, order.length).forEach(k -> weights[order[k]] = Math.exp(falling[k] - total));
        return weights;
    }

    /** Replaces the largest weights by quantiles of a distribution fitted to them, and returns its shape. */
    private static double smooth(double[] logWeights) {
        int tail = (int) Math.ceil(Math.min(0.2 * logWeights.length, 3 * Math.sqrt(logWeights.length)));
        if (tail < SHORTEST_TAIL) {
            return Double.POSITIVE_INFINITY;
        }
        double cutoff = Math.exp(logWeights[tail]);
        double[] excesses = new double[tail];
        Arrays.setAll(excesses, i -> Math.exp(logWeights[tail - 1 - i]) - cutoff);
        if (excesses[(tail + 2) / 4 - 1] == 0) {
            return excesses[tail - 1] < 0.01 ? 0 : Double.POSITIVE_INFINITY; // equal weights, or too few distinct ones
        }
        Pareto pareto = fit(excesses);
        for (int i = 0; i < tail; i++) {
            logWeights[tail - 1 - i] = Math.min(0, Math.log(cutoff + pareto.quantile((i + 0.5) / tail)));
        }
        // A foregone result has ratios with a long tail, but all so near 1 that it does not matter.
        return pareto.shape() > CrossValidation.RELIABLE_K && 1 - cutoff < EVEN ? 0 : pareto.shape();
    }

    /** The estimate of Zhang and Stephens (2009), with the shape drawn towards 0.5 as by ten more values. */
    private static Pareto fit(double[] sorted) {
        int n = sorted.length;
        double[] grid = new double[30 + (int) Math.sqrt(n)];
        Arrays.setAll(
                grid,
                j -> 1 / sorted[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / (3 * sorted[(n + 2) / 4 - 1]));
        double[] profile = new double[grid.length];
        Arrays.setAll(profile, j -> {
            double shape = shape(grid[j], sorted);
            return n * (Math.log(-grid[j] / shape) - shape - 1);
        });
        double total = Vectors.logSumExp(profile);
        Arrays.setAll(profile, j -> Math.exp(profile[j] - total));
        double theta = Vectors.dot(grid, profile);
        double shape = shape(theta, sorted);
        return new Pareto((n * shape + 5) / (n + 10), -shape / theta);
    }

    /** The mean of log(1 - theta x). One logarithm serves many factors. */
    private static double shape(double theta, double[] values) {
        double sum = 0;
        double product = 1;
        for (double value : values) {
            product *= 1 - theta * value;
            if (product > 1e100 || product < 1e-100) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return (sum + Math.log(product)) / values.length;
    }
}
