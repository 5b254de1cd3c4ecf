package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Ties;
import dev.pairworth.dependence.Search;
import dev.pairworth.dependence.Source;
import dev.pairworth.dependence.Weight;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Orders;
import dev.pairworth.model.Model;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Candidate;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the search finds to tie the comparisons together, and which of that the model is to allow for. */
final class Diagnosis {
    /** Judges' thresholds are modelled from this gain and sd on. Tastes alone make them seem to differ somewhat. */
    private static final double THRESHOLDS_GAIN = 3;

    private static final double THRESHOLDS_SD = 0.2;

    /** Shared effects are taken to leave the error at least this share of a comparison's variance. */
    private static final double LEAST_ERROR_SHARE = 1.0 / 16;

    private final Brief brief;
    private final Search search;
    private final Set<Source> evident = new LinkedHashSet<>();
    /** The clusters, and perhaps the tastes, that the user asked for. */
    private final Set<Source> asked = new LinkedHashSet<>();
    /** The sources of dependence that the data call for in a model that they choose. */
    private final Set<Source> calledFor = new LinkedHashSet<>();

    private final List<Candidate> candidates = new ArrayList<>();
    /** The columns with a cluster's name, in quotes, that a sample could not rule out. */
    private final Set<String> unsettled = new LinkedHashSet<>();

    private final ModelChoice choice;
    private final Optional<Weight> thresholds;

    /** The share of the information in rankings that the pairs which were searched hold; 1 for pairs. */
    private final double searchedShare;
    /** Whether those pairs leave objects unlinked, so that a model of them says little of the intervals. */
    private final boolean isCutApart;

    /** With weighing, sources that no test settles are taken or left by their {@link Weight}. */
    Diagnosis(Brief brief, boolean weighs) {
        this.brief = brief;
        Comparisons given = brief.data();
        Model named = brief.named();
        ModelChoice byDesign = named != null
                ? ModelChoice.INDEPENDENT
                : brief.needsTastes() && given.judges().size() > 1
                        ? ModelChoice.withTastes(given)
                        : ModelChoice.of(given);
        Comparisons pairs = DisjointPairs.of(given);
        isCutApart = given.hasRankings() && groups(pairs) > groups(given);
        searchedShare = given.hasRankings() ? Math.min(1, pairs.total() / Orders.totalInPairs(given)) : 1;
        asked.addAll(brief.asksForTastes() ? Set.of(Source.TASTES) : Set.of());
        search = search(
                pairs,
                brief.categories()
                        .extend(named == null ? byDesign.model() : named)
                        .model(),
                weighs);
        for (Source source : search.sources()) {
            if (brief.profiles() == null || search.isAsked(source)) {
                evident.add(source);
                asked.addAll(search.isAsked(source) ? Set.of(source) : Set.of());
                calledFor.addAll(named == null && isCalledFor(source, weighs) ? Set.of(source) : Set.of());
            }
        }
        ModelChoice tested = calledFor.contains(Source.TASTES) ? ModelChoice.withTastes(given) : byDesign;
        choice = weighs ? weighTastes(tested) : tested;
        if (weighs) {
            listClusters();
        }
        boolean graded = brief.options().ties == Ties.MODEL && !given.hasRankings();
        thresholds = weighs && graded ? search.thresholds() : Optional.empty();
        thresholds.ifPresent(this::weighThresholds);
        // The preset that would be advised is refused on this scale, or is worse than the default with its ties.
        if (brief.options().scale != Scale.ERROR || (weighs && !graded)) {
            evident.remove(Source.THRESHOLDS);
        }
    }

    private boolean isCalledFor(Source source, boolean weighs) {
        return source.equals(Source.ORDER)
                ? brief.options().findsAdjustments
                : search.matters(source) || (weighs && isWantedForItsName(source));
    }

    /** In a large file a node is dear, so there it must have something at stake. */
    private boolean isWantedForItsName(Source source) {
        Weight weight = search.weights().get(source);
        return weight != null
                && source.isCluster()
                && !search.isAside(source)
                && Search.isClusterName(source.name())
                && (weight.mayMatter() || brief.data().total() < BayesianFit.MANY_ROWS);
    }

    /** Tastes that are plainly absent are left out, and those that the data lean against get a single sd. */
    private ModelChoice weighTastes(ModelChoice tested) {
        Weight weight = search.weights().get(Source.TASTES);
        if (weight == null || !tested.hasTastes() || brief.needsTastes()) {
            return tested;
        }
        candidates.add(new Candidate("judges' tastes", weight.gain(), !weight.isAbsent(), ""));
        if (weight.isAbsent()) {
            evident.remove(Source.TASTES);
            calledFor.remove(Source.TASTES);
            return ModelChoice.TASTELESS;
        }
        return weight.gain() < 0 ? ModelChoice.DOUBTFUL_TASTES : tested;
    }

    private void listClusters() {
        search.weights().forEach((source, weight) -> {
            if (source.isCluster() && !search.isAside(source) && !asked.contains(source)) {
                String column = Words.quote(source.name());
                String where = switch (source.kind()) {
                    case PAIR -> " on pairs";
                    case FIRST -> " on the first side";
                    default -> "";
                };
                boolean taken = calledFor.contains(source);
                String finding = taken && search.isPresumed(source)
                        ? column + " is named like a cluster, and the data do not rule that out, so it is allowed for."
                        : "";
                candidates.add(new Candidate("effects of " + column + where, weight.gain(), taken, finding));
                if (!taken && search.isSampled() && weight.mayMatter() && Search.isClusterName(source.name())) {
                    unsettled.add(column);
                }
            }
        });
    }

