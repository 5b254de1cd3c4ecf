package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.DisjointPairs;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Profiles;
import dev.pairworth.dependence.Search;
import dev.pairworth.dependence.Source;
import dev.pairworth.design.ConnectedComponents;
import dev.pairworth.design.Design;
import dev.pairworth.design.Orders;
import dev.pairworth.engine.EngineChoice;
import dev.pairworth.engine.Engines;
import dev.pairworth.engine.Feature;
import dev.pairworth.estimate.uncertainty.Clustering;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settles what is fitted: the model that the user named or the data suggest, and what ties the comparisons together.
 */
final class Specification {
    static final String MEMBERS = "members";

    private static final String ORDERLESS =
            "The order of the sides does not vary, or is that of winner and loser, so judges get no position bias.";

    /** Up to this many rows, a fit keeps every column that groups them, so that a check can leave its levels out. */
    private static final int ROWS_KEPT_WHOLE = 200_000;
    /** Fewer judges are too few for a sandwich to take them up unasked. */
    private static final int FEWEST_ROBUST_JUDGES = 5;

    private final @Nullable Model named;
    /** Where the alternatives are profiles. Its model is then the named one, and nothing is searched for. */
    private final @Nullable ProfileModel profiles;

    private final Settings options;
    private final Comparisons data;
    private final Search search;
    private final Set<Source> evident;
    /** The clusters, and perhaps the tastes, that the user asked for. */
    private final Set<Source> asked = new LinkedHashSet<>();
    /** The sources of dependence that the data call for in a model that they choose. */
    private final Set<Source> calledFor = new LinkedHashSet<>();

    private final boolean clustersJudges;
    private final ModelChoice choice;
    private final List<String> abandoned;
    private final List<String> idle;

    private final Categorisation categories;

    /** The share of the information in rankings that the pairs which were searched hold; 1 for pairs. */
    private final double searchedShare;
    /** Whether those pairs leave objects unlinked, so that a model of them says little of the intervals. */
    private final boolean isCutApart;

    Specification(Comparisons read, @Nullable Model asNamed, Settings options) {
        this(read, asNamed, options, false);
    }

    /** A model that is to be fitted as a {@link #pair} must suit a frequentist method too. */
    Specification(Comparisons read, @Nullable Model asNamed, Settings options, boolean paired) {
        boolean orderless =
                asNamed != null && asNamed.has(Trait.SCALES_WORTHS) && asNamed.hasOrder() && !Search.orderVaries(read);
        boolean ofProfiles = Profiles.areIn(read);
        Model wanted = asNamed != null && orderless ? asNamed.without(Model::hasOrder) : asNamed;
        this.options = options;
        // Pairwise likelihood fits rankings only with tastes.
        boolean byPairs = read.hasRankings() && options.method == Method.PAIRWISE;
        boolean nameless = read.hasRankings()
                && read.judges().isEmpty()
                && !ofProfiles
                && (wanted == null ? byPairs : OwnJudges.areNeededBy(wanted));
        NamedColumns names = new NamedColumns(wanted, options);
        Comparisons given = nameless ? OwnJudges.given(names.in(read)) : names.in(read);
        List<Partition> columns = askedColumns(given, names);
        clustersJudges = asked.contains(Source.TASTES);
        profiles = ofProfiles ? modelProfiles(given, wanted, columns, paired) : null;
        named = profiles == null ? wanted : profiles.model();
        categories = Categorisation.of(given, options);
        if (options.method != Method.BAYES) {
            categories.requirePosterior();
        }
        boolean needsTastes = asked.contains(Source.TASTES)
                || options.scale == Scale.CORRELATION
                || options.method == Method.LIMITED
                || byPairs
                || options.against != null;
        ModelChoice byDesign = named != null
                ? ModelChoice.INDEPENDENT
                : needsTastes && given.judges().size() > 1 ? ModelChoice.withTastes(given) : ModelChoice.of(given);
        Comparisons pairs = DisjointPairs.of(given);
        isCutApart = given.hasRankings() && groups(pairs) > groups(given);
        searchedShare = given.hasRankings() ? Math.min(1, pairs.total() / Orders.totalInPairs(given)) : 1;
        search = search(
                pairs,
                categories.extend(named == null ? byDesign.model() : named).model(),
                columns,
                given.hasRankings());
        evident = search.sources().stream()
                .filter(source -> !ofProfiles || search.isAsked(source))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        evident.stream().filter(search::isAsked).forEach(asked::add);
        evident.stream()
                .filter(source -> named == null
                        && (source.equals(Source.ORDER) ? options.findsAdjustments : search.matters(source)))
                .forEach(calledFor::add);
        choice = calledFor.contains(Source.TASTES) ? ModelChoice.withTastes(given) : byDesign;
        abandoned = options.findsClusters ? given.spare().abandoned() : List.of();
        data = fitted(given);
        idle = new ArrayList<>(IdleOptions.ofInput(options, read, named));
        if (nameless) {
            idle.add(OwnJudges.notice(given));
        }
        noteIgnoredJudges(given);
        if (orderless) {
            idle.add(ORDERLESS);
        }
    }

