package dev.pairworth.dependence;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.result.Dependence;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds what ties a set of comparisons together, and how much each source does to the uncertainty of the worths. */
public final class Search {
    /** A source is worth a node if it changes the worths' variance by this factor, which is their intervals by 5%. */
    private static final double MATERIAL = 1.1;
    /**
     * Effects on the first side with this share of the error's variance are worth a node for the noise that they
     * explain.
     */
    private static final double MATERIAL_NOISE = 0.15;

    private static final double EVIDENT_ORDER = 3;
    /** Tastes alone make judges differ somewhat in their ties, so the log thresholds must vary by this much. */
    private static final double EVIDENT_THRESHOLD_SD = 0.4;

    private static final double EVIDENT_THRESHOLD_GAIN = 5;

    /**
     * What to look for.
     *
     * @param given the sources that the model has
     * @param asked partitions of the data's rows that the user named as clusters
     * @param open whether a column may be searched
     * @param clusters whether such a column may be found to be a cluster or a category, and not only to hold time
     * @param ofPairs whether a cluster may act on pairs as such, which it cannot in rankings
     * @param presumes whether a column with a cluster's name is taken unless it is {@linkplain Weight#isAbsent absent}
     */
    public record Request(
            Set<Source> given,
            List<Partition> asked,
            Predicate<String> open,
            boolean clusters,
            boolean ofPairs,
            boolean presumes) {}

    private final Sample sample;
    private final Predicate<String> isOpen;
    private final QuickFit fit;
    private final Moments moments;
    /** The kernel X D^-1 X', with D the diagonal of the worths' precision: about the hat matrix of the fit. */
    private final Component worths;

    private final Set<Source> given = new LinkedHashSet<>();
    private final List<String> groupings = new ArrayList<>();
    private final Map<Source, Candidate> found = new LinkedHashMap<>();
    private final Map<Source, Weight> weights = new LinkedHashMap<>();
    private final Set<Source> presumed = new LinkedHashSet<>();
    private final Widening widening;
    private final Optional<Weight> thresholds;
    private final Map<List<Object>, Double> modelVariances = new HashMap<>();

    public Search(Comparisons data, Request request) {
        List<Partition> named = new ArrayList<>(request.asked());
        for (Source source : request.given()) {
            Optional<Partition> column = Partition.find(data, source.name())
                    .filter(any -> source.isCluster() || source.kind() == Dependence.Kind.TIME);
            column.ifPresent(named::add);
            if (column.isPresent()
                    || source.equals(Source.ORDER)
                    || (source.name().equals(Partition.JUDGE) && !data.judges().isEmpty())) {
                given.add(new Source(column.map(Partition::name).orElse(source.name()), source.kind()));
            }
        }
        isOpen = request.open();
        sample = Sample.of(data, name -> Screen.mayGroup(Measure.stem(name)) && isOpen.test(Measure.stem(name)), named);
        SideOrder sideOrder = SideOrder.of(sample);
        fit = new QuickFit(sample, sideOrder == SideOrder.VARIED);
        moments = new Moments(fit.residuals());
        worths = fit.objects().scaled(i -> 1 / Math.sqrt(fit.equations().diagonal()[i]));
        Selection selection = select(request, sideOrder);
        selection.taken().forEach(candidate -> found.put(candidate.source(), candidate));
        widening = widening(found.isEmpty() ? moments.estimate(List.of()) : selection.estimate());
        thresholds = weighThresholds();
    }

    /** Whether the order of the sides varies enough for an effect of it to be told from the worths. */
    public static boolean orderVaries(Comparisons data) {
        return SideOrder.of(Sample.of(data, name -> false, List.of())) == SideOrder.VARIED;
    }

    /** Whether a column has one of the usual names of a cluster. */
    public static boolean isClusterName(String column) {
        return Screen.CLUSTER_NAME.matcher(Texts.key(column)).matches();
    }

    /**
     * Whether some objects are listed first far more often than others, so that an effect of order moves their worths.
     */
    public boolean orderIsConfounded() {
        return fit.orderIsConfounded();
    }

    /** The open columns that predict the outcome beside the worths, strongest first. A side's has no prefix. */
    public List<String> predictors() {
        return new Predictors(sample, fit, widening, found).find(isOpen);
    }

    /** The levels of a column that was searched. */
    public List<String> levels(String column) {
        return Objects.requireNonNull(sample.columns().get(column)).levels();
    }

    /** The searched columns that group the comparisons, whether or not those go together. */
    public List<String> groupings() {
        return List.copyOf(groupings);
    }

