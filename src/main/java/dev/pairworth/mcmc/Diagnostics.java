package dev.pairworth.mcmc;

import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import dev.pairworth.result.Parameter;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;

/**
 * Summaries of draws, with the rank-normalised split R-hat and the effective sample sizes of Vehtari, Gelman, Simpson,
 * Carpenter and Bürkner (2021). One instance serves all parameters whose chains have the same shape.
 */
public final class Diagnostics {
    /** The normal score of each rank, by half steps because tied draws share the mean of their ranks. */
    private final double[] scores;

    public Diagnostics(int chains, int length) {
        int count = 2 * chains * (length / 2);
        scores = new double[2 * count];
        Arrays.setAll(scores, twice -> Normal.quantile((twice / 2.0 + 1 - 0.375) / (count + 0.25)));
    }

    public Parameter summarise(String name, double[][] chains) {
        double[] sorted = sorted(chains);
        double lower = Vectors.quantile(sorted, 0.025);
        double upper = Vectors.quantile(sorted, 0.975);
        if (sorted[0] == sorted[sorted.length - 1]) {
            return Parameter.estimated(name, lower, 0, lower, upper, Double.NaN);
        }
        double sd = Math.sqrt(Vectors.variance(sorted));
        double median = (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
        double[][] halves = split(chains);
        double[][] bulk = normalScores(halves);
        double rhat = Math.max(rhat(bulk), rhat(normalScores(map(halves, x -> Math.abs(x - median)))));
        double tail = Math.min(
                essBelow(halves, Vectors.quantile(sorted, 0.05)), essBelow(halves, Vectors.quantile(sorted, 0.95)));
        return new Parameter(
                name,
                Vectors.mean(sorted),
                sd,
                lower,
                upper,
                rhat,
                ess(bulk),
                tail,
                sd / Math.sqrt(ess(halves)),
                Double.NaN);
    }

    private static double essBelow(double[][] chains, double bound) {
        return ess(map(chains, x -> x <= bound ? 1 : 0));
    }

    private static double rhat(double[][] chains) {
        int n = chains[0].length;
        double within = Arrays.stream(chains).mapToDouble(Vectors::variance).sum() / chains.length;
        return Math.sqrt(varianceOfMeans(chains) / within + (n - 1.0) / n);
    }

    /** Sums autocorrelations in pairs while these are positive, and makes them fall (Geyer, 1992). */
    private static double ess(double[][] chains) {
        int n = chains[0].length;
        Autocovariance autocovariance = new Autocovariance(chains);
        double within = autocovariance.at(0) * n / (n - 1);
        double total = autocovariance.at(0) + varianceOfMeans(chains);
        if (n < 6 || total == 0) {
            return Double.NaN;
        }
        IntToDoubleFunction correlation = lag -> 1 - (within - autocovariance.at(lag)) / total;
        double even = 1;
        double pair = even + correlation.applyAsDouble(1);
        double least = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int lag = 0; lag < n - 5 && pair > 0; lag += 2) {
            least = Math.min(least, pair);
            sum += least;
            even = correlation.applyAsDouble(lag + 2);
            pair = even + correlation.applyAsDouble(lag + 3);
        }
        // The last even term steadies the estimate for antithetic chains, and the floor bounds it.
        double time = 2 * sum - 1 + (even > 0 || pair >= 0 ? even : 0);
        double count = (double) chains.length * n;
        return count / Math.max(time, 1 / Math.log10(count));
    }

    private static double varianceOfMeans(double[][] chains) {
        return Vectors.variance(Arrays.stream(chains).mapToDouble(Vectors::mean).toArray());
    }

    private double[][] normalScores(double[][] chains) {
        double[] sorted = sorted(chains);
        return map(chains, x -> scores[Vectors.countBelow(sorted, x) + Vectors.countBelow(sorted, Math.nextUp(x)) - 1]);
    }

    /** Halves each chain, leaving out the middle draw of an odd number. */
    private static double[][] split(double[][] chains) {
        int length = chains[0].length;
        double[][] halves = new double[2 * chains.length][];
        for (int c = 0; c < chains.length; c++) {
            halves[2 * c] = Arrays.copyOf(chains[c], length / 2);
            halves[2 * c + 1] = Arrays.copyOfRange(chains[c], length - length / 2, length);
        }
        return halves;
    }

    private static double[] sorted(double[][] chains) {
        int length = chains[0].length;
        double[] all = new double[chains.length * length];
        for (int c = 0; c < chains.length; c++) {
            System.arraycopy(chains[c], 0, all, c * length, length);
        }
        Arrays.sort(all);
        return all;
    }

    private static double[][] map(double[][] chains, DoubleUnaryOperator function) {
        double[][] mapped = new double[chains.length][chains[0].length];
        for (int c = 0; c < chains.length; c++) {
            for (int i = 0; i < chains[c].length; i++) {
                mapped[c][i] = function.applyAsDouble(chains[c][i]);
            }
        }
        return mapped;
    }
}