    /** Judges differ in their coefficients there, and not in tastes for the slots. */
    private ProfileModel modelProfiles(
            Comparisons given, @Nullable Model wanted, List<Partition> clusters, boolean paired) {
        if (!clusters.isEmpty() && hasNodes(options.method)) {
            Profiles.requireObjects(given, "With this method, --cluster on another column than the judges'");
        }
        ProfileModel.Judges judges = !hasNodes(options.method)
                ? ProfileModel.Judges.ALIKE
                : asked.remove(Source.TASTES)
                        ? ProfileModel.Judges.DIFFER
                        : paired ? ProfileModel.Judges.ALIKE : ProfileModel.Judges.BY_DESIGN;
        return new ProfileModel(given, wanted, options, judges);
    }

    private void noteIgnoredJudges(Comparisons given) {
        if (given.hasRankings()
                && profiles == null
                && named != null
                && !evident.contains(Source.TASTES)
                && named.nodes().values().stream().noneMatch(Node::needsJudges)
                && ModelChoice.of(given).hasTastes()) {
            idle.add("Judges meet the same objects again, and this model takes their observations as"
                    + " independent. 'pairworth check' tests that, and --cluster judge allows for their tastes.");
        }
    }

    /** What a method is to fit. */
    Problem problem(Method method) {
        idle.addAll(IdleOptions.ofMethods(options, List.of(method)));
        return hasNodes(method)
                ? withNodes(graph(choice, true), union(asked, calledFor), method, "This fit")
                : frequentist(feasible(List.of(method)), method);
    }

    /** Whether a method can give each cluster a random effect. */
    private static boolean hasNodes(Method method) {
        return Engines.of(method).accepts(Feature.SHARED_EFFECTS);
    }

    /** A posterior and a frequentist fit of one graph. The posterior has nodes for the clusters that were asked for. */
    List<Problem> pair() {
        categories.requirePosterior();
        List<Method> methods = options.method == Method.BAYES
                ? (named != null && named.has(Trait.CONDITIONS_WORTHS)
                        ? List.of(Method.ML)
                        : List.of(Method.PAIRWISE, Method.ML))
                : List.of(options.method);
        Graph graph = feasible(methods);
        Method method =
                options.method == Method.BAYES ? EngineChoice.counterpart(methods, design(graph)) : options.method;
        idle.addAll(IdleOptions.ofMethods(options, List.of(Method.BAYES, method)));
        return List.of(
                withNodes(graph, asked, Method.BAYES, "The posterior"),
                method == Method.LAPLACE ? withNodes(graph, asked, method, "This fit") : frequentist(graph, method));
    }

    private Design design(Graph graph) {
        return Designs.of(graph.extension().model(), data);
    }

    /** A model without nodes for clusters, with the reason for it if the data chose it. */
    private record Graph(Extension extension, @Nullable String reason, Remarks remarks) {}

