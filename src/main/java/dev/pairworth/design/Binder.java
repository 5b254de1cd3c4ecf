package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Covariate;
import dev.pairworth.model.Drift;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Binds a model's graph to comparisons. Nothing after it asks what kind of node it has before it. */
final class Binder {
    /** The prior sd of the extra effect of an object that lacks a covariate: that of one probit comparison. */
    private static final double MISSING_SD = 1;

    /** The prior sd of a smooth's straight line, as half of its rise across the range. */
    private static final double LINE_SD = 2;

    private final ModelFrame frame;
    private final Model model;
    private final Comparisons data;
    private final Map<String, List<Regressor>> regressorsOf = new LinkedHashMap<>();
    private final Map<String, Grouping> groupings = new LinkedHashMap<>();
    private final Map<String, long[]> periods = new LinkedHashMap<>();
    private final List<Curve> curves = new ArrayList<>();
    private final Rows rows;
    private final Sides sides;
    private final Allocation allocation;

    Binder(ModelFrame frame, Comparisons data, IntToDoubleFunction ageing) {
        this.frame = frame;
        this.data = data;
        model = frame.model();
        Catalogue catalogue = new Catalogue(data);
        List<Rows.Distinction> distinctions = new ArrayList<>();
        frame.terms().forEach((node, terms) -> regressorsOf.put(node, terms.regressors(catalogue)));
        regressorsOf.forEach((node, regressors) -> regressors.stream()
                .filter(Regressor::variesByRow)
                .forEach(regressor -> distinctions.add(regressor.in(frame.channel(node)))));
        frame.groupings().forEach((node, plan) -> groupings.put(node, new Grouping(plan, catalogue)));
        groupings.values().forEach(grouping -> distinctions.addAll(grouping.distinctions()));
        frame.timelines().forEach((node, timeline) -> periods.put(node, timeline.numbers(data)));
        periods.values().forEach(numbers -> distinctions.add((row, turned) -> (double) numbers[row]));
        boolean byJudge = model.nodes().values().stream().anyMatch(Node::needsJudges)
                || regressorsOf.values().stream().flatMap(List::stream).anyMatch(Regressor::variesByJudge)
                || groupings.values().stream().anyMatch(Grouping::variesByJudge);
        rows = Rows.of(data, byJudge, distinctions, frame.outcomes().margins(data), ageing);
        sides = new Sides(data, rows);
        allocation = new Allocation(frame, data, rows);
    }

