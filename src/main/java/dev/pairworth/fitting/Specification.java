package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.dependence.Source;
import dev.pairworth.design.Design;
import dev.pairworth.engine.EngineChoice;
import dev.pairworth.engine.Engines;
import dev.pairworth.estimate.uncertainty.Clustering;
import dev.pairworth.fitting.ModelSelection.Links;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Trait;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Candidate;
import dev.pairworth.result.Dependence;
import dev.pairworth.result.Method;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Setup;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Settles what is fitted. It goes from the user's {@link Brief} by the search's {@link Diagnosis} to a graph, whose
 * {@link Shape} the evidence chooses where a posterior's model was not named.
 */
final class Specification {
    static final String MEMBERS = "members";

    /** Up to this many rows, a fit keeps every column that groups them, so that a check can leave its levels out. */
    private static final int ROWS_KEPT_WHOLE = 200_000;
    /** Fewer judges are too few for a sandwich to take them up unasked. */
    private static final int FEWEST_ROBUST_JUDGES = 5;

    private final Brief brief;
    private final Diagnosis found;
    private final Settings options;
    private final @Nullable Model named;
    private final Comparisons data;
    private final List<String> idle;

    private Specification(Brief brief, Diagnosis found) {
        this.brief = brief;
        this.found = found;
        options = brief.options();
        named = brief.named();
        data = fitted(brief.data());
        idle = new ArrayList<>(brief.notices());
        noteIgnoredJudges(brief.data());
    }

    /** What the options' method is to fit. The tick runs often while models are compared, and may throw to cancel. */
    static Problem problem(Comparisons read, @Nullable Model named, Settings options, Runnable tick) {
        Brief brief = Brief.of(read, named, options, false);
        boolean chooses = brief.named() == null && options.method == Method.BAYES;
        Specification specification = new Specification(brief, new Diagnosis(brief, chooses));
        specification.idle.addAll(IdleOptions.ofMethods(options, List.of(options.method)));
        return chooses ? specification.chosen(tick) : specification.asFound(options.method);
    }

    /** A posterior and a frequentist fit of one graph. The posterior has nodes for the clusters that were asked for. */
    static List<Problem> pair(Comparisons read, @Nullable Model named, Settings options) {
        Brief brief = Brief.of(read, named, options, true);
        brief.categories().requirePosterior();
        return new Specification(brief, new Diagnosis(brief, false)).pair();
    }

    private Problem asFound(Method method) {
        return Brief.hasNodes(method)
                ? withNodes(graph(found.choice(), true), found.wanted(), method, "This fit")
                : frequentist(feasible(List.of(method)), method);
    }

    private Problem chosen(Runnable tick) {
        Map<Shape, Graph> built = new HashMap<>();
        Function<Shape, Graph> graphs = wanted -> built.computeIfAbsent(wanted, this::graph);
        // Links are scored with one threshold for all, so judges who tie everything would pass for heavy tails.
        boolean keepsLink = options.link != null
                || found.thresholdsVary()
                || data.hasRankings()
                || options.scale == Scale.CORRELATION;
        Links links =
                keepsLink ? Links.KEPT : options.sampler == Settings.Engine.GIBBS ? Links.ONLY_SCORED : Links.CHOSEN;
        Link first = options.link != null ? options.link : data.hasRankings() ? Link.LOGIT : Link.PROBIT;
        ModelSelection selection = new ModelSelection(
                shape -> clustered(graphs.apply(shape).extension(), found.wanted())
                        .model(),
                data,
                options.workers(),
                tick);
        ModelSelection.Choice choice = selection.from(new Shape(first, false, false), links, true);
        Graph graph = graphs.apply(choice.shape());
        List<Candidate> tried = Stream.concat(choice.candidates().stream(), found.candidates().stream())
                .toList();
        return withNodes(
                new Graph(graph.extension(), graph.reason(), graph.remarks().plus(found.onUnsettled()), tried),
                found.wanted(),
                Method.BAYES,
                "This fit");
    }

    private Graph graph(Shape shape) {
        Model model = shape.of(found.choice().model(data, shape.link()), found.stretch());
        return graph(found.choice(), brief.categories().extend(model).changed(shape::withCategories), true);
    }

    private void noteIgnoredJudges(Comparisons given) {
        if (given.hasRankings()
                && brief.profiles() == null
                && named != null
                && !found.isEvident(Source.TASTES)
                && named.nodes().values().stream().noneMatch(Node::needsJudges)
                && ModelChoice.of(given).hasTastes()) {
            idle.add("Judges meet the same objects again, and this model takes their observations as"
                    + " independent. 'pairworth check' tests that, and --cluster judge allows for their tastes.");
        }
    }