    /** The given sources, those of the columns that were asked for, and all that are evident. */
    public Set<Source> sources() {
        Set<Source> sources = new LinkedHashSet<>(found.keySet());
        if (given.contains(Source.ORDER)
                || (fit.hasOrder() && Math.abs(widening.orderZ(components(sources))) > EVIDENT_ORDER)) {
            sources.add(Source.ORDER);
        }
        if (given.contains(Source.THRESHOLDS)
                || thresholds.filter(Search::isEvident).isPresent()) {
            sources.add(Source.THRESHOLDS);
        }
        return sources;
    }

    /** What the scores say of the judges' tastes, of the sources found, and of columns with a cluster's name. */
    public Map<Source, Weight> weights() {
        return weights;
    }

    /** Whether it was taken for its column's name, though it is not evident. */
    public boolean isPresumed(Source source) {
        return presumed.contains(source);
    }

    /** About the share of a comparison's variance, beside the worths, that some sources account for. */
    public double share(Set<Source> sources) {
        return found.values().stream()
                .filter(candidate -> sources.contains(candidate.source()))
                .mapToDouble(candidate -> candidate.loadings() * widening.variance(candidate.component()))
                .sum();
    }

    public boolean isAsked(Source source) {
        return hasStanding(source, Candidate.Standing.ASKED);
    }

    /** Whether it is a category or time, which a model could allow for only by answering another question. */
    public boolean isAside(Source source) {
        return hasStanding(source, Candidate.Standing.ASIDE);
    }

    /**
     * Whether a cluster or the tastes change the intervals enough for a node, beside all other sources but categories.
     */
    public boolean matters(Source source) {
        Candidate candidate = found.get(source);
        boolean drifts = found.containsKey(new Source(source.name(), Dependence.Kind.TIME));
        return candidate != null && !isAside(source) && !drifts && changes(candidate, found.values(), widening);
    }

    /** How many times as uncertain worths that ignore all sources truly are with some of them, as with others. */
    public double designFactor(Set<Source> with, Set<Source> without) {
        return Math.sqrt(widening.designEffect(components(with)) / widening.designEffect(components(without)));
    }

    /** How many times as wide the intervals are in a model with some sources, as in one with others. */
    public double modelFactor(Set<Source> with, Set<Source> without) {
        boolean ofOrder = with.contains(Source.ORDER) != without.contains(Source.ORDER);
        if (sample.share() < 1 && !ofOrder) {
            return designFactor(with, without); // thinning shrinks the clusters
        }
        double ratio = modelVariance(with) / modelVariance(without);
        return ratio > 0 ? Math.sqrt(ratio) : 1;
    }

    private double modelVariance(Set<Source> sources) {
        List<Component> present = components(sources).stream()
                .filter(component -> widening.variance(component) > 0)
                .toList();
        boolean withOrder = fit.hasOrder() && sources.contains(Source.ORDER);
        return modelVariances.computeIfAbsent(
                List.of(present, withOrder), key -> widening.modelVariance(present, withOrder));
    }

    private boolean hasStanding(Source source, Candidate.Standing standing) {
        return Optional.ofNullable(found.get(source))
                .filter(candidate -> candidate.standing() == standing)
                .isPresent();
    }

    private List<Component> components(Set<Source> sources) {
        return found.values().stream()
                .filter(candidate -> sources.contains(candidate.source()))
                .map(Candidate::component)
                .toList();
    }

    private Widening widening(Moments.Estimate estimate) {
        return new Widening(sample, fit, moments, worths, estimate);
    }

    private Selection select(Request request, SideOrder sideOrder) {
        Candidates maker = new Candidates(sample, fit.objects(), sideOrder, request.ofPairs());
        List<Candidate> candidates = candidates(request, maker, new Screen(sample, fit));
        // Pairs that depart from the worths would pass for any column's effects, unless the column is the pair's only
        // item.
        boolean items = !sample.hasMostPairs()
                && candidates.stream()
                        .anyMatch(candidate -> candidate.source().kind() == Dependence.Kind.PAIR
                                && moments.overlap(candidate.component(), candidate.component())
                                        > 0.8 * moments.overlap(maker.pairs(), maker.pairs()));
        Selection selection = new Selection(
                fit,
                moments,
                fit.hasOrder() ? List.of(worths, Component.of(sample.whole(), e -> 1)) : List.of(worths),
                items ? List.of() : List.of(maker.pairs()));
        selection.run(
                candidates,
                (candidate, estimate) -> candidate.standing() == Candidate.Standing.ASKED
                        || changes(candidate, selection.taken(), widening(estimate)));
        for (Partition column : request.asked()) {
            if (selection.taken().stream()
                    .noneMatch(taken ->
                            taken.source().isCluster() && taken.source().name().equals(column.name()))) {
                candidates.stream()
                        .filter(candidate -> candidate.source().isCluster()
                                && candidate.source().name().equals(column.name()))
                        .findFirst()
                        .ifPresent(selection.taken()::add);
            }
        }
        if (request.presumes()) {
            weigh(candidates, selection);
        }
        return selection;
    }

