package dev.pairworth.estimate.parameters;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.math.Symmetric;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.independent.EffectLevels;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/**
 * The sds and covariances of a design's random effects, as parameters. An sd is a parameter of either sign whose square
 * is the variance, so that a variance of zero is an ordinary maximum. Where a judge's effects are integrated out, the
 * parameter of a similarity is likewise the root of 1 - b, the error's sd between objects that are wholly alike.
 */
public final class RandomEffects {
    private static final double ON_BOUNDARY = 1e-4;

    /** A judge's effects for groups: the parameter of their sd, and a column of loadings for each row. */
    private record Grouped(int sd, Channel channel, SparseColumns ofRows) {}

    private final int objects;
    private final boolean rooted;

    /** The parameter of each sd, by its place in the state. */
    private final Map<Integer, Integer> sds = new LinkedHashMap<>();

    private final Map<Integer, String> sdNames = new HashMap<>();
    private final Map<Integer, Double> sdUnits = new HashMap<>();
    private final List<TasteParameters.Uncorrelated> ofObjects = new ArrayList<>();
    private final List<TasteParameters> tastes = new ArrayList<>();
    private final List<Grouped> grouped = new ArrayList<>();
    private final Map<Integer, SimilarityEffect> similarities = new LinkedHashMap<>();
    private final Design design;
    private final boolean factored;
    private final AtomicInteger next;

    /** The counter gives out the parameters' numbers. */
    RandomEffects(Design design, AtomicInteger next, boolean factored) {
        this.design = design;
        this.next = next;
        this.factored = factored;
        objects = design.data().objects().size();
        rooted = factored && design.hasJudgeEffects();
    }

    /** The number of effects with a value for each object and an estimated sd. */
    public static long randomWorths(Design design) {
        return design.blocks(IndependentEffect.class).stream()
                .filter(effect -> effect.perObject() && effect.sds().estimated())
                .count();
    }

    void add(PositiveBlock scales) {
        if (!scales.equals(design.likelihood().parameters())) {
            scales.reported().forEach((name, slot) -> {
                sdNames.put(next.get(), name);
                sds.put(slot, next.getAndIncrement());
            });
        }
    }

    void add(CorrelatedEffect effect) {
        tastes.add(new TasteParameters.Unstructured(
                effect.name(), next.getAndAdd(objects * (objects - 1) / 2), objects - 1, factored));
    }

    void add(FactorEffect effect) {
        TasteParameters.Factors factors = new TasteParameters.Factors(effect, next.get());
        tastes.add(factors);
        next.addAndGet(factors.size());
    }

    void add(SimilarityEffect effect) {
        similarities.put(next.getAndIncrement(), effect);
    }

    /**
     * An effect with a known sd is among the {@link FixedEffects} instead. Random coefficients need no more than their
     * sd.
     */
    void add(IndependentEffect effect) {
        if (!effect.sds().estimated() || effect.levels() instanceof EffectLevels.Regression) {
            return;
        }
        IntUnaryOperator sd = k -> sds.getOrDefault(effect.sds().slots()[k], -1);
        if (effect.levels() instanceof EffectLevels.Groups) {
            Arrays.stream(effect.loading().columns().value())
                    .filter(loading -> loading != 0)
                    .map(loading -> loading * loading)
                    .average()
                    .ifPresent(square -> sdUnits.put(sd.applyAsInt(0), 1 / Math.sqrt(square)));
            grouped.add(new Grouped(
                    sd.applyAsInt(0),
                    effect.channel(),
                    effect.loading().columns().transposed(design.rows().size())));
            return;
        }
        int[] parameter = new int[objects];
        Arrays.fill(parameter, -1);
        for (int k = 0; k < effect.size(); k++) {
            parameter[effect.levels() instanceof EffectLevels.PerJudgeAndObject cells ? cells.object()[k] : k] =
                    sd.applyAsInt(k);
        }
        if (effect.perJudge()) {
            tastes.add(new TasteParameters.Uncorrelated(parameter));
        } else {
            ofObjects.add(new TasteParameters.Uncorrelated(parameter));
        }
    }