    private List<Problem> pair() {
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
                withNodes(graph, found.asked(), Method.BAYES, "The posterior"),
                method == Method.LAPLACE
                        ? withNodes(graph, found.asked(), method, "This fit")
                        : frequentist(graph, method));
    }

    private Design design(Graph graph) {
        return Designs.of(graph.extension().model(), data);
    }

    /** A model without nodes for clusters, with the reason for it if the data chose it. */
    private record Graph(Extension extension, @Nullable String reason, Remarks remarks, List<Candidate> candidates) {}

    private Graph graph(ModelChoice preset, boolean withFindings) {
        Link link = options.link == null && options.method == Method.PAIRWISE ? Link.PROBIT : options.link;
        Model model = named == null ? preset.model(data, link) : named;
        return graph(
                preset,
                brief.categories().extend(options.link == null ? model : model.withLink(options.link)),
                withFindings);
    }

    /** Adds the coefficients that the user asks for, and perhaps those that the data do. */
    private Graph graph(ModelChoice preset, Extension categorised, boolean withFindings) {
        ProfileModel profiles = brief.profiles();
        List<String> covariates = new ArrayList<>(options.adjustments);
        if (withFindings && found.calledFor().contains(Source.ORDER)) {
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
        Extension adjusted = categorised.adjusted(covariates.stream().distinct().toList(), data);
        UsualAdvantages usual = UsualAdvantages.of(
                adjusted.model(),
                data,
                options.method == Method.BAYES,
                covariate -> withFindings
                        && options.findsAdjustments
                        && profiles == null
                        && (named == null || covariates.contains(covariate)));
        if (profiles != null) {
            return new Graph(adjusted, profiles.reason(), profiles.remarks(), List.of());
        }
        return new Graph(
                adjusted.adjusted(usual.added(), data),
                named == null ? preset.reason() : null,
                usual.remarks(),
                List.of());
    }

    /** The richest graph that one of the methods can fit; if there is none, the richest, whose refusal says why. */
    private Graph feasible(List<Method> methods) {
        ModelChoice suited = found.choice().suitedTo(methods.get(0));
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
        Set<Source> modelled = allowedFor(graph.extension().model());
        wanted.stream().filter(source -> !source.equals(Source.ORDER)).forEach(modelled::add);
        Extension extension = clustered(graph.extension(), wanted);
        return problem(
                new Graph(extension, graph.reason(), graph.remarks(), graph.candidates()),
                modelled,
                method,
                Clustering.NONE,
                subject);
    }

    /** Adds a node for each wanted source that the model lacks. */
    private Extension clustered(Extension plain, Set<Source> wanted) {
        Set<Source> present = allowedFor(plain.model());
        Extension extension = plain;
        for (Source source : wanted) {
            if (!source.equals(Source.ORDER) && !present.contains(source)) {
                extension = extension.clustered(source, data);
            }
        }
        return extension;
    }

    /** Classes stand for tastes, unless those are asked for as well. */
    private Set<Source> allowedFor(Model model) {
        Set<Source> sources = in(model);
        if (brief.clustersJudges() && model.has(Trait.MIXES_JUDGES) && !model.has(Trait.OWN_TASTES)) {
            sources.remove(Source.TASTES);
        }
        return sources;
    }

    /** The other methods have no nodes for clusters, so their standard errors allow for them instead. */
    private Problem frequentist(Graph graph, Method method) {
        Set<Source> inGraph = in(graph.extension().model());
        Set<Source> robust = found.wanted();
        robust.removeIf(source -> source.equals(Source.ORDER) || inGraph.contains(source));
        boolean repeated = brief.profiles() != null
                && data.total() > data.judges().size()
                && graph.extension().model().nodes().values().stream().noneMatch(Node::needsJudges);
        if ((!robust.isEmpty() || repeated)
                && (inGraph.contains(Source.TASTES) || data.judges().size() >= FEWEST_ROBUST_JUDGES)) {
            robust.add(Source.TASTES);
        }
        Set<Source> modelled = Diagnosis.union(inGraph, robust);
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
                found.search().designFactor(modelled, inGraph));
        return problem(graph, modelled, method, clustering, "This fit");
    }

    private Problem problem(Graph graph, Set<Source> modelled, Method method, Clustering clustering, String subject) {
        Model model = graph.extension().model();
        List<Dependence> dependence = found.dependence(model, modelled, method);
        List<String> abandoned = options.findsClusters ? brief.data().spare().abandoned() : List.of();
        Advice advice = new Advice(data, found.search(), found.calledFor(), subject, method, model);
        Remarks remarks = (options.advises ? graph.remarks() : Remarks.NONE).plus(advice.on(dependence, abandoned));
        if (named == null && !Brief.hasNodes(method)) {
            remarks = remarks.plus(
                    advice.onOmissions(graph(found.choice(), true).extension().model(), model));
        }
        Setup setup = new Setup(
                data, model, graph.reason(), options.reference, options.scale, dependence, graph.candidates());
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

    private Comparisons fitted(Comparisons given) {
        Set<String> kept = found.wanted().stream().map(Source::name).collect(Collectors.toSet());

        if (given.spare().entries() <= ROWS_KEPT_WHOLE) {
            kept.addAll(found.search().groupings());
        }
        return given.takingUp(kept).withTies(options.ties);
    }
}
