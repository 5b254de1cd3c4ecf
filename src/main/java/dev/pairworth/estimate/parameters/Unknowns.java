package dev.pairworth.estimate.parameters;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Handlers;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Rows;
import dev.pairworth.node.aspects.AspectEffect;
import dev.pairworth.node.classes.ClassEffect;
import dev.pairworth.node.classes.ClassThresholds;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.overdispersion.DirichletCounts;
import dev.pairworth.node.patterns.PatternBlock;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.node.tastes.UnstructuredCovariance;
import dev.pairworth.optimise.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A design's parameters as the frequentist methods see them: the family's own, fixed effects, nonlinear ones, then
 * variances.
 */
public record Unknowns(Design design, FixedEffects fixed, NonlinearParameters nonlinear, RandomEffects random) {
    /** The kinds of block that have parameters here, in the order of their numbers. */
    private static final Handlers<Unknowns> PARAMETERS = new Handlers<Unknowns>()
            .each(AspectEffect.class, (unknowns, effect) -> unknowns.nonlinear.addAspects(effect))
            .each(ClassEffect.class, (unknowns, effect) -> unknowns.nonlinear.add(effect))
            .each(PatternBlock.class, (unknowns, block) -> unknowns.nonlinear.addAll(block))
            .part(DirichletCounts.class)
            .part(ClassThresholds.class)
            .part(NormalBlock.class)
            .each(PositiveBlock.class, (unknowns, scales) -> unknowns.random.add(scales))
            .each(IndependentEffect.class, (unknowns, effect) -> unknowns.random.add(effect))
            .each(CorrelatedEffect.class, (unknowns, effect) -> unknowns.random.add(effect))
            .part(UnstructuredCovariance.class)
            .each(FactorEffect.class, (unknowns, effect) -> unknowns.random.add(effect))
            .each(SimilarityEffect.class, (unknowns, effect) -> unknowns.random.add(effect));

    /** Names what has no parameters here, and so cannot be estimated. */
    public static Optional<String> unknown(Design design) {
        return PARAMETERS.unknown(design);
    }

    /** Whether a design has neither random worths nor effects of judges. */
    public static boolean isIndependent(Design design) {
        return RandomEffects.randomWorths(design) == 0 && !design.hasJudgeEffects();
    }

    /** A factored covariance is always valid; see {@link RandomEffects}. The estimators for rankings take none. */
    public static Unknowns of(Design design, boolean factored) {
        return of(design, factored, effect -> false);
    }

    /** The unknowns of a method that integrates out some effects with a known sd, which are then no parameters. */
    public static Unknowns of(Design design, boolean factored, Predicate<Effect> integrated) {
        int own = design.likelihood().parameters().size();
        FixedEffects fixed = new FixedEffects(design, own, integrated);
        AtomicInteger next = new AtomicInteger(own + fixed.size());
        return PARAMETERS.apply(
                new Unknowns(design, fixed, new NonlinearParameters(next), new RandomEffects(design, next, factored)),
                design);
    }

    public int size() {
        return random.end();
    }

    public Grades grades() {
        return design.data().grades();
    }

    /** A start for the search, with no differences between objects. */
    public double[] start() {
        double[] parameters = new double[size()];
        design.likelihood().start(design.rows(), parameters);
        random.start(parameters);
        return parameters;
    }

    public boolean isValid(double[] parameters) {
        return design.likelihood().isValid(parameters);
    }

    /** A state with these parameters, and every random effect at zero. */
    public double[] state(double[] parameters) {
        double[] state = new double[design.stateSize()];
        int own = design.likelihood().parameters().size();
        System.arraycopy(parameters, 0, state, 0, own);
        fixed.fill(parameters, state);
        nonlinear.fill(parameters, state);
        random.fill(parameters, state);
        return state;
    }

    /** Whether a row must be turned to have its earlier side first. */
    public boolean descends(int row) {
        return design.rows().first()[row] > design.rows().second()[row];
    }

    /** The outcome of a row, or of the row with its sides turned, counted from 0 for the first side's worst. */
    public int grade(int row, boolean turned) {
        return grades().index((turned ? -1 : 1) * (int) design.rows().outcome(row));
    }

    /** The item of each row, with its sides as they stand. */
    public List<Item> items() {
        return IntStream.range(0, design.rows().size())
                .mapToObj(row -> item(row, false))
                .toList();
    }

    public Item item(int row, boolean turned) {
        Rows rows = design.rows();
        int sign = turned ? -1 : 1;
        return new Item(
                turned ? rows.second()[row] : rows.first()[row],
                turned ? rows.first()[row] : rows.second()[row],
                List.of(
                        fixed.part(Channel.MEAN, row).times(sign).add(nonlinear.lead(row, sign), 1),
                        fixed.part(Channel.THRESHOLD, row),
                        fixed.part(Channel.NOISE, row).add(random.similarity(row), 1),
                        fixed.part(Channel.GRADES, row)),
                random.groups(row, sign));
    }

    /** The error at which an item passes from a grade to the next; null beyond the scale. */
    @Nullable
    public Expr cut(int grade, Item item) {
        if (grade < 0 || grade >= grades().count() - 1) {
            return null;
        }
        int thresholds = grades().thresholds();
        int above = grade - (grades().count() - 1 - thresholds);
        LinearForm threshold = grade < thresholds ? LinearForm.of(thresholds - 1 - grade, -1) : LinearForm.of(above, 1);
        return threshold
                .add(Expr.product(threshold, Expr.growth(item.get(Channel.THRESHOLD), 1)), 1)
                .add(item.get(Channel.MEAN), -1);
    }

    /** The variance of an item's error and chosen random effects, less 1. */
    public Expr variance(Item item, boolean withObjectEffects) {
        return random.covariance(item, item, withObjectEffects).add(Expr.growth(item.get(Channel.NOISE), 2), 1);
    }

    /** A row as an interval of a normal. */
    public LatentInterval margin(int row, boolean turned, boolean withObjectEffects) {
        int grade = grade(row, turned);
        Item item = item(row, turned);
        return new LatentInterval(cut(grade - 1, item), cut(grade, item), variance(item, withObjectEffects));
    }

    /** The parameters with each sd squared, which is how expressions take them. */
    public double[] moments(double[] parameters) {
        return IntStream.range(0, parameters.length)
                .mapToDouble(k -> random.isSd(k) ? parameters[k] * parameters[k] : parameters[k])
                .toArray();
    }

    /** Turns a gradient by the moments into one by the parameters. */
    public void chain(double[] parameters, double[] gradient) {
        Arrays.setAll(gradient, k -> random.isSd(k) ? 2 * parameters[k] * gradient[k] : gradient[k]);
    }

    /** A function of the moments as one of the parameters. */
    public Objective ofParameters(Objective ofMoments) {
        return (parameters, gradient) -> {
            double value = ofMoments.evaluate(moments(parameters), gradient);
            chain(parameters, gradient);
            return value;
        };
    }
}