    Design bind() {
        model.nodes().values().forEach(this::bind);
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.JudgeEffect effect) {
                new TasteBinder(model, sides, allocation, node.name()).bind(effect.covariance());
            }
        }
        Design design = new Design(
                data,
                rows,
                allocation.likelihood(),
                allocation.blocks(),
                List.copyOf(curves),
                allocation.layout(),
                allocation.stateSize(),
                frame);
        if (Worths.of(design).isEmpty()) {
            throw model.origin()
                    .error(
                            "predictor",
                            "nothing in the predictor tells the objects apart, so there is nothing to rank. Add a node such as 'worth: {over: object, sd: 3}'.");
        }
        return design;
    }

    private void bind(Node node) {
        String name = node.name();
        int n = data.objects().size();
        if (node instanceof Node.Coefficients coefficients) {
            bindCoefficients(coefficients);
        } else if (node instanceof Node.Smooth smooth) {
            bindSmooth(smooth);
        } else if (node instanceof Node.GroupEffect effect) {
            bindGroups(name, effect.sd());
        } else if (node instanceof Node.ObjectEffect effect && groupings.containsKey(name)) {
            bindGroups(name, effect.sd());
        } else if (node instanceof Node.ObjectEffect effect) {
            Sds sds = sds(name, effect.sd(), n);
            allocation.addIndependent(
                    name,
                    Channel.MEAN,
                    allocation.allocate(name, "objects", Allocation.PLAIN, data.objects()),
                    new EffectLevels.PerObject(n, data.hasEqualSides()),
                    sides.ofObjects(),
                    sds);
        } else if (node instanceof Node.RelatedEffect effect) {
            bindRelated(effect);
        } else if (node instanceof Node.TimeEffect effect) {
            bindSeries(effect);
        } else if (node instanceof Node.Classes classes) {
            ClassBinder.bind(model, classes, regressorsOf.getOrDefault(name, List.of()), sides, allocation);
        } else if (node instanceof Node.Aspects aspects) {
            allocation.add(AspectEffect.of(model.origin(), aspects, sides, allocation));
        } else if (node instanceof Node.Similarity) {
            bindSimilarity(name);
        }
    }

    private void bindRelated(Node.RelatedEffect node) {
        double[][] root = frame.root(node.name());
        int[] all = IntStream.range(0, root.length).toArray();
        List<Optional<Profile>> profiles = Arrays.stream(root)
                .map(vector -> Optional.of(new Profile(null, all, vector)))
                .toList();
        Sds sds = sds(node.name(), node.sd(), root.length);
        allocation.addIndependent(
                node.name(),
                Channel.MEAN,
                allocation.allocate(node.name(), "objects", "weights-of-symmetric-root", data.objects()),
                new EffectLevels.Regression(List.of(), profiles, profiles, j -> Optional.empty(), List.of()),
                new ComposedLoading(sides.ofObjects(), root, rows.size()),
                sds);
    }

    private void bindCoefficients(Node.Coefficients node) {
        if (!regressors(node.name()).isEmpty()) {
            requireMeanOfObjects(node);
            addRegression(node.name(), node.name(), terms(node.name()).names(), regressors(node.name()), node.sd());
            addMissing(node.name());
        }
    }

    private void bindSmooth(Node.Smooth node) {
        String name = node.name();
        List<Regressor> all = regressors(name);
        IndependentEffect line = addRegression(name, name + ".line", List.of(), all.subList(0, 1), Sd.of(LINE_SD));
        IndependentEffect around = addRegression(name, name, List.of(), all.subList(1, all.size()), node.sd());
        Spline spline = terms(name).spline();
        Map<Double, ToDoubleFunction<double[]>> values = new LinkedHashMap<>();
        for (double x : spline.shown()) {
            double[] basis = IntStream.range(0, spline.curves())
                    .mapToDouble(k -> spline.curve(k, x))
                    .toArray();
            values.put(
                    x,
                    state -> spline.line(x) * state[line.offset()]
                            + Vectors.dot(
                                    basis, Arrays.copyOfRange(state, around.offset(), around.offset() + basis.length)));
        }
        curves.add(new Curve(name, node.covariate(), values));
        addMissing(name);
    }

    private void addMissing(String node) {
        List<Regressor> extras = Arrays.stream(terms(node).incompleteObjects())
                .mapToObj(object ->
                        Regressor.of(data, data.objects().get(object), Catalogue.Unit.OBJECT, i -> i == object ? 1 : 0))
                .toList();
        if (!extras.isEmpty()) {
            addRegression(
                    node,
                    node + ".missing",
                    extras.stream()
                            .map(x -> Covariate.stem(node) + ".missing[" + x.label() + "]")
                            .toList(),
                    extras,
                    Sd.of(MISSING_SD));
        }
    }

    private void requireMeanOfObjects(Node.Coefficients node) {
        for (Node child : model.nodes().values()) {
            for (Regressor regressor :
                    child instanceof Node.ObjectEffect effect && node.name().equals(effect.mean())
                            ? regressors(node.name())
                            : List.<Regressor>of()) {
                if (regressor.variesByRow() || regressor.variesByJudge()) {
                    throw model.origin()
                            .error(
                                    child.name() + "/mean",
                                    Words.quote(regressor.label()) + " differs between "
                                            + (regressor.variesByRow() ? "comparisons" : "judges")
                                            + ", so it cannot be in the mean of " + Words.quote(child.name())
                                            + ", which has one value for each object. Move it to a node of its own in the predictor.");
                }
            }
        }
    }

    private IndependentEffect addRegression(
            String node, String name, List<String> names, List<Regressor> regressors, Sd sd) {
        Channel channel = frame.channel(node);
        Function<Function<Regressor, Optional<Profile>>, List<Optional<Profile>>> each = profile -> regressors.stream()
                .map(x -> channel == Channel.MEAN ? profile.apply(x) : Optional.<Profile>empty())
                .toList();
        Sds sds = sds(name, sd, regressors.size());
        int offset = names.isEmpty()
                ? allocation.allocate(name, "spline", "weights-of-curves", Allocation.numbered(regressors.size()))
                : allocation.allocate(name, "coefficients", Allocation.PLAIN, names);
        return allocation.addIndependent(
                name,
                channel,
                offset,
                new EffectLevels.Regression(
                        names,
                        each.apply(Regressor::profile),
                        each.apply(Regressor::typical),
                        j -> channel == Channel.MEAN ? regressors.get(j).interaction() : Optional.empty(),
                        names.isEmpty() || channel != Channel.MEAN ? List.of() : Regressor.levelFreeSets(regressors)),
                SparseColumns.of(
                        regressors.size(), j -> rows.values(regressors.get(j).in(channel))),
                sds);
    }

    private void bindGroups(String name, Sd sd) {
        Grouping grouping = groupings.get(name);
        if (grouping != null) {
            Grouping.Bound bound = grouping.bind(rows);
            EffectLevels.Groups groups = bound.levels();
            Sds sds = sds(name, sd, groups.size());
            allocation.addIndependent(
                    name,
                    frame.channel(name),
                    allocation.allocate(name, "groups", Allocation.PLAIN, groups.size(), groups.labels()),
                    groups,
                    bound.loading(),
                    sds);
        }
    }

    private void bindSeries(Node.TimeEffect node) {
        Timeline timeline = Objects.requireNonNull(frame.timelines().get(node.name()));
        long[] numbers = Objects.requireNonNull(periods.get(node.name()));
        // The object goes in the high half of a cell's number, and the period in the low half.
        Sides.Cell cell =
                (row, object) -> ((long) object << Integer.SIZE) + numbers[rows.source()[row]] - Integer.MIN_VALUE;
        int n = data.objects().size();
        long[] cells = sides.cells(
                cell,
                LongStream.range(0, n).map(object -> (object << Integer.SIZE) + timeline.last() - Integer.MIN_VALUE));
        Loading loading = sides.loading(cells, cell);
        Steps steps = new Steps(
                sds(node.name(), node.sd(), 1),
                allocation.sds(node.name() + ".step", node.step(), 1),
                node.drift() == Drift.AR1);
        long[] ofCells = Arrays.stream(cells)
                .map(number -> (number & 0xFFFFFFFFL) + Integer.MIN_VALUE)
                .toArray();
        allocation.add(new SeriesEffect(
                node.name(),
                allocation.allocate(
                        node.name(),
                        "series",
                        Allocation.PLAIN,
                        cells.length,
                        c -> List.of(data.objects().get((int) (cells[c] >> Integer.SIZE)), timeline.label(ofCells[c]))),
                loading,
                timeline,
                steps,
                Buckets.of(cells.length, n, c -> (int) (cells[c] >> Integer.SIZE))
                        .start(),
                ofCells,
                allocation.information(loading, Channel.MEAN)));
    }

    private void bindSimilarity(String name) {
        List<Regressor> column = regressors(name);
        double[] similarity = column.size() == 1 ? rows.values(column.get(0).in(Channel.NOISE)) : new double[] {-1};
        if (Arrays.stream(similarity).anyMatch(value -> value < 0 || value > 1)) {
            throw model.origin().error(name, "a similarity is one column of numbers from 0 to 1. Rescale it.");
        }
        allocation.add(new SimilarityEffect(
                name, allocation.allocate(name, "similarity", Allocation.PLAIN, List.of(name)), similarity));
    }

    private Sds sds(String owner, Sd sd, int size) {
        return allocation.sds(owner + ".sd", sd, size);
    }

    private Terms terms(String node) {
        return Objects.requireNonNull(frame.terms().get(node));
    }

    private List<Regressor> regressors(String node) {
        return Objects.requireNonNull(regressorsOf.get(node));
    }
}
