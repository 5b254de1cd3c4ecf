package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Covariance;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Binds a model's graph to data. This is the one place that asks what kind of node it has before it. */
final class Binder {
    /** The covariance has n (n + 1) / 2 entries, and a sweep costs up to n^3 for each judge. */
    static final int MAX_CORRELATED_OBJECTS = 50;
    /** The prior sd of the extra effect of an object that lacks a covariate: that of one probit comparison. */
    private static final double MISSING_SD = 1;
    /** Under a normal model, half a value's information makes it least dependent on its sd. */
    private static final double INFORMATION_SHARE = 0.5;

    private final Model model;
    private final Comparisons data;
    private final ErrorDistribution error;
    private final Basis basis;
    private final Map<String, List<Regressor>> regressorsOf = new LinkedHashMap<>();
    private final Rows rows;
    private final Map<String, Positives> scales = new HashMap<>();
    private final List<Block> blocks = new ArrayList<>();
    private int stateSize;

    Binder(Basis basis, Comparisons data) {
        this.basis = basis;
        model = basis.model();
        this.data = data;
        error = switch (model.link()) {
            case PROBIT -> ErrorDistribution.NORMAL;
            case LOGIT -> ErrorDistribution.LOGISTIC;
            case CAUCHIT -> ErrorDistribution.CAUCHY;
        };
        boolean judgeEffects = model.nodes().values().stream().anyMatch(Node.JudgeEffect.class::isInstance);
        Catalogue catalogue = new Catalogue(data);
        basis.terms().forEach((node, terms) -> regressorsOf.put(node, terms.regressors(catalogue)));
        List<Regressor> regressors =
                regressorsOf.values().stream().flatMap(List::stream).toList();
        rows = Rows.of(data, judgeEffects || regressors.stream().anyMatch(Regressor::variesByJudge), regressors);
    }