    private Graph graph(ModelChoice preset, boolean withFindings) {
        Link link = options.link == null && options.method == Method.PAIRWISE ? Link.PROBIT : options.link;
        Model model = named == null ? preset.model(data, link) : named;
        List<String> covariates = new ArrayList<>(options.adjustments);
        if (withFindings && calledFor.contains(Source.ORDER)) {
            boolean ambiguous = Stream.of(data.objectTable(), data.judgeTable())
                    .anyMatch(table -> table.columns().containsKey(Source.ORDER.name()));
            covariates.add((ambiguous ? "comparisons/" : "") + Source.ORDER.name());
        }
        // Fixed worths have a free level, which is already the worth of one member more.
        if (withFindings
                && options.findsAdjustments
                && named == null
                && !data.hasEqualSides()
                && !preset.equals(ModelChoice.INDEPENDENT)) {
            covariates.add(MEMBERS);
        }
        Extension adjusted = categories
                .extend(options.link == null ? model : model.withLink(options.link))
                .adjusted(covariates.stream().distinct().toList(), data);
        UsualAdvantages usual = UsualAdvantages.of(
                adjusted.model(),
                data,
                options.method == Method.BAYES,
                covariate -> withFindings
                        && options.findsAdjustments
                        && profiles == null
                        && (named == null || covariates.contains(covariate)));
        if (profiles != null) {
            return new Graph(adjusted, profiles.reason(), profiles.remarks());
        }
        return new Graph(
                adjusted.adjusted(usual.added(), data), named == null ? preset.reason() : null, usual.remarks());
    }

    /** The richest graph that one of the methods can fit; if there is none, the richest, whose refusal says why. */
    private Graph feasible(List<Method> methods) {
        ModelChoice suited = choice.suitedTo(methods.get(0));
        Graph richest = graph(suited, true);
        if (named != null) {
            return richest;
        }
        return Stream.<Supplier<Graph>>of(
                        () -> richest, () -> graph(suited, false), () -> graph(ModelChoice.INDEPENDENT, true))
                .map(Supplier::get)
                .filter(graph -> {
                    Design design = design(graph);
                    return methods.stream()
                            .anyMatch(method ->
                                    Engines.of(method).obstacle(design).isEmpty());
                })
                .findFirst()
                .orElse(richest);
    }

    /** The problem with a node for each wanted cluster, for the methods that model clusters so. */
    private Problem withNodes(Graph graph, Set<Source> wanted, Method method, String subject) {
        Extension extension = graph.extension();
        Set<Source> modelled = in(extension.model());
        // Classes stand for tastes, unless those are asked for as well.
        if (clustersJudges
                && extension.model().has(Trait.MIXES_JUDGES)
                && !extension.model().has(Trait.OWN_TASTES)) {
            modelled.remove(Source.TASTES);
        }
        for (Source source : wanted) {
            if (!source.equals(Source.ORDER) && modelled.add(source)) {
                extension = extension.clustered(source, data);
            }
        }
        return problem(
                new Graph(extension, graph.reason(), graph.remarks()), modelled, method, Clustering.NONE, subject);
    }

    /** The other methods have no nodes for clusters, so their standard errors allow for them instead. */
    private Problem frequentist(Graph graph, Method method) {
        Set<Source> inGraph = in(graph.extension().model());
        Set<Source> robust = union(asked, calledFor);
        robust.removeIf(source -> source.equals(Source.ORDER) || inGraph.contains(source));
        boolean repeated = profiles != null
                && data.total() > data.judges().size()
                && graph.extension().model().nodes().values().stream().noneMatch(Node::needsJudges);
        if ((!robust.isEmpty() || repeated)
                && (inGraph.contains(Source.TASTES) || data.judges().size() >= FEWEST_ROBUST_JUDGES)) {
            robust.add(Source.TASTES);
        }
        Set<Source> modelled = union(inGraph, robust);
        if (options.bootstrap > 0 && robust.isEmpty() && data.judges().size() > 1) {
            modelled.add(Source.TASTES);
        }
        Clustering clustering = new Clustering(
                robust.stream()
                        .sorted(Comparator.comparing(Source.TASTES::equals))
                        .map(Source::name)
                        .distinct()
                        .map(name -> Partition.find(data, name).orElseThrow())
                        .toList(),
                search.designFactor(modelled, inGraph));
        return problem(graph, modelled, method, clustering, "This fit");
    }