    /** The node costs the approximation a dimension for each judge, and a large fit its quickest pass. */
    private void weighThresholds(Weight weight) {
        Settings options = brief.options();
        String bar = options.sampler == Settings.Engine.EP
                ? "--sampler ep"
                : options.scale == Scale.ERROR ? "" : "--scale " + Words.keyword(options.scale);
        boolean large = brief.data().size() >= BayesianFit.MANY_ROWS;
        boolean taken = vary(weight) && bar.isEmpty() && !large;
        String finding = "Some judges " + (brief.data().grades().ties() ? "call ties" : "give mild grades")
                + " more readily than others, "
                + (taken ? "so each has thresholds of their own." : "which is left out because of " + bar + ".");
        candidates.add(
                new Candidate("judges' thresholds", weight.gain(), taken, vary(weight) && !large ? finding : ""));
        if (taken) {
            evident.add(Source.THRESHOLDS);
            calledFor.add(Source.THRESHOLDS);
        } else if (!large) {
            evident.remove(Source.THRESHOLDS);
        }
    }

    private static boolean vary(Weight thresholds) {
        return thresholds.gain() > THRESHOLDS_GAIN && thresholds.variance() > THRESHOLDS_SD * THRESHOLDS_SD;
    }

    /** Whether the judges' thresholds were found to differ, be they modelled or not. */
    boolean thresholdsVary() {
        return thresholds.filter(Diagnosis::vary).isPresent();
    }

    Search search() {
        return search;
    }

    ModelChoice choice() {
        return choice;
    }

    Set<Source> asked() {
        return asked;
    }

    Set<Source> calledFor() {
        return calledFor;
    }

    /** The sources that were asked for or are called for. */
    Set<Source> wanted() {
        return union(asked, calledFor);
    }

    boolean isEvident(Source source) {
        return evident.contains(source);
    }

    Remarks onUnsettled() {
        return unsettled.isEmpty()
                ? Remarks.NONE
                : Remarks.notice(
                        "Only a part of the data was searched, and it shows no effect of " + Words.or(unsettled)
                                + ". One too small to show there could still widen the intervals. If you expect one,"
                                + " name its column with ",
                        Flag.CLUSTER.any(),
                        ", which takes much longer.");
    }

    /** The sources that were weighed. */
    List<Candidate> candidates() {
        return candidates;
    }

    /**
     * The factor on the prior of the spread. For two objects it is about how many times as large tastes and clusters
     * make the worths. More objects tell their spread, so it fades: a wide prior would only let the scale drift.
     */
    double stretch() {
        double share = Math.max(LEAST_ERROR_SHARE, 1 - search.share(wanted()));
        return Math.pow(share, -1.0 / brief.data().objects().size());
    }

    /** Each evident source, with whether a model allows for it and what that does to its intervals. */
    List<Dependence> dependence(Model model, Set<Source> modelled, Method method) {
        List<Dependence> dependence = new ArrayList<>();
        // The overall worths are averaged over a fixed set of categories, which therefore add no uncertainty.
        Set<Source> others = new LinkedHashSet<>(modelled);
        others.removeIf(source -> Categorisation.isCategory(source, model));
        for (Source source : brief.options().advises ? evident : Set.<Source>of()) {
            boolean allowed = modelled.contains(source);
            // A ranking for the last period answers another question, so no factor compares its intervals. The search
            // takes reliabilities for tastes, so those are looked for after the fit.
            if ((!allowed || source.kind() != Dependence.Kind.TIME)
                    && !Categorisation.isCategory(source, model)
                    && (allowed || !source.equals(Source.TASTES) || !model.has(Trait.SCALES_WORTHS))) {
                Set<Source> with = union(others, Set.of(source));
                Set<Source> without = union(others, Set.of());
                without.remove(source);
                dependence.add(new Dependence(
                        source.name(),
                        source.kind(),
                        allowed,
                        ofWhole(
                                source.equals(Source.ORDER) || (allowed && Brief.hasNodes(method) && !isCutApart)
                                        ? search.modelFactor(with, without)
                                        : search.designFactor(with, without))));
            }
        }
        return dependence;
    }

    /** A design effect exceeds 1 in proportion to the information in a cluster (Kish, 1965). */
    private double ofWhole(double widening) {
        return searchedShare < 1 && widening > 1 ? Math.sqrt(1 + (widening * widening - 1) / searchedShare) : widening;
    }

    private Search search(Comparisons given, Model model, boolean weighs) {
        Settings options = brief.options();
        List<Partition> columns = brief.clusters();
        boolean ofRankings = brief.data().hasRankings();
        Set<Source> known = union(Source.in(model), asked);
        if (options.adjustments.contains(Source.ORDER.name())) {
            known.add(Source.ORDER);
        }
        // A column that a node groups by may still act in another way, but a covariate is accounted for.
        Set<String> used = Stream.concat(model.columns().stream(), options.adjustedColumns())
                .map(Texts::key)
                .collect(Collectors.toSet());
        known.forEach(source -> used.remove(Texts.key(source.name())));
        return new Search(
                given,
                new Search.Request(
                        known,
                        ofRankings
                                ? columns.stream()
                                        .map(column -> Partition.find(given, column.name())
                                                .orElseThrow())
                                        .toList()
                                : columns,
                        name -> options.advises && brief.profiles() == null && !used.contains(Texts.key(name)),
                        options.findsClusters,
                        !ofRankings,
                        weighs));
    }

    private static int groups(Comparisons data) {
        return Arrays.stream(ConnectedComponents.of(data)).max().orElseThrow();
    }

    static Set<Source> union(Set<Source> some, Set<Source> others) {
        Set<Source> all = new LinkedHashSet<>(some);
        all.addAll(others);
        return all;
    }
}
