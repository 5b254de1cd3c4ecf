package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.CyclicLeads;
import dev.pairworth.design.Design;
import dev.pairworth.design.Sds;
import dev.pairworth.design.Worths;
import dev.pairworth.design.readout.MarginalWorths;
import dev.pairworth.math.Variates;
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
import org.apache.commons.numbers.gamma.LogBeta;

/** Measures a dominance hierarchy: its steepness from the fit, and its transitivity from the data alone. */
final class Dominance {
    /** Triads grow with the cube of the objects, and those of so many are fewer than {@link Triads#MAX}. */
    private static final int MOST_OBJECTS = 200;

    /** The most triads that each draw counts. */
    private static final int MOST_REDRAWN = 100_000;

    private static final int SHAPES = 50;

    private Dominance() {}

    static Optional<Checks.Hierarchy> of(Fit fit, Design design, long seed, Workers workers) {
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
        PairIndex pairs = new PairIndex(data, false);
        Triads triads = new Triads(pairs, objects);
        double[] table = pairs.observed();
        int decided = triads.decided(table);
        if (decided == 0) {
            return Optional.of(new Checks.Hierarchy(steepness, Estimate.UNKNOWN, Double.NaN, 0))
                    .filter(found -> Double.isFinite(steepness.value()));
        }
        Triads some = triads.thinned(MOST_REDRAWN);
        int count = Replication.sets(some.size() + 10.0 * pairs.size());
        double[] shapes = shapes(table, count);
        Estimate share =
                summarise(count, workers, d -> transitive(some, redraw(table, shapes[d], Variates.seeded(seed + d))));
        return Optional.of(new Checks.Hierarchy(steepness, share, transitive(triads, table), decided));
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

    /**
     * Evenly spaced quantiles of the posterior of a, where each pair's chance is Beta(a, a). A fixed a would doubt a
     * single win as much among despots as among equals. The prior is uniform on 1 / (2a + 1), which is the correlation
     * of two meetings of a pair.
     */
    private static double[] shapes(double[] table, int count) {
        double[] grid = IntStream.range(0, SHAPES)
                .mapToDouble(k -> (SHAPES / (k + 0.5) - 1) / 2)
                .toArray();
        double[] logs = Arrays.stream(grid)
                .map(a -> IntStream.range(0, table.length / 3)
                                .mapToDouble(cell -> LogBeta.value(a + table[3 * cell], a + table[3 * cell + 2]))
                                .sum()
                        - table.length / 3.0 * LogBeta.value(a, a))
                .toArray();
        double top = Arrays.stream(logs).max().orElseThrow();
        double[] below = Arrays.stream(logs).map(log -> Math.exp(log - top)).toArray();
        Arrays.parallelPrefix(below, Double::sum);
        double[] shapes = new double[count];
        for (int d = 0, k = 0; d < count; d++) {
            while (below[k] < below[SHAPES - 1] * (d + 0.5) / count) {
                k++;
            }
            shapes[d] = grid[k];
        }
        return shapes;
    }

    /** Gives each pair with a majority one win, for the side that a draw from its beta posterior favours. */
    private static double[] redraw(double[] table, double shape, Variates random) {
        double[] drawn = new double[table.length];
        for (int e = 0; e < table.length; e += 3) {
            if (table[e] != table[e + 2]) {
                drawn[random.gamma(shape + table[e]) > random.gamma(shape + table[e + 2]) ? e : e + 2] = 1;
            }
        }
        return drawn;
    }

    private static double transitive(Triads triads, double[] table) {
        return 1 - triads.circular(table, new long[1]);
    }

    private static Estimate summarise(int count, Workers workers, IntToDoubleFunction draw) {
        List<Double> values = workers.during("hierarchy").map(count, draw::applyAsDouble);
        return Replicates.range(values.stream().mapToDouble(Double::doubleValue));
    }
}
