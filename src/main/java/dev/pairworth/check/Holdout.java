package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Projection;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Observations that are scored by a new fit without them.
 *
 * @param starts the row of the held-out data in which each begins
 * @param scores the log predictive probability of one copy of each
 * @param variance that of the Monte Carlo error in the total
 */
record Holdout(int[] starts, double[] scores, double variance, boolean settled) {
    private static final int MAX_DRAWS = 1000;
    /** The number of batches of successive draws, from whose spread the Monte Carlo error is estimated. */
    private static final int BATCHES = 10;

    static Holdout of(Design training, Comparisons held, Sampling sampling, long seed) {
        Sampling.Sample sample = sampling.sample(training, seed);
        Projection projection = new Projection(training, held);
        int[] starts = projection.design().data().starts();
        UnaryOperator<double[]> forecast = projection.design().responses().forecast(projection, Variates.seeded(~seed));
        double[][] batches = predict(forecast, starts.length, sample.states());
        double[] scores = Arrays.stream(batches)
                .mapToDouble(own -> Vectors.logSumExp(own) - Math.log(BATCHES))
                .toArray();
        // By the delta method, a batch moves the total by the sum of its probabilities over their means.
        double[] totals = new double[BATCHES];
        for (int r = 0; r < starts.length; r++) {
            for (int b = 0; b < BATCHES; b++) {
                totals[b] += held.observed(starts[r]) * Math.exp(batches[r][b] - scores[r]);
            }
        }
        return new Holdout(starts, scores, Vectors.variance(totals) / BATCHES, sample.settled());
    }

    /** The log of each observation's mean probability in each batch of draws. */
    private static double[][] predict(UnaryOperator<double[]> forecast, int count, States states) {
        int each = Math.min(MAX_DRAWS, states.size()) / BATCHES;
        double[][] logMeans = new double[count][BATCHES];
        double[][] logs = new double[logMeans.length][each];
        for (int b = 0; b < BATCHES; b++) {
            for (int d = 0; d < each; d++) {
                double[] scores = forecast.apply(states.get(b * each + d, BATCHES * each));
                for (int r = 0; r < logs.length; r++) {
                    logs[r][d] = scores[r];
                }
            }
            for (int r = 0; r < logs.length; r++) {
                logMeans[r][b] = Vectors.logSumExp(logs[r]) - Math.log(each);
            }
        }
        return logMeans;
    }
}