    private Problem problem(Graph graph, Set<Source> modelled, Method method, Clustering clustering, String subject) {
        Model model = graph.extension().model();
        List<Dependence> dependence = new ArrayList<>();
        for (Source source : options.advises ? evident : Set.<Source>of()) {
            boolean allowed = modelled.contains(source);
            // A ranking for the last period answers another question, so no factor compares its intervals. The search
            // takes reliabilities for tastes, so those are looked for after the fit.
            if ((!allowed || source.kind() != Dependence.Kind.TIME)
                    && !Categorisation.isCategory(source, model)
                    && (allowed || !source.equals(Source.TASTES) || !model.has(Trait.SCALES_WORTHS))) {
                Set<Source> with = union(modelled, Set.of(source));
                Set<Source> without = union(modelled, Set.of());
                without.remove(source);
                dependence.add(new Dependence(
                        source.name(),
                        source.kind(),
                        allowed,
                        ofWhole(
                                source.equals(Source.ORDER) || (allowed && hasNodes(method) && !isCutApart)
                                        ? search.modelFactor(with, without)
                                        : search.designFactor(with, without))));
            }
        }
        Advice advice = new Advice(data, search, calledFor, subject, method, model);
        Remarks remarks = (options.advises ? graph.remarks() : Remarks.NONE).plus(advice.on(dependence, abandoned));
        if (named == null && !hasNodes(method)) {
            remarks = remarks.plus(
                    advice.onOmissions(graph(choice, true).extension().model(), model));
        }
        Setup setup = new Setup(data, model, graph.reason(), options.reference, options.scale, dependence);
        List<String> notices = Stream.of(
                        idle,
                        IdleOptions.ofTables(setup, !options.advises),
                        new JudgeColumns(data).notices(model, graph.extension().clusterNodes()))
                .flatMap(List::stream)
                .toList();
        return Problem.of(
                setup,
                graph.extension().clusterNodes(),
                method,
                clustering,
                remarks.plus(new Remarks(notices, List.of(), true)),
                options);
    }

    /** A design effect exceeds 1 in proportion to the information in a cluster (Kish, 1965). */
    private double ofWhole(double widening) {
        return searchedShare < 1 && widening > 1 ? Math.sqrt(1 + (widening * widening - 1) / searchedShare) : widening;
    }

    /** The sources that a model has, spelled as the search spells them. */
    private Set<Source> in(Model model) {
        return Source.in(model).stream()
                .map(source -> new Source(
                        source.isCluster() || source.kind() == Dependence.Kind.TIME
                                ? Partition.find(data, source.name())
                                        .map(Partition::name)
                                        .orElse(source.name())
                                : source.name(),
                        source.kind()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    private Search search(Comparisons given, Model model, List<Partition> columns, boolean ofRankings) {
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
                        name -> options.advises && profiles == null && !used.contains(Texts.key(name)),
                        options.findsClusters,
                        !ofRankings));
    }

    /** The columns named as clusters. One that only renames the judges asks for their tastes. */
    private List<Partition> askedColumns(Comparisons given, NamedColumns names) {
        Map<String, Partition> columns = new LinkedHashMap<>();
        for (String name : options.clusters) {
            Partition column = Partition.require(
                    given,
                    names.unreserved(name, given),
                    "--cluster",
                    given.hasRankings()
                            ? "it differs among the alternatives of an observation,"
                                    + " and a cluster holds whole ones. For an effect of each of its values,"
                                    + " give a model file a node that is 'over' it."
                            : "it is not one column of the comparisons as they were read."
                                    + " If each side has its own, name one of the two.");
            Partition judges = Partition.ofJudges(given);
            if (column.size() == judges.size() && column.isNestedIn(judges)) {
                asked.add(Source.TASTES);
            } else {
                columns.put(column.name(), column);
            }
        }
        return List.copyOf(columns.values());
    }

    private Comparisons fitted(Comparisons given) {
        Set<String> kept = union(asked, calledFor).stream().map(Source::name).collect(Collectors.toSet());

        if (given.spare().entries() <= ROWS_KEPT_WHOLE) {
            kept.addAll(search.groupings());
        }
        return given.takingUp(kept).withTies(options.ties);
    }

    private static int groups(Comparisons data) {
        return Arrays.stream(ConnectedComponents.of(data)).max().orElseThrow();
    }

    private static Set<Source> union(Set<Source> some, Set<Source> others) {
        Set<Source> all = new LinkedHashSet<>(some);
        all.addAll(others);
        return all;
    }
}