    Design bind() {
        List<String> names = IntStream.rangeClosed(1, data.grades().thresholds())
                .mapToObj(k -> "threshold[" + k + "]")
                .toList();
        Positives thresholds = add(new Positives(names, allocate(names.size()), model.thresholds(), true));
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.Coefficients coefficients) {
                bind(coefficients);
            } else if (node instanceof Node.ObjectEffect effect) {
                bind(effect);
            }
        }
        for (Node node : model.nodes().values()) {
            if (node instanceof Node.JudgeEffect effect) {
                bind(effect, effect.covariance());
            }
        }
        blocks.sort(Comparator.comparingInt(block -> block instanceof Effect effect ? (effect.perJudge() ? 2 : 1) : 0));
        Likelihood likelihood = new Likelihood(rows, data.grades(), thresholds, error);

        Design design = new Design(data, rows, likelihood, List.copyOf(blocks), stateSize, basis);
        if (new Worths(design).isEmpty()) {
            throw model.origin()
                    .error(
                            "predictor",
                            "nothing in the predictor tells the objects apart, so there is nothing to rank. Add a node such as 'worth: {over: object, sd: 3}'.");
        }
        return design;
    }

    private void bind(Node.Coefficients node) {
        Terms expanded = Objects.requireNonNull(basis.terms().get(node.name()));
        List<Regressor> regressors = Objects.requireNonNull(regressorsOf.get(node.name()));
        if (regressors.isEmpty()) {
            return;
        }
        requireMeanOfObjects(node, regressors);
        addRegression(node.name(), expanded.names(), regressors, node.sd());
        List<Regressor> extras = Arrays.stream(expanded.incompleteObjects())
                .mapToObj(object ->
                        Regressor.of(data, data.objects().get(object), Catalogue.Unit.OBJECT, i -> i == object ? 1 : 0))
                .toList();
        if (!extras.isEmpty()) {
            String name = node.name() + ".missing";
            addRegression(
                    name, extras.stream().map(x -> name + "[" + x.label() + "]").toList(), extras, Sd.of(MISSING_SD));
        }
    }

    private void requireMeanOfObjects(Node.Coefficients node, List<Regressor> regressors) {
        for (Node child : model.nodes().values()) {
            if (!(child instanceof Node.ObjectEffect effect && node.name().equals(effect.mean()))) {
                continue;
            }
            for (Regressor regressor : regressors) {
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

    private void addRegression(String name, List<String> names, List<Regressor> regressors, Sd sd) {
        addIndependent(
                name,
                new Coordinates.Regression(
                        names,
                        regressors.stream().map(Regressor::profile).toList(),
                        regressors.stream().map(Regressor::typical).toList()),
                SparseColumns.of(regressors.size(), j -> rows.values(regressors.get(j))),
                sds(name, sd, names.size()));
    }

    private void bind(Node.ObjectEffect node) {
        int n = data.objects().size();
        addIndependent(
                node.name(),
                new Coordinates.PerObject(n),
                new Contrast(rows.first(), rows.second(), n),
                sds(node.name(), node.sd(), n));
    }

    private void bind(Node.JudgeEffect node, Covariance covariance) {
        if (data.judges().isEmpty()) {
            throw model.origin()
                    .error(
                            node.name(),
                            Words.quote(node.name()) + " gives each judge effects of their own, but "
                                    + data.reading().source()
                                    + " names no judges. Add a 'judge' column, or use a model without judges, such as tournament.");
        }
        if (covariance instanceof Covariance.Named named) {
            bind(node, ((Node.CovarianceMatrix) model.node(named.node())).covariance());
        } else if (covariance instanceof Covariance.Unstructured unstructured) {
            bindCorrelated(node.name(), unstructured.scale());
        } else {
            bindUncorrelated(node.name(), covariance);
        }
    }

    private void bindCorrelated(String name, double scale) {
        int n = data.objects().size();
        if (n > MAX_CORRELATED_OBJECTS) {
            throw model.origin()
                    .error(
                            name + "/covariance",
                            "an unstructured covariance takes at most " + MAX_CORRELATED_OBJECTS
                                    + " objects, and the data have " + Words.number(n)
                                    + ". Use 'covariance: independent' or 'diagonal', as judged-tournament does.");
        }
        double[] information = new double[data.judges().size()];
        for (int r = 0; r < rows.size(); r++) {
            information[rows.judge()[r]] += INFORMATION_SHARE * error.information() * rows.weight()[r] * 2 / n;
        }
        Contrast loading = new Contrast(
                IntStream.range(0, rows.size())
                        .map(r -> rows.judge()[r] * n + rows.first()[r])
                        .toArray(),
                IntStream.range(0, rows.size())
                        .map(r -> rows.judge()[r] * n + rows.second()[r])
                        .toArray(),
                information.length * n);
        UnstructuredCovariance covariance = add(new UnstructuredCovariance(allocate((n - 1) * (n - 1)), n - 1, scale));
        add(new CorrelatedEffect(
                name, allocate(loading.size()), loading, covariance, new Worths(n, blocks), information));
    }

    private void bindUncorrelated(String name, Covariance covariance) {
        long n = data.objects().size();
        long[] sides = IntStream.range(0, 2 * rows.size())
                .mapToLong(e -> rows.judge()[e / 2] * n + (e % 2 == 0 ? rows.first() : rows.second())[e / 2])
                .toArray();
        long[] cells = Arrays.stream(sides).sorted().distinct().toArray();
        int[] judge = Arrays.stream(cells).mapToInt(cell -> (int) (cell / n)).toArray();
        int[] object = Arrays.stream(cells).mapToInt(cell -> (int) (cell % n)).toArray();
        Contrast loading = new Contrast(
                IntStream.range(0, rows.size())
                        .map(r -> Arrays.binarySearch(cells, sides[2 * r]))
                        .toArray(),
                IntStream.range(0, rows.size())
                        .map(r -> Arrays.binarySearch(cells, sides[2 * r + 1]))
                        .toArray(),
                cells.length);
        Sds sds;
        if (covariance instanceof Covariance.Diagonal diagonal) {
            Positives each = addScales(
                    data.objects().stream().map(o -> name + ".sd[" + o + "]").toList(), diagonal.sd());
            sds = Sds.unknown(cells.length, cell -> each.offset() + object[cell]);
        } else {
            sds = sds(name, ((Covariance.Independent) covariance).sd(), cells.length);
        }
        addIndependent(name, new Coordinates.PerJudgeAndObject(judge, object), loading, sds);
    }

    private void addIndependent(String name, Coordinates coordinates, Loading loading, Sds sds) {
        double[] information = loading.columns().squares(rows.weight());
        Vectors.scale(information, 0, information.length, INFORMATION_SHARE * error.information());
        add(new IndependentEffect(name, allocate(coordinates.size()), coordinates, loading, sds, information));
    }

    private Sds sds(String owner, Sd sd, int size) {
        if (sd instanceof Sd.Fixed fixed) {
            return Sds.known(fixed.value());
        }
        Node.Scale node = sd instanceof Sd.Named named
                ? (Node.Scale) model.node(named.node())
                : new Node.Scale(owner + ".sd", (Prior) sd);
        Positives scale = scales.computeIfAbsent(node.name(), name -> addScales(List.of(name), node.prior()));
        return Sds.unknown(size, index -> scale.offset());
    }

    private Positives addScales(List<String> names, Prior prior) {
        return add(new Positives(names, allocate(names.size()), prior, false));
    }

    private <T extends Block> T add(T block) {
        blocks.add(block);
        return block;
    }

    private int allocate(int size) {
        stateSize = Math.addExact(stateSize, size);
        return stateSize - size;
    }
}
