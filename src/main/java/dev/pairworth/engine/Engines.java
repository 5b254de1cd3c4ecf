package dev.pairworth.engine;

import static dev.pairworth.engine.Feature.ASPECTS;
import static dev.pairworth.engine.Feature.CATEGORIES;
import static dev.pairworth.engine.Feature.CLASSES;
import static dev.pairworth.engine.Feature.FIXED_JUDGE_EFFECTS;
import static dev.pairworth.engine.Feature.JOINT;
import static dev.pairworth.engine.Feature.JUDGE_EFFECTS;
import static dev.pairworth.engine.Feature.MARGINS;
import static dev.pairworth.engine.Feature.NOT_PROBIT;
import static dev.pairworth.engine.Feature.RANDOM_WORTHS;
import static dev.pairworth.engine.Feature.RANKINGS;
import static dev.pairworth.engine.Feature.RELIABILITIES;
import static dev.pairworth.engine.Feature.SHARED_EFFECTS;
import static dev.pairworth.engine.Feature.SKIPS;
import static dev.pairworth.engine.Feature.TAILS;
import static dev.pairworth.engine.Feature.TEAMS;
import static dev.pairworth.engine.Feature.TIME;
import static dev.pairworth.engine.Feature.VARYING_SCALE;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Remedy;
import dev.pairworth.design.AllPairs;
import dev.pairworth.design.Block;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Orders;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.design.likelihood.Margins;
import dev.pairworth.design.readout.UtilityScale;
import dev.pairworth.engine.Engine.Approximating;
import dev.pairworth.engine.Engine.Estimating;
import dev.pairworth.engine.Engine.Sampling;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.ep.PrecisionMetric;
import dev.pairworth.estimate.Request;
import dev.pairworth.estimate.independent.IndependentEstimator;
import dev.pairworth.estimate.independent.MarginEstimator;
import dev.pairworth.estimate.joint.JointEstimator;
import dev.pairworth.estimate.laplace.IntegratedEffects;
import dev.pairworth.estimate.laplace.LaplaceEstimator;
import dev.pairworth.estimate.limited.Items;
import dev.pairworth.estimate.limited.LimitedEstimator;
import dev.pairworth.estimate.marginal.ClassEstimator;
import dev.pairworth.estimate.marginal.MarginalEstimator;
import dev.pairworth.estimate.method.Bootstrap;
import dev.pairworth.estimate.method.Estimator;
import dev.pairworth.estimate.order.OrderEstimator;
import dev.pairworth.estimate.order.ThurstonianEstimator;
import dev.pairworth.estimate.pairwise.ConditionalModes;
import dev.pairworth.estimate.pairwise.JudgePairwise;
import dev.pairworth.estimate.pairwise.ObjectPairs;
import dev.pairworth.estimate.pairwise.ObjectPairwise;
import dev.pairworth.estimate.parameters.RandomEffects;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.gibbs.GibbsKernel;
import dev.pairworth.mcmc.nuts.NutsKernel;
import dev.pairworth.node.factors.FactorEffect;
import dev.pairworth.node.patterns.PatternBlock;
import dev.pairworth.result.Method;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The table of engines. Refusals, the alternatives that they advise, the automatic choices and the manual's page on
 * support all come from it, so a new engine is one more entry in {@link #ALL}.
 */
public final class Engines {
    /** Two alternatives more make an orthant's probability some eighty times as costly. */
    private static final int MOST_ALTERNATIVES = 6;

    /** Gibbs pays for every comparison, and NUTS for every distinct row. */
    private static final int MOST_REPEATS = 4;

    /** The limit on repeats is higher for rankings, where NUTS pays far more, in integrals. */
    private static final int MOST_REPEATS_OF_RANKINGS = 20;

    private static final String NO_RANDOM_EFFECTS = "it has no random effects";
    private static final String RANDOM_TEAMS = "it has random effects, and its sides are teams";
    private static final String RANDOM_RANKINGS =
            "it has random effects of objects, and rankings or choices tie too many of those together";
    private static final String NOT_LINEAR =
            "Firth's adjustment is for grades with a linear predictor, whose thresholds and errors do not vary";
    private static final String NO_ESTIMATOR = "it has no estimator for ";

    /** The rules of every estimator on units with a joint likelihood. */
    private static final Coverage OF_JOINTS = Coverage.NONE
            .refuses(SKIPS, TAILS)
            .refuses("it has effects beside %s that are not fixed", Conditions::hasEffectsNotFixed, JOINT)
            .refuses("no answer is repeated, so the data say nothing of %s", Conditions::lacksRepeats, JOINT);

    /** The rules of the estimators that integrate out judges' effects or random worths, and nothing else. */
    private static final Coverage OF_UNKNOWNS = OF_JOINTS
            .refuses(TIME)
            .then(knows(NO_ESTIMATOR, Unknowns::unknown))
            .refuses(
                    "it has latent classes, and teams of unequal size",
                    design -> !design.data().hasEqualSides(),
                    CLASSES)
            .refuses(
                    "its latent classes stand beside other random effects or aspects",
                    Conditions::hasMoreThanClasses,
                    CLASSES)
            .refuses(SHARED_EFFECTS, FIXED_JUDGE_EFFECTS);

    /** The rules of the full and the pairwise likelihood on judges' effects in rankings. */
    private static final Coverage OF_THURSTONIAN_RANKINGS = Coverage.NONE
            .refuses(
                    "judges' effects in rankings and choices are integrated out only under the probit link",
                    design -> !design.isLatentNormal() || !design.hasOnlyMean(),
                    RANKINGS,
                    JUDGE_EFFECTS)
            .refuses(
                    "the method takes a judge's observations whole, and here some count only in part",
                    design -> !design.data().hasWholeCounts() || design.frame().ages(),
                    RANKINGS,
                    JUDGE_EFFECTS)
            .refuses(
                    "with one observation for each judge, these tastes cannot be told from the errors",
                    Conditions::confoundsTastes,
                    RANKINGS,
                    JUDGE_EFFECTS);

    private static final String NO_BIVARIATE = "thresholds or errors that vary by judge leave no bivariate normal";
    private static final String FRACTIONAL = "the method pairs whole comparisons, and some counts are fractional";

    public static final Sampling NUTS = new Sampling(
            "NUTS",
            Coverage.NONE
                    .accepts(Feature.values())
                    .within(
                            "few enough patterns to sum over",
                            design -> design.observationModel().obstacle().isEmpty(),
                            JOINT),
            design -> false,
            (design, starts, acceptance, threads, random) -> {
                LogPosterior target = new LogPosterior(design, threads);
                return new NutsKernel(
                        target,
                        starts,
                        position ->
                                lendsMetric(design) ? PrecisionMetric.at(design, target, position) : Optional.empty(),
                        acceptance,
                        random);
            });

    public static final Sampling GIBBS = new Sampling(
            "Gibbs",
            Coverage.NONE
                    .accepts(RANKINGS, VARYING_SCALE, RANDOM_WORTHS, JUDGE_EFFECTS, FIXED_JUDGE_EFFECTS)
                    .accepts(SHARED_EFFECTS, TIME, TAILS)
                    .refuses(JOINT)
                    .refuses("it needs the cumulative family with the probit link", NOT_PROBIT)
                    .refuses("latent classes mix far better when they are summed out", CLASSES)
                    .refuses(
                            "errors vary between comparisons, or thresholds vary other than by groups with an sd of"
                                    + " their own",
                            design -> !GibbsKernel.hasThresholdMoves(design),
                            VARYING_SCALE)
                    .then(knows("it has no move for ", GibbsKernel::unknown))
                    .refuses(
                            "worths that change in time need an unknown sd and step of their own",
                            Conditions::hasSeriesWithoutOwnSds,
                            TIME)
                    .refuses(TEAMS)
                    .refuses(
                            "it draws utilities for each observation, and some counts are fractional",
                            design -> Arrays.stream(orders(design).weight()).anyMatch(n -> n != Math.rint(n)),
                            RANKINGS)
                    .refuses(
                            "it goes through all pairs in each observation, and there are over 20 million",
                            design -> AllPairs.cost(orders(design)) > 2e7,
                            RANKINGS)
                    .refuses(
                            "it draws a latent value for each comparison, and some counts are fractional",
                            design -> !RANKINGS.isIn(design) && !design.rows().hasWholeCounts())
                    .refuses(
                            "it draws a latent value for each comparison, and there are over a billion",
                            design -> !RANKINGS.isIn(design) && design.rows().total() > 1e9)
                    .within(
                            "on average at most " + MOST_REPEATS + " comparisons for each distinct row, or "
                                    + MOST_REPEATS_OF_RANKINGS + " observations for each distinct ranking",
                            design -> RANKINGS.isIn(design)
                                    ? design.data().total() / orders(design).size() <= MOST_REPEATS_OF_RANKINGS
                                    : design.rows().total() / design.rows().size() <= MOST_REPEATS),
            GibbsKernel::excels,
            (design, starts, targetAcceptance, threads, random) -> new GibbsKernel(design, starts, random));

    public static final Approximating EP = new Approximating(
            "ep",
            Coverage.NONE
                    .accepts(TEAMS, NOT_PROBIT, MARGINS, VARYING_SCALE, RANDOM_WORTHS, JUDGE_EFFECTS)
                    .accepts(FIXED_JUDGE_EFFECTS, SHARED_EFFECTS, TIME, CATEGORIES, TAILS)
                    .refuses(RANKINGS, SKIPS, JOINT)
                    .refuses("it has latent classes, which are not normal", CLASSES)
                    .refuses(RELIABILITIES)
                    .refuses("its aspects do not add to the worths", ASPECTS)
                    .refuses(
                            "it has worths by category, and teams of unequal size",
                            design -> !design.data().hasEqualSides(),
                            CATEGORIES,
                            TEAMS)
                    .asks(
                            "a node's effects are not normal or do not add, or there are too many sds and thresholds"
                                    + " to integrate over",
                            EpPosterior::obstacle));

    public static final Estimating ML = new Estimating(
            Method.ML,
            OF_UNKNOWNS
                    .accepts(RANKINGS, TEAMS, NOT_PROBIT, MARGINS, VARYING_SCALE, ASPECTS, JUDGE_EFFECTS)
                    .accepts(CLASSES, JOINT)
                    .asks(
                            "there are too many patterns to sum over",
                            design -> design.observationModel().obstacle(),
                            JOINT)
                    .refuses(RANDOM_RANKINGS, RANDOM_WORTHS, RANKINGS)
                    .refuses(RANDOM_WORTHS)
                    .refuses(RANDOM_TEAMS, JUDGE_EFFECTS, TEAMS)
                    .then(OF_THURSTONIAN_RANKINGS)
                    .refuses(
                            "it has judge effects, and the full likelihood takes only one ranking or choice for each"
                                    + " judge",
                            design -> !UtilityScale.hasOneEach(design.data()),
                            RANKINGS,
                            JUDGE_EFFECTS)
                    .refuses(
                            "with judge effects, the full likelihood takes at most " + MOST_ALTERNATIVES
                                    + " alternatives at a time",
                            design -> orders(design).longest() > MOST_ALTERNATIVES,
                            RANKINGS,
                            JUDGE_EFFECTS)
                    .within(
                            "for pairs, an integral of at most " + MarginalEstimator.MAX_DIMENSION
                                    + " dimensions for each judge",
                            design ->
                                    RANKINGS.isIn(design) || MarginalEstimator.isSmallEnough(Unknowns.of(design, true)),
                            JUDGE_EFFECTS),
            design -> Unknowns.of(design, !RANKINGS.isIn(design)),
            Engines::maximumLikelihood);

    public static final Estimating FIRTH = new Estimating(
            Method.FIRTH,
            OF_UNKNOWNS
                    .accepts(TEAMS, NOT_PROBIT)
                    .refuses(JOINT, CLASSES, RANKINGS, RANDOM_WORTHS, JUDGE_EFFECTS)
                    .refuses(NOT_LINEAR, VARYING_SCALE)
                    .refuses(NOT_LINEAR, MARGINS)
                    .refuses(NOT_LINEAR, ASPECTS),
            design -> Unknowns.of(design, false),
            (unknowns, request) -> new IndependentEstimator(unknowns, true));

    public static final Estimating PAIRWISE = new Estimating(
            Method.PAIRWISE,
            OF_UNKNOWNS
                    .accepts(RANKINGS, NOT_PROBIT, VARYING_SCALE, ASPECTS, RANDOM_WORTHS, JUDGE_EFFECTS, JOINT)
                    .asks(
                            "the node is not one of patterns, or most judges leave too many pairs unanswered",
                            Conditions::obstacleToPseudoLikelihood,
                            JOINT)
                    .refuses(CLASSES)
                    .refuses(RANDOM_RANKINGS, RANDOM_WORTHS, RANKINGS)
                    .refuses(NO_RANDOM_EFFECTS, design -> !JOINT.isIn(design) && Unknowns.isIndependent(design))
                    .refuses(RANDOM_TEAMS, TEAMS)
                    .then(OF_THURSTONIAN_RANKINGS)
                    // Taking the known comparisons alone would select them by their outcomes, and bias the estimate.
                    .refuses(
                            "it needs the order of every two alternatives, which choices and shared places do not give",
                            design -> orders(design).all().stream().anyMatch(order -> order.places() < order.size()),
                            RANKINGS)
                    .refuses(
                            "its random worths stand beside other random worths",
                            design -> RandomEffects.randomWorths(design) > 1,
                            RANDOM_WORTHS)
                    .refuses(
                            "its random worths stand beside judges' effects for groups",
                            Conditions::hasJudgeEffectsForGroups,
                            RANDOM_WORTHS)
                    .refuses(
                            "its random worths stand beside correlated tastes",
                            Conditions::hasCorrelatedTastes,
                            RANDOM_WORTHS)
                    .refuses(NOT_PROBIT.phrase(), design -> !JOINT.isIn(design), NOT_PROBIT)
                    .refuses(NO_BIVARIATE, design -> !design.isLatentNormal(), JUDGE_EFFECTS, VARYING_SCALE)
                    .refuses(
                            FRACTIONAL,
                            design -> !JOINT.isIn(design) && !RANKINGS.isIn(design) && Conditions.isFractional(design))
                    .needs("memory for all pairs of comparisons, or of random worths", Engines::requireMemoryForPairs)
                    .within(
                            "two comparisons that share an object",
                            design -> new ObjectPairs(Unknowns.of(design, false)).total() > 0,
                            RANDOM_WORTHS),
            design -> Unknowns.of(design, false),
            Engines::pairwiseLikelihood);

    public static final Estimating LIMITED = new Estimating(
            Method.LIMITED,
            OF_UNKNOWNS
                    .accepts(VARYING_SCALE, ASPECTS, JUDGE_EFFECTS)
                    .refuses(JOINT, CLASSES, RANKINGS)
                    .refuses(NO_RANDOM_EFFECTS, Unknowns::isIndependent)
                    .refuses(RANDOM_WORTHS)
                    .refuses(RANDOM_TEAMS, TEAMS)
                    .refuses(NOT_PROBIT)
                    .refuses(NO_BIVARIATE, design -> !design.isLatentNormal(), JUDGE_EFFECTS, VARYING_SCALE)
                    .refuses(
                            "the method takes no effects of judges but their tastes",
                            Conditions::hasJudgeEffectsForGroups,
                            JUDGE_EFFECTS)
                    .refuses(FRACTIONAL, Conditions::isFractional)
                    .asks(
                            "a pair has several means, a judge answers one twice, or there are over " + Items.MAX_ITEMS
                                    + " pairs",
                            design -> Items.obstacle(Unknowns.of(design, false)))
                    .within(
                            "a pair on which judges differ",
                            design -> Items.of(Unknowns.of(design, false)).vary()),
            design -> Unknowns.of(design, false),
            (unknowns, request) -> new LimitedEstimator(unknowns, request.weighting()));

    public static final Estimating LAPLACE = new Estimating(
            Method.LAPLACE,
            OF_JOINTS
                    .accepts(TEAMS, NOT_PROBIT, MARGINS, VARYING_SCALE, ASPECTS, RANDOM_WORTHS, JUDGE_EFFECTS)
                    .accepts(FIXED_JUDGE_EFFECTS, SHARED_EFFECTS, TIME)
                    .refuses(JOINT)
                    .refuses("it has latent classes, which are not normal", CLASSES)
                    .refuses(
                            NO_ESTIMATOR + "worths by category",
                            design -> !CategoryWorths.all(design).isEmpty())
                    .refuses(RELIABILITIES)
                    .then(knows(NO_ESTIMATOR, IntegratedEffects::unknown))
                    .refuses(RANKINGS)
                    .refuses(NO_RANDOM_EFFECTS, design -> !IntegratedEffects.hasRandom(design))
                    .needs("time and memory for the sparse factor of all effects", LaplaceEstimator::requireRoom),
            IntegratedEffects::unknowns,
            (unknowns, request) -> new LaplaceEstimator(unknowns, request.bootstrap()));

    /** Every engine, in the order in which a refusal recommends them. */
    public static final List<Engine> ALL = List.of(NUTS, GIBBS, EP, ML, FIRTH, PAIRWISE, LIMITED, LAPLACE);

    private Engines() {}

    /** The engine of a method. For the posterior that is NUTS, which takes all that any sampler does. */
    public static Engine of(Method method) {
        return ALL.stream().filter(each -> each.method() == method).findFirst().orElseThrow();
    }

    /** The methods other than some that would fit the design, or else another model. */
    static Message alternatives(Set<Method> but, Design design) {
        List<Remedy> others = ALL.stream()
                .map(Engine::method)
                .distinct()
                .filter(method -> !but.contains(method) && of(method).isPractical(design))
                .map(method -> Flag.METHOD.set(Words.keyword(method)))
                .toList();
        return Message.or(others.isEmpty() ? List.of(Flag.MODEL.set("thurstonian")) : others);
    }

    /** The rule that refuses a kind of block which is not in an engine's own table of handlers. */
    private static Coverage knows(String lacks, Function<Design, Optional<String>> unknown) {
        return Coverage.NONE.asks(lacks + "a kind of node", unknown.andThen(what -> what.map(lacks::concat)));
    }

    private static Estimator maximumLikelihood(Unknowns unknowns, Request request) {
        Design design = unknowns.design();
        Bootstrap run = request.bootstrap();
        if (JOINT.isIn(design)) {
            UnitLikelihood joint = design.blocks(UnitLikelihood.class).get(0);
            return new JointEstimator(unknowns, joint, () -> joint.scorer(design), false, run.workers());
        }
        if (CLASSES.isIn(design)) {
            return new ClassEstimator(unknowns, design.classes().orElseThrow(), run.seed(), run.workers());
        }
        if (JUDGE_EFFECTS.isIn(design)) {
            return RANKINGS.isIn(design)
                    ? new ThurstonianEstimator(unknowns, orders(design), false, run.workers())
                    : new MarginalEstimator(unknowns, run.workers(), but -> alternatives(but, design));
        }
        if (RANKINGS.isIn(design)) {
            return new OrderEstimator(unknowns, orders(design));
        }
        return design.likelihood() instanceof Margins margins
                ? new MarginEstimator(unknowns, margins)
                : new IndependentEstimator(unknowns, false);
    }

    private static Estimator pairwiseLikelihood(Unknowns unknowns, Request request) {
        Design design = unknowns.design();
        Workers workers = request.bootstrap().workers();
        if (JOINT.isIn(design)) {
            PatternBlock patterns = design.blocks(PatternBlock.class).get(0);
            return new JointEstimator(unknowns, patterns, patterns::pseudoScorer, true, workers);
        }
        if (RANKINGS.isIn(design)) {
            return new ThurstonianEstimator(unknowns, orders(design), true, workers);
        }
        return RANDOM_WORTHS.isIn(design)
                ? new ObjectPairwise(unknowns, request.model(), request.bootstrap())
                : new JudgePairwise(unknowns);
    }

    private static void requireMemoryForPairs(Design design) {
        if (RANKINGS.isIn(design)) {
            ThurstonianEstimator.requireMemory(
                    orders(design), design.data().judges().size());
        } else if (RANDOM_WORTHS.isIn(design)) {
            ConditionalModes.requireMemory(design.data().objects().size());
        } else if (JUDGE_EFFECTS.isIn(design)) {
            JudgePairwise.requireMemory(design);
        }
    }

    private static Orders orders(Design design) {
        return design.orders().orElseThrow();
    }

    /**
     * Whether expectation propagation may give NUTS a metric. With fewer rows it takes longer than it saves, and with
     * more, each chain's copy of the loadings takes too much memory.
     */
    private static boolean lendsMetric(Design design) {
        return design.rows().size() >= 5000 && design.rows().size() <= 200_000 && canHoldTheRest(design);
    }

    /** The blocks of judges' factors and their loadings. */
    public static List<Block> factors(Design design) {
        return design.blocks(FactorEffect.class).stream()
                .<Block>flatMap(each -> Stream.of(each, each.loadings()))
                .toList();
    }

    /** Whether expectation propagation takes the normal effects once all else is held, as reliabilities or factors. */
    public static boolean canHoldTheRest(Design design) {
        return Stream.of(RANKINGS, SKIPS, JOINT, CLASSES, ASPECTS).noneMatch(each -> each.isIn(design));
    }
}