    /** One past the last parameter. */
    int end() {
        return next.get();
    }

    public boolean isSd(int parameter) {
        return sdNames.containsKey(parameter);
    }

    /** The sd at which a random slope moves a typical lead by 1, whatever its covariate's unit; otherwise 1. */
    public double unit(int parameter) {
        return sdUnits.getOrDefault(parameter, 1.0);
    }

    /** What similarities add to a row's noise. */
    Expr similarity(int row) {
        Expr sum = LinearForm.ZERO;
        for (Map.Entry<Integer, SimilarityEffect> each : similarities.entrySet()) {
            double similarity = each.getValue().similarity()[row];
            Expr logSd = rooted
                    ? new Expr.LogBlend(LinearForm.of(each.getKey(), 1), similarity)
                    : new Expr.LogSd(LinearForm.of(each.getKey(), -similarity));
            sum = similarity == 0 ? sum : sum.add(logSd, 1);
        }
        return sum;
    }

    /** A row's loadings on a judge's effects for groups. The sign applies to the lead. */
    List<LinearForm> groups(int row, int sign) {
        return grouped.isEmpty()
                ? List.of()
                : grouped.stream()
                        .map(effect ->
                                LinearForm.of(effect.ofRows(), row).times(effect.channel() == Channel.MEAN ? sign : 1))
                        .toList();
    }

    /** The covariance of the leads in two of one judge's comparisons. */
    public Expr covariance(Item a, Item b, boolean withObjectEffects) {
        Expr sum = LinearForm.ZERO;
        for (int g = 0; g < grouped.size(); g++) {
            sum = sum.add(
                    LinearForm.of(
                            grouped.get(g).sd(),
                            a.groups().get(g).dot(b.groups().get(g))),
                    1);
        }
        for (int e = 0; withObjectEffects && e < ofObjects.size(); e++) {
            sum = sum.add(ofObjects.get(e).covariance(a, b), 1);
        }
        for (TasteParameters taste : tastes) {
            sum = sum.add(taste.covariance(a, b), 1);
        }
        return sum;
    }

    /** What two comparisons share through one object: its own effect, and one judge's uncorrelated taste for it. */
    public LinearForm variance(int object, boolean sameJudge) {
        return Stream.concat(ofObjects.stream(), sameJudge ? of(TasteParameters.Uncorrelated.class) : Stream.empty())
                .map(effect -> LinearForm.of(effect.sds()[object], 1))
                .reduce(LinearForm.ZERO, (a, b) -> a.plus(b, 1));
    }

    /**
     * The weight in a row's channel of each of the standard normals behind a judge's effects. Needs factored
     * covariances.
     */
    public Map<Long, LinearForm> loadings(int row, Item item, Channel channel) {
        Map<Long, LinearForm> loadings = new HashMap<>();
        BiFunction<Integer, Integer, Long> normal = (effect, index) -> ((long) effect << Integer.SIZE) + index;
        for (int e = 0; e < tastes.size() && channel == Channel.MEAN; e++) {
            int effect = e;
            tastes.get(e)
                    .loadings(item.first())
                    .forEach((index, form) -> loadings.put(normal.apply(effect, index), form));
            tastes.get(e)
                    .loadings(item.second())
                    .forEach((index, form) ->
                            loadings.merge(normal.apply(effect, index), form.times(-1), (a, b) -> a.plus(b, 1)));
        }
        for (int g = 0; g < grouped.size(); g++) {
            SparseColumns ofRows = grouped.get(g).ofRows();
            for (int e = ofRows.start()[row];
                    e < ofRows.start()[row + 1] && grouped.get(g).channel() == channel;
                    e++) {
                loadings.put(
                        normal.apply(tastes.size() + g, ofRows.row()[e]),
                        LinearForm.of(grouped.get(g).sd(), ofRows.value()[e]));
            }
        }
        return loadings;
    }

