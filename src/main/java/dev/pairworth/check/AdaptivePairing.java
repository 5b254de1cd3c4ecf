package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Looks for pairs that were chosen from earlier results, as in a Swiss tournament or adaptive comparative judgement.
 * Winners then meet winners, so the fitted worths of opponents are correlated. Sparse schedules give some correlation
 * by themselves, and a parametric bootstrap measures that: the same schedule, with the worths dealt out at random.
 */
record AdaptivePairing(Comparisons data, AdjustedBradleyTerry.Pairs pairs, long seed, Workers workers) {
    private static final int REPLICATES = 40;
    private static final double EVIDENT_Z = 3.5;

    /** The least excess of the correlation that is worth telling. */
    private static final double MATERIAL = 0.15;

    /** The reliability is the share of the worths' variance that is real if the pairing was not adaptive. */
    boolean isEvident(double[] worths, double reliability) {
        double observed = correlation(worths);
        if (!(observed > MATERIAL)) {
            return false;
        }
        double shrinkage = Math.sqrt(Math.max(0, reliability));
        double[] replicates = workers
                .during("pairing")
                .map(REPLICATES, k -> replicate(worths, shrinkage, Variates.seeded(~seed - k)))
                .stream()
                .mapToDouble(each -> each)
                .filter(Double::isFinite)
                .toArray();
        return replicates.length > REPLICATES / 2
                && observed - Vectors.mean(replicates)
                        > Math.max(MATERIAL, EVIDENT_Z * Math.sqrt(Vectors.variance(replicates)));
    }

    private double replicate(double[] worths, double shrinkage, Variates random) {
        Double[] dealt = Arrays.stream(worths)
                .mapToObj(worth -> Double.isNaN(worth) ? 0 : shrinkage * worth)
                .toArray(Double[]::new);
        random.shuffle(dealt);
        double[] scores = IntStream.range(0, data.size())
                .mapToDouble(r -> {
                    double trials = Math.max(1, Math.ceil(data.count(r)));
                    double chance = 1 / (1 + Math.exp(dealt[data.second(r)] - dealt[data.first(r)]));
                    return random.binomial(trials, chance) / trials;
                })
                .toArray();
        return correlation(pairs.fit(r -> true, r -> scores[r], ScaleCheck.ADJUSTMENT, 1e-3, 100)
                .worths());
    }

    /** Between the worths of a comparison's two sides, taken both ways round. */
    private double correlation(double[] worths) {
        double[] sums = new double[4];
        for (int r = 0; r < data.size(); r++) {
            double a = worths[data.first(r)];
            double b = worths[data.second(r)];
            if (data.count(r) > 0) {
                Vectors.addScaled(sums, data.count(r), new double[] {1, (a + b) / 2, (a * a + b * b) / 2, a * b});
            }
        }
        double level = sums[1] * sums[1] / sums[0];
        return (sums[3] - level) / (sums[2] - level);
    }
}
