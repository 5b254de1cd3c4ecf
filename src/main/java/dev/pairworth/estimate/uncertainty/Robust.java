package dev.pairworth.estimate.uncertainty;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.Units;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a fit's uncertainty allow for clusters, and for there being few of them or of the judges, and says how. */
public final class Robust {
    private final Design design;
    private final Clustering clustering;
    private final Workers workers;
    private final List<Partition> ways;
    private final Optional<Deletion> deletion;
    private final Optional<Sandwich> sandwich;
    /** The judges, if the method's own standard errors rest on them and they are not many. */
    private final Optional<Units> judges;
    /** The judges or clusters that are fewest, and so set the degrees of freedom. */
    private final Optional<Units> fewest;

    /**
     * The deletion is asked for only if there are clusters.
     *
     * @param byJudges whether the method's own standard errors come from how the judges differ
     */
    public Robust(
            Design design,
            Clustering clustering,
            boolean byJudges,
            Supplier<Optional<Deletion>> deletion,
            Workers workers) {
        this.design = design;
        this.clustering = clustering;
        this.workers = workers;
        ways = clustering.coarsest();
        this.deletion = ways.isEmpty() ? Optional.empty() : deletion.get();
        sandwich = this.deletion.map(own -> Sandwich.of(own, ways, workers));
        judges = byJudges && sandwich.isEmpty()
                ? Optional.of(units(Partition.ofJudges(design.data()))).filter(own -> !own.areMany())
                : Optional.empty();
        fewest = Stream.concat(ways.stream().map(this::units), judges.stream())
                .min(Comparator.comparingInt(Units::effective));
    }

    /** The clusters that a bootstrap of independent comparisons draws. */
    public Optional<Partition> resampled() {
        return ways.stream()
                .filter(way -> units(way).canBeResampled())
                .findFirst()
                .or(() -> ways.stream().findFirst());
    }

    /** A root of the parameters' covariance, from the one that ignores the clusters. */
    public double[][] root(double[][] plain) {
        return sandwich.map(own -> few() ? own.atLeast(floor(plain)) : own.root())
                .orElseGet(() -> scaled(plain, factor()));
    }

    public static double[][] scaled(double[][] root, double factor) {
        return Arrays.stream(root)
                .map(vector -> Arrays.stream(vector).map(x -> factor * x).toArray())
                .toArray(double[][]::new);
    }

    /**
     * States whose differences from the estimated one are a root of further uncertainty, from those that ignore the
     * clusters.
     */
    public List<double[]> neighbours(double[] state, Stream<double[]> plain, double reach) {
        return ways.isEmpty()
                ? plain.toList()
                : plain.map(other -> IntStream.range(0, state.length)
                                .mapToDouble(k -> state[k] + reach * factor() * (other[k] - state[k]))
                                .toArray())
                        .toList();
    }

    /** The spread by the delta method, which carries a root over to the reported values. */
    public SamplingDistribution spread(double[][] plain, Function<double[][], SamplingDistribution> carry) {
        if (sandwich.isEmpty()) {
            return finished(carry.apply(plain));
        }
        SamplingDistribution spread = sandwich.get().spread(carry);
        // A sandwich of few clusters has few directions, so the correlations come from one that was filled out.
        return finished(
                few() ? carry.apply(root(plain)).withVariances(floored(spread, carry.apply(floor(plain)))) : spread);
    }

    /**
     * The spread from replicates that drew one way alone. Drawing several at once would count what they share up to
     * three times, so the others are added in the proportion that the sandwiches give.
     */
    public SamplingDistribution spread(
            SamplingDistribution replicated,
            Partition drawn,
            double[][] plain,
            Function<double[][], SamplingDistribution> carry) {
        if (sandwich.isEmpty()) {
            return finished(replicated);
        }
        double inflation = units(drawn).inflation();
        SamplingDistribution spread = replicated.stretched(k -> inflation);
        if (ways.size() > 1 || !ways.get(0).name().equals(drawn.name())) {
            double[] all = sandwich.get().spread(carry).variances();
            double[] one = Sandwich.of(deletion.orElseThrow(), List.of(drawn), workers)
                    .spread(carry)
                    .variances();
            spread = spread.stretched(k -> one[k] > 0 ? Math.sqrt(all[k] / one[k]) : 1);
        }
        return finished(few() ? spread.withVariances(floored(spread, carry.apply(floor(plain)))) : spread);
    }

    public Map<Statistic, Double> statistics() {
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        if (!ways.isEmpty() && sandwich.isEmpty()) {
            statistics.put(Statistic.DESIGN_FACTOR, clustering.designFactor());
        }
        fewest.ifPresent(units -> statistics.put(Statistic.CLUSTER_DF, (double) units.degrees()));
        return statistics;
    }

    public Remarks remarks() {
        return Remarks.of(ways.isEmpty() ? List.of() : List.of(Message.of(notice())), warnings(), true);
    }

    private String notice() {
        String names = Words.and(ways.stream()
                .map(way -> Words.quote(way.name()) + " (" + Words.count(way.size(), "cluster") + ")")
                .toList());
        return sandwich.isPresent()
                ? "Standard errors are cluster-robust by " + names + "."
                : "This fit has no sandwich by cluster. To allow for " + names
                        + ", its standard errors were multiplied by " + Words.decimal(clustering.designFactor(), 2)
                        + ", the factor that the worths of independent comparisons would need.";
    }

    private List<Message> warnings() {
        List<Message> warnings = new ArrayList<>();
        if (!ways.isEmpty()
                && sandwich.isEmpty()
                && design.effects().stream()
                        .anyMatch(effect -> effect.regressors().isPresent())) {
            warnings.add(Message.of(
                    "The coefficients' standard errors were widened only"
                            + " as the worths' were, and may be far too small. Use ",
                    Flag.METHOD.set("bayes"),
                    "."));
        }
        fewest.filter(Units::areFew)
                .ifPresent(units -> warnings.add(Message.of(
                        units.scarcity() + ", so the standard errors are rough"
                                + (sandwich.isPresent() ? ", and are kept no smaller than the model's own" : "")
                                + ". Intervals are wide to allow for that. Use ",
                        Flag.METHOD.set("bayes"),
                        ".")));
        return warnings;
    }

    /**
     * The root of the least covariance that few clusters may give: the model's own, raised by any ways that have many.
     */
    private double[][] floor(double[][] plain) {
        List<Partition> many = new Clustering(
                        clustering.ways().stream()
                                .filter(way -> !units(way).areFew())
                                .toList(),
                        1)
                .coarsest();
        return many.isEmpty()
                ? plain
                : Sandwich.of(deletion.orElseThrow(), many, workers).atLeast(plain);
    }

    /** Few clusters may agree by chance, which is no evidence that they vary less than the model alone makes them. */
    private static double[] floored(SamplingDistribution spread, SamplingDistribution plain) {
        double[] variances = spread.variances();
        double[] least = plain.variances();
        Arrays.setAll(variances, k -> Math.max(variances[k], least[k]));
        return variances;
    }

    private SamplingDistribution finished(SamplingDistribution spread) {
        SamplingDistribution widened = sandwich.isPresent() || factor() == 1 ? spread : spread.stretched(k -> factor());
        return fewest.map(units -> widened.withDegreesOfFreedom(units.degrees()))
                .orElse(widened);
    }

    private double factor() {
        return (ways.isEmpty() ? 1 : clustering.designFactor())
                * judges.map(Units::inflation).orElse(1.0);
    }

    private boolean few() {
        return fewest.filter(Units::areFew).isPresent();
    }

    private Units units(Partition way) {
        return Units.of(design.data(), way);
    }
}