    /** Weighs the judges and all that was found, and then takes the columns with a cluster's name that may act. */
    private void weigh(List<Candidate> candidates, Selection selection) {
        List<Candidate> taken = selection.taken();
        for (Candidate candidate : candidates) {
            boolean named = candidate.standing() == Candidate.Standing.LIKELY;
            boolean open = named
                    && taken.stream()
                            .noneMatch(other ->
                                    other.column().size() == candidate.column().size()
                                            && other.column().isNestedIn(candidate.column()));
            if (open
                    || candidate.source().equals(Source.TASTES)
                    || (taken.contains(candidate) && candidate.standing() != Candidate.Standing.GIVEN)) {
                Weight weight = weight(candidate, selection);
                weights.put(candidate.source(), weight);
                if (open && !weight.isAbsent()) {
                    taken.add(candidate);
                    presumed.add(candidate.source());
                }
            }
        }
    }

    private Weight weight(Candidate candidate, Selection selection) {
        Component component = candidate.component();
        Moments.Estimate estimate =
                selection.taken().contains(candidate) ? selection.estimate() : selection.estimate(candidate);
        double inflation = selection.inflation(candidate, estimate);
        return new Weight(
                estimate.variance(component),
                moments.gain(component, estimate, inflation, candidate.loadings()),
                changes(candidate, selection.taken(), widening(estimate.atMost(component, inflation))));
    }

    private List<Candidate> candidates(Request request, Candidates maker, Screen screen) {
        Map<Source, Candidate> candidates = new LinkedHashMap<>();
        Consumer<Candidate> add = candidate -> candidates.putIfAbsent(candidate.source(), candidate);
        for (Source source : given) {
            Partition column = sample.columns().get(source.name());
            if (column != null && !source.equals(Source.THRESHOLDS)) {
                add.accept(maker.of(column, source.kind(), Candidate.Standing.GIVEN));
            }
        }
        for (Partition column : sample.columns().values()) {
            if (column.name().equals(Partition.JUDGE)) {
                add.accept(maker.of(column, Dependence.Kind.TASTES, Candidate.Standing.POSSIBLE));
            } else if (request.asked().stream().anyMatch(asked -> asked.name().equals(column.name()))) {
                maker.clusters(column, Candidate.Standing.ASKED).forEach(add);
            } else if (Screen.mayGroup(column.name())) {
                Screen.Verdict verdict = screen.of(column);
                groupings.addAll(verdict == Screen.Verdict.NOTHING ? List.of() : List.of(column.name()));
                maker.of(column, verdict).stream()
                        .filter(candidate -> candidate.source().kind() == Dependence.Kind.TIME
                                ? candidates.keySet().stream().noneMatch(other -> other.kind() == Dependence.Kind.TIME)
                                : request.clusters())
                        .forEach(add);
            }
        }
        return List.copyOf(candidates.values());
    }

    private static boolean changes(Candidate candidate, Collection<Candidate> others, Widening widening) {
        List<Component> without = others.stream()
                .filter(other -> !other.equals(candidate)
                        && (other.standing() != Candidate.Standing.ASIDE
                                || other.source().kind() == Dependence.Kind.TIME))
                .map(Candidate::component)
                .toList();
        double ratio = widening.designEffect(Stream.concat(without.stream(), Stream.of(candidate.component()))
                        .toList())
                / widening.designEffect(without);
        return Math.max(ratio, 1 / ratio) > MATERIAL
                || (candidate.source().kind() == Dependence.Kind.FIRST
                        && widening.variance(candidate.component()) > MATERIAL_NOISE);
    }

    private static boolean isEvident(Weight thresholds) {
        return thresholds.gain() > EVIDENT_THRESHOLD_GAIN
                && thresholds.variance() > EVIDENT_THRESHOLD_SD * EVIDENT_THRESHOLD_SD;
    }

    /** What the scores say of the variance of the judges' log thresholds, where there are any. */
    public Optional<Weight> thresholds() {
        return thresholds;
    }

    /** Whether only a part of the comparisons was searched. */
    public boolean isSampled() {
        return sample.share() < 1;
    }

    private Optional<Weight> weighThresholds() {
        Partition judges = sample.columns().get(Partition.JUDGE);
        if (judges == null || judges.size() < 2 || sample.data().grades().thresholds() == 0) {
            return Optional.empty();
        }
        Component byJudge = Component.of(judges, e -> 1);
        Moments own = new Moments(fit.thresholdResiduals());
        Moments.Estimate estimate = own.estimate(List.of(Component.of(sample.whole(), e -> 1), byJudge));
        return Optional.of(new Weight(estimate.variance(byJudge), own.gain(byJudge, estimate, 1, 0), false));
    }
}
