package dev.pairworth.ep;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.GaussianEffect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The posterior of a design by expectation propagation: a mixture of normal distributions for the effects, one at each
 * node of an {@link Quadrature} over the sds and thresholds.
 */
public final class EpPosterior implements Approximation {
    /** The cost of the integral grows as the square of its dimension. */
    public static final int MOST_HYPERPARAMETERS = 120;

    private static final int FEW_RELIABILITIES = 8;

    /** The gradient by the reliabilities only guesses the variance of the effects that they do not scale. */
    private static final int FEW_UNSCALED = 50;

    /** Below this sd in every coordinate, the posterior of the hyperparameters is taken for normal. */
    private static final double NARROW = 0.06;

    private static final double NARROW_FOR_FORECASTS = 0.3;

    /** A lattice's nodes grow fivefold with each dimension, and it is laid if they make at most this much work. */
    private static final double LATTICE_WORK = 1e9;

    /** Draws are made in batches of at most this many, which is enough for vector instructions. */
    private static final int BATCH = 128;

    /** A batch has at most this many values, since a solver holds it four times over. */
    private static final int BATCH_VALUES = 16_000_000;

    /** Nodes with less than this share of the posterior in all need not have settled. */
    private static final double NEGLIGIBLE = 0.02;

    private record Batch(Quadrature.Node node, int count, Variates random) {}

    private final Evaluator evaluator;
    private final Peak peak;
    private final Quadrature quadrature;

    private EpPosterior(Evaluator evaluator, Peak peak, Quadrature quadrature) {
        this.evaluator = evaluator;
        this.peak = peak;
        this.quadrature = quadrature;
    }

    /** Why the design is no latent Gaussian model with few hyperparameters, if it is not. */
    public static Optional<String> obstacle(Design design) {
        List<Block> others = Hyperparameters.blocks(design);
        Optional<String> unknown = others.stream()
                .filter(block -> (block instanceof Effect && !(block instanceof GaussianEffect))
                        || Double.isNaN(block.logPriorNormaliser()))
                .findFirst()
                .map(block -> block instanceof Effect effect
                        ? "its node " + Words.quote(effect.name())
                                + " is not a sum of normal effects; factors, for instance, multiply two unknowns"
                        : "some of the model's unknowns are not normal effects, sds or thresholds");
        if (unknown.isPresent()) {
            return unknown;
        }
        int dimension = hyperparameters(design);
        return Optional.of("it integrates over at most " + MOST_HYPERPARAMETERS
                        + " sds, covariances, thresholds and effects on thresholds or errors, and the model has "
                        + Words.number(dimension))
                .filter(any -> dimension > MOST_HYPERPARAMETERS);
    }

    /**
     * Whether judges' reliabilities can join the hyperparameters. The result is then good enough to start chains from,
     * and has no evidence.
     */
    public static boolean hasFewReliabilities(Design design) {
        return design.blocks(JudgeReliabilities.class).stream()
                .anyMatch(each -> each.size() <= FEW_RELIABILITIES
                        && design.effects().stream().mapToInt(Effect::size).sum()
                                        - each.scaled().stream()
                                                .mapToInt(Effect::size)
                                                .sum()
                                <= FEW_UNSCALED);
    }

    /** The number of unknowns that are integrated over numerically. */
    public static int hyperparameters(Design design) {
        return new Hyperparameters(design).dimension();
    }

    /**
     * Approximates the posterior of a design that has no {@link #obstacle}.
     *
     * @param tick runs once for each sweep, on any thread, and may throw to cancel
     */
    public static EpPosterior of(Design design, Workers workers, Runnable tick) {
        return of(design, NARROW, workers, tick);
    }

    /** An approximation for forecasts, which hardly feel the shape of the hyperparameters' posterior. */
    public static EpPosterior forForecasts(Design design, Workers workers, Runnable tick) {
        return of(design, NARROW_FOR_FORECASTS, workers, tick);
    }

    private static EpPosterior of(Design design, double narrow, Workers workers, Runnable tick) {
        EpPosterior close = of(design, narrow, true, workers, tick);
        // Margins that do not settle contradict each other, which steadier sites would only hide.
        boolean swings =
                !close.settled() && !design.isProbit() && !design.likelihood().isContinuous();
        return swings ? of(design, narrow, false, workers, tick) : close;
    }

    private static EpPosterior of(Design design, double narrow, boolean widens, Workers workers, Runnable tick) {
        Evaluator evaluator = Evaluator.of(design, widens, tick)
                .orElseThrow(() -> refusal("its priors tie too many effects together"));
        Peak peak = Peak.find(evaluator, workers);
        if (!peak.centre().isFinite()) {
            throw refusal("its sites give no distribution");
        }
        int d = peak.dimension();
        Quadrature quadrature = peak.isNarrowerThan(narrow)
                ? Quadrature.ofNormal(peak)
                : d <= Lattice.MOST_DIMENSIONS && Math.pow(5, d) * evaluator.work() <= LATTICE_WORK
                        ? Lattice.integrate(peak, evaluator, workers)
                        : Variational.integrate(peak, evaluator, workers);
        if (quadrature.nodes().isEmpty()) {
            throw refusal("its sites give no distribution");
        }
        return new EpPosterior(evaluator, peak, quadrature);
    }