    void start(double[] parameters) {
        sds.values().forEach(parameter -> parameters[parameter] = 0.7 * unit(parameter));
        tastes.forEach(taste -> taste.start(parameters));
        similarities.keySet().forEach(parameter -> parameters[parameter] = rooted ? 1 : 0);
    }

    void fill(double[] parameters, double[] state) {
        sds.forEach((slot, parameter) -> state[slot] = Math.abs(parameters[parameter]));
        similarities.forEach((parameter, effect) -> state[effect.offset()] = b(parameters[parameter]));
        of(TasteParameters.Factors.class).forEach(factors -> factors.fill(parameters, state));
    }

    /** Each unstructured covariance over all objects, the last one's taste being zero. */
    public List<DMatrixRMaj> matrices(double[] parameters) {
        return of(TasteParameters.Unstructured.class)
                .map(taste -> taste.matrix(parameters, objects))
                .toList();
    }

    /** The root of one node's factored covariance, with a row for each object. */
    public DMatrixRMaj triangle(String node, double[] parameters) {
        TasteParameters.Unstructured taste = of(TasteParameters.Unstructured.class)
                .filter(each -> each.name().equals(node))
                .findFirst()
                .orElseThrow();
        DMatrixRMaj triangle = new DMatrixRMaj(objects, objects);
        for (int i = 0; i < taste.dimension(); i++) {
            System.arraycopy(parameters, taste.entry(i, 0), triangle.data, i * objects, i + 1);
        }
        return triangle;
    }

    /** A sentence for each estimate that lies on or beyond the boundary of what a variance can be. */
    public List<Message> boundaries(double[] parameters) {
        List<Message> found = new ArrayList<>();
        List<String> zeros = sds.values().stream()
                .filter(k -> Math.pow(parameters[k] / unit(k), 2) < ON_BOUNDARY)
                .map(k -> sdNames.getOrDefault(k, ""))
                .toList();
        if (!zeros.isEmpty()) {
            found.add(Message.of(
                    "The estimate lies on a boundary: " + Words.and(zeros)
                            + " came out as zero, where standard errors do not hold. Use ",
                    Flag.METHOD.set("bayes"),
                    ", or a simpler model."));
        }
        of(TasteParameters.Unstructured.class)
                .filter(taste -> Arrays.stream(Symmetric.decompose(taste.matrix(parameters, objects - 1))
                                        .values())
                                .min()
                                .orElse(0)
                        < ON_BOUNDARY)
                .forEach(taste -> found.add(
                        UtilityScale.suits(design)
                                ? Message.of(
                                        "The estimate lies on or beyond a boundary: the utilities'"
                                                + " covariance is not positive definite,"
                                                + " as happens with few judges. Use ",
                                        Flag.METHOD.set("bayes"),
                                        ", or --model thurstone.")
                                : Message.of(
                                        "The estimate lies " + (taste.factored() ? "on" : "beyond")
                                                + " a boundary: the covariance of " + Words.quote(taste.name())
                                                + " is not positive definite, so in some respect judges"
                                                + " differ less than chance alone would make them. Use ",
                                        Flag.METHOD.set("bayes"),
                                        ", or 'covariance: independent' in a model file.")));
        similarities.forEach((parameter, effect) -> {
            if (Math.abs(b(parameters[parameter])) > 0.999) {
                found.add(Message.of(
                        "The estimate lies on or beyond a boundary: " + Words.quote(effect.name())
                                + " is not between -1 and 1, where standard errors do not hold. Use ",
                        Flag.METHOD.set("bayes"),
                        "."));
            }
        });
        return found;
    }

    private double b(double parameter) {
        return rooted ? 1 - parameter * parameter : parameter;
    }

    <T> Stream<T> of(Class<T> kind) {
        return tastes.stream().filter(kind::isInstance).map(kind::cast);
    }
}
