package dev.pairworth.estimate;

import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.IndependentEffect;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a fit's uncertainty allow for clusters, and says how. */
final class Robust {
    /** Below this a sandwich is itself too uncertain for its intervals to hold well. */
    private static final int FEW_CLUSTERS = 10;

    private final Design design;
    private final Clustering clustering;
    private final Workers workers;
    private final List<Partition> ways;
    private final Optional<Deletion> deletion;
    private final Optional<Sandwich> sandwich;

    /** The deletion is asked for only if there are clusters. */
    Robust(Design design, Clustering clustering, Supplier<Optional<Deletion>> deletion, Workers workers) {
        this.design = design;
        this.clustering = clustering;
        this.workers = workers;
        ways = clustering.coarsest();
        this.deletion = ways.isEmpty() ? Optional.empty() : deletion.get();
        sandwich = this.deletion.map(own -> Sandwich.of(own, ways, workers));
    }

    /** The clusters that a bootstrap of independent comparisons draws. */
    Optional<Partition> resampled() {
        return ways.stream().findFirst();
    }

    /** A root of the parameters' covariance, from the one that ignores the clusters. */
    double[][] root(double[][] plain) {
        return sandwich.map(Sandwich::root)
                .orElseGet(() -> Arrays.stream(plain)
                        .map(vector ->
                                Arrays.stream(vector).map(x -> factor() * x).toArray())
                        .toArray(double[][]::new));
    }

    /** States whose differences from the estimated one are a root of further uncertainty, from those that ignore the clusters. */
    List<double[]> neighbours(double[] state, Stream<double[]> plain) {
        return ways.isEmpty()
                ? plain.toList()
                : plain.map(other -> IntStream.range(0, state.length)
                                .mapToDouble(k -> state[k] + factor() * (other[k] - state[k]))
                                .toArray())
                        .toList();
    }

    /** The spread by the delta method, which carries a root over to the reported values. */
    Spread spread(double[][] plain, Function<double[][], Spread> carry) {
        return finished(sandwich.map(own -> own.spread(carry)).orElseGet(() -> carry.apply(plain)));
    }

    /**
     * The spread from replicates that drew one way alone. Drawing several at once would count what they share up to three
     * times, so the others are added in the proportion that the sandwiches give.
     */
    Spread spread(Spread replicated, Partition drawn, Function<double[][], Spread> carry) {
        if (sandwich.isEmpty() || (ways.size() == 1 && ways.get(0).name().equals(drawn.name()))) {
            return finished(replicated);
        }
        double[] all = sandwich.get().spread(carry).variances();
        double[] one = Sandwich.of(deletion.orElseThrow(), List.of(drawn), workers)
                .spread(carry)
                .variances();
        return finished(replicated.stretched(k -> one[k] > 0 ? Math.sqrt(all[k] / one[k]) : 1));
    }

    Map<String, Double> statistics() {
        return ways.isEmpty()
                ? Map.of()
                : sandwich.isEmpty() ? Map.of("design_factor", factor()) : Map.of("cluster_df", (double) degrees());
    }

    Remarks remarks() {
        if (ways.isEmpty()) {
            return Remarks.NONE;
        }
        String names = Words.and(ways.stream()
                .map(way -> Words.quote(way.name()) + " (" + Words.count(way.size(), "cluster") + ")")
                .toList());
        return new Remarks(
                List.of(
                        sandwich.isPresent()
                                ? "Standard errors are cluster-robust by " + names + "."
                                : "This fit has no sandwich by cluster. To allow for " + names
                                        + ", its standard errors were multiplied by " + Words.decimal(factor(), 2)
                                        + ", the factor that the worths of independent comparisons would need."),
                warning().stream().toList(),
                true);
    }

    private Spread finished(Spread spread) {
        if (ways.isEmpty()) {
            return spread;
        }
        return sandwich.isEmpty() ? spread.stretched(k -> factor()) : spread.withDegreesOfFreedom(degrees());
    }

    private double factor() {
        return ways.isEmpty() ? 1 : clustering.designFactor();
    }

    private Partition fewest() {
        return Collections.min(ways, Comparator.comparingInt(this::effective));
    }

    private int degrees() {
        return Math.max(1, effective(fewest()) - 1);
    }

    /** The number of equal clusters that would tell as much about a variance: (sum of n)^2 / (sum of n^2) (Kish, 1965). */
    private int effective(Partition way) {
        double[] sizes = way.sums(design.data()::count);
        return (int) Math.round(Math.pow(design.data().total(), 2) / Vectors.dot(sizes, sizes));
    }

    private Optional<String> warning() {
        if (sandwich.isEmpty()) {
            return design.blocks(IndependentEffect.class).stream().anyMatch(IndependentEffect::isCovariate)
                    ? Optional.of(
                            "The coefficients' standard errors were widened only as the worths' were, and may be far too small. Use --method bayes.")
                    : Optional.empty();
        }
        Partition way = fewest();
        return effective(way) >= FEW_CLUSTERS
                ? Optional.empty()
                : Optional.of(Words.quote(way.name()) + " has "
                        + (way.size() < FEW_CLUSTERS
                                ? "only " + Words.count(way.size(), "value")
                                : "clusters so unequal that they count as " + effective(way))
                        + ", so cluster-robust standard errors are rough, and often too small. Use --method bayes.");
    }
}