    /** Says why a model cannot be fitted this way. */
    public static InputException refusal(String reason) {
        return InputException.of(
                "--sampler ep cannot fit this model: " + reason + ". Use ", Flag.SAMPLER.set("auto"), ".");
    }

    @Override
    public double logEvidence() {
        return quadrature.logEvidence();
    }

    @Override
    public double leaveOneOut() {
        double[] counts = evaluator.model().design().rows().weight();
        IntToDoubleFunction byRow = leaveOneOutByRow();
        double sum = 0;
        for (int r = 0; r < counts.length; r++) {
            sum += Math.max(1, counts[r]) * byRow.applyAsDouble(r);
        }
        return sum;
    }

    /**
     * The log probability of one of a row's comparisons given all the others. Over the nodes it is the harmonic mean of
     * the cavities', since leaving the comparison out divides a node's weight by it.
     */
    public IntToDoubleFunction leaveOneOutByRow() {
        List<Quadrature.Node> nodes = quadrature.nodes();
        double[] logWeights =
                nodes.stream().mapToDouble(node -> Math.log(node.weight())).toArray();
        return row -> {
            double[] terms = new double[logWeights.length];
            for (int k = 0; k < terms.length; k++) {
                terms[k] = logWeights[k] - nodes.get(k).conditional().logCavity()[row];
            }
            return -Vectors.logSumExp(terms);
        };
    }

    /** About the multiplications in one sweep. */
    public double sweepWork() {
        return evaluator.work();
    }

    @Override
    public boolean settled() {
        return quadrature.complete()
                && quadrature.nodes().stream()
                                .filter(node -> !node.conditional().settled())
                                .mapToDouble(Quadrature.Node::weight)
                                .sum()
                        < NEGLIGIBLE;
    }

    @Override
    public List<String> doubts() {
        return !settled()
                ? List.of()
                : evaluator.with(own -> {
                    own.restore(peak.centre(), peak.moments());
                    return Doubts.of(evaluator, own, peak.normal().pullBack(peak.slope()));
                });
    }

    @Override
    public <T> List<T> draw(int count, long seed, Workers workers, Function<double[], T> keep) {
        Variates random = Variates.seeded(seed);
        List<Batch> batches = batches(count, random);
        List<T> kept = evaluator.map(batches.size(), workers, (own, b) -> draw(own, batches.get(b), keep)).stream()
                .flatMap(List::stream)
                .toList();
        Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
        random.shuffle(order);
        return Arrays.stream(order).map(kept::get).toList();
    }

    /** The nodes' counts are multinomial. */
    private List<Batch> batches(int count, Variates random) {
        int most = Math.max(
                1, Math.min(BATCH, BATCH_VALUES / (1 + evaluator.model().slots().length)));
        List<Batch> batches = new ArrayList<>();
        List<Quadrature.Node> nodes = quadrature.nodes();
        double rest = 1;
        for (int k = 0, left = count; k < nodes.size(); rest -= nodes.get(k++).weight()) {
            double share = nodes.get(k).weight() / Math.max(rest, nodes.get(k).weight());
            int own = k + 1 == nodes.size() ? left : (int) random.binomial(left, share);
            left -= own;
            for (int parts = (own + most - 1) / most; parts > 0; own -= own / parts--) {
                batches.add(new Batch(nodes.get(k), own / parts, random.split()));
            }
        }
        return batches;
    }

    private <T> List<T> draw(Propagator own, Batch batch, Function<double[], T> keep) {
        Conditional conditional = batch.node().conditional();
        own.restore(conditional, peak.moments());
        int[] slots = evaluator.model().slots();
        double[][] sensitivity = batch.node().sensitivity();
        List<T> kept = new ArrayList<>();
        own.solver().draw(batch.count(), batch.random(), normals -> {
            double[] free = batch.node().jitter().apply(batch.random());
            Vectors.addScaled(normals, 1, own.moments().mean());
            for (int k = 0; k < sensitivity.length; k++) {
                Vectors.addScaled(normals, free[k] - conditional.free()[k], sensitivity[k]);
            }
            double[] state = own.hyperparameters().state(free);
            for (int j = 0; j < slots.length; j++) {
                state[slots[j]] = normals[j];
            }
            evaluator.students().drawFactors(state, batch.random());
            kept.add(keep.apply(state));
        });
        return kept;
    }
}
