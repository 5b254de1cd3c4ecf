package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.CyclicLeads;
import dev.pairworth.design.Design;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Worths;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.store.States;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Measures a dominance hierarchy: its steepness from the fit, and its transitivity from the data alone. */
final class Dominance {
    /** Triads grow with the cube of the objects. */
    private static final int MOST_OBJECTS = 200;

    private Dominance() {}

    static Optional<Checks.Hierarchy> of(Fit fit, Design design, Workers workers) {
        Comparisons data = design.data();
        int objects = data.objects().size();
        if (objects < 3
                || objects > MOST_OBJECTS
                || data.hasRankings()
                || data.teams().isPresent()
                || fit.isOfProfiles()
                || !data.judges().isEmpty()
                || design.variesInTime()
                || design.frame().ages()) {
            return Optional.empty();
        }
        Estimate steepness = fit.method() == Method.BAYES
                        && learnsSpread(design)
                        && followsGaps(design, fit.states().centre())
                ? steepness(design, fit.states(), workers)
                : Estimate.UNKNOWN;
        double[][] counts = triads(data);
        long triads = Math.round(Arrays.stream(counts[0]).sum() / 3);
        return Optional.of(new Checks.Hierarchy(steepness, triads == 0 ? Estimate.UNKNOWN : share(counts), triads))
                .filter(found -> triads > 0 || Double.isFinite(steepness.value()));
    }

    /** How many triads with a majority in each pair every object is in, and how many of those are transitive. */
    private static double[][] triads(Comparisons data) {
        int n = data.objects().size();
        double[][] lead = new double[n][n];
        for (int r = 0; r < data.size(); r++) {
            double wins = Integer.signum(data.outcome(r)) * data.count(r);
            lead[data.first(r)][data.second(r)] += wins;
            lead[data.second(r)][data.first(r)] -= wins;
        }
        double[][] counts = new double[2][n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < i; j++) {
                for (int k = 0; k < j && lead[i][j] != 0; k++) {
                    if (lead[j][k] != 0 && lead[k][i] != 0) {
                        boolean circle = lead[i][j] * lead[j][k] > 0 && lead[j][k] * lead[k][i] > 0;
                        for (int object : new int[] {i, j, k}) {
                            counts[0][object]++;
                            counts[1][object] += circle ? 0 : 1;
                        }
                    }
                }
            }
        }
        return counts;
    }

    /** The interval is the jackknife's, over the objects. There is none if one of them is in every triad. */
    private static Estimate share(double[][] counts) {
        double all = Arrays.stream(counts[0]).sum() / 3;
        double transitive = Arrays.stream(counts[1]).sum() / 3;
        int n = counts[0].length;
        double[] without = IntStream.range(0, n)
                .mapToDouble(i -> (transitive - counts[1][i]) / (all - counts[0][i]))
                .toArray();
        double reach = 1.96 * (n - 1) * Math.sqrt(Vectors.variance(without) / n);
        double share = transitive / all;
        return new Estimate(share, Math.max(0, share - reach), Math.min(1, share + reach));
    }

    /** A fixed wide prior spreads the worths, and its interval of steepness then misses a third of the time. */
    private static boolean learnsSpread(Design design) {
        return Worths.of(design).own().stream()
                .allMatch(term -> term.prior().filter(Sds::estimated).isPresent());
    }

    /** Whether two objects' chances follow from the gap between their worths, and from the variance of tastes. */
    private static boolean followsGaps(Design design, double[] state) {
        return new MarginalWorths(design).isMean()
                && design.hasOnlyMean()
                && design.effects().stream()
                        .noneMatch(effect -> effect instanceof CyclicLeads
                                || (effect.groups().isPresent()
                                        && effect.worthTerms().isEmpty()
                                        && effect.tasteVariance(state) == 0));
    }

    private static Estimate steepness(Design design, States states, Workers workers) {
        Worths worths = Worths.of(design);
        int objects = design.data().objects().size();
        int count = Math.min(states.size(), Replication.sets(objects * objects));
        return summarise(count, workers, d -> {
            double[] state = states.get(d, count);
            return steepness(design, state, worths.at(state));
        });
    }

    /**
     * With every pair's chances known, a normalised David's score is the sum of an object's chances. The slope of those
     * sums on the ranks is the mean of 2p - 1 over the pairs, each weighted by its gap in rank.
     */
    private static double steepness(Design design, double[] state, double[] worths) {
        double[] sorted = Arrays.stream(worths).sorted().toArray();
        // Worths that vary between clusters bring chances nearer to a half, as a wider error does.
        double variance = design.effects().stream()
                .mapToDouble(effect -> effect.tasteVariance(state))
                .sum();
        double[] point = Channel.lead(0);
        point[Channel.NOISE.index()] =
                0.5 * Math.log1p(variance / Math.pow(design.likelihood().errorSd(state), 2));
        int n = sorted.length;
        double sum = 0;
        for (int high = 1; high < n; high++) {
            for (int low = 0; low < high; low++) {
                point[Channel.MEAN.index()] = sorted[high] - sorted[low];
                sum += (high - low) * (2 * design.likelihood().expectedScore(state, point) - 1);
            }
        }
        return 6 * sum / (n * (n * n - 1.0));
    }

    private static Estimate summarise(int count, Workers workers, IntToDoubleFunction draw) {
        List<Double> values = workers.during("hierarchy").map(count, draw::applyAsDouble);
        return Replicates.range(values.stream().mapToDouble(Double::doubleValue));
    }
}
