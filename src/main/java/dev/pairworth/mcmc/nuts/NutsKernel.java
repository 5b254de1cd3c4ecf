package dev.pairworth.mcmc.nuts;

import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Positives;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.mcmc.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One chain of NUTS, with a warm-up that learns the step size, the metric, and how far trajectories need to go. The
 * warm-up has growing windows as Stan's has, but learns a {@link MetricWindow} in each.
 */
public final class NutsKernel implements Kernel {
    private static final int MAX_DEPTH = 10;

    /** Before there is a metric, long trajectories cost much and teach little. */
    private static final int EARLY_DEPTH = 5;

    /**
     * On a nearly normal target, a trajectory need only go about a quarter turn, and need not go on to turn back. Such a
     * target allows steps of at least this size.
     */
    private static final double STEP_FOR_QUARTER_TURNS = 0.15;

    /** Where trajectories are cut short, one in this many is not, for the sake of any direction that is slower. */
    private static final int FULL_PERIOD = 32;

    /**
     * Going a little past the quarter turn helps the means and harms the spreads. Among this many unknowns, the worst
     * spread's R-hat decides when a fit ends.
     */
    private static final int MANY_UNKNOWNS = 5000;

    /**
     * With so many comparisons for each unknown, the target is so nearly normal that one step may go past the quarter turn.
     * Successive draws then have a correlation of about -0.2, which helps the means and leaves the tails as they were.
     */
    private static final double COMPARISONS_FOR_ANTITHETIC = 1000;

    private static final double ANTITHETIC_STEP = 1.85;

    private static final int FIRST_WINDOW = 15;

    /** The last part of warm-up tunes only the step size. */
    private static final double FINAL_SHARE = 0.2;

    /** From this many rows on, a chain climbs towards the mode first. A judge's effects make that mode misleading. */
    private static final int ROWS_FOR_ASCENT = 2000;

    /** So it does from this mean count on. The fall from a random start would fling an sd out beyond recall. */
    private static final double COUNT_FOR_ASCENT = 1000;

    /** A dense metric is tried if its entries are at most this many times the rows, and it has at most the next size. */
    private static final int DENSE_ENTRIES_PER_ROW = 10;

    private static final int MAX_DENSE = 600;

    private static final int TRIALS = 20;

    private final Design design;
    private final List<double[]> starts;
    private final LogPosterior posterior;
    private final double targetAcceptance;
    private final Variates random;
    private final Nuts nuts;
    private final boolean wellInformed;
    private final Point point;
    private final double[] position;
    private Metric metric;
    private Target target;
    private @Nullable ModeJump jump;
    private double stepSize = 0.5;
    private int transitions;

    /** A running mean of how far, as an angle, whole trajectories go. */
    private double span = 3 * Math.PI;

    private long divergences;
    private long saturations;

    public NutsKernel(Design design, double targetAcceptance, Variates random) {
        this(design, List.of(), targetAcceptance, random);
    }

    /** Starts from {@link EarlierDraws}, if there are any. */
    public NutsKernel(Design design, List<double[]> starts, double targetAcceptance, Variates random) {
        this.starts = starts;
        this.design = design;
        this.targetAcceptance = targetAcceptance;
        this.random = random;
        posterior = new LogPosterior(design);
        position = posterior.start(random);
        wellInformed = position.length < MANY_UNKNOWNS
                && design.rows().total() >= COMPARISONS_FOR_ANTITHETIC * position.length;
        nuts = new Nuts(position.length, random);
        point = new Point(position.length);
        metric = new Metric.LowRank(
                DoubleStream.generate(() -> 1).limit(position.length).toArray());
        target = posterior::evaluate;
        use(metric);
    }

    @Override
    public void warmUp(int iterations, Runnable afterEach) {
        if (!starts.isEmpty()) {
            MetricWindow draws = new EarlierDraws(design, posterior, starts).learn(position, random);
            Metric.LowRank learned = draws.estimate(
                    DoubleStream.generate(() -> 1).limit(position.length).toArray());
            use(learned);
            tryDense(draws.meanPosition(), learned.scales());
            tune(iterations, MAX_DEPTH, afterEach);
            return;
        }
        double[] scales = begin();
        int left = (int) (iterations * (1 - FINAL_SHARE));
        int last = iterations - left;
        for (int window = 0; left >= FIRST_WINDOW; window++) {
            // The first two windows are short because their draws are still on the way to the posterior.
            int length = FIRST_WINDOW << Math.max(0, window - 1);
            length = left < 3L * length ? left : length;
            left -= length;
            MetricWindow draws = new MetricWindow(posterior.groups(length));
            tune(length, window < 2 ? EARLY_DEPTH : MAX_DEPTH, () -> {
                double[] gradient = point.gradient.clone();
                metric.toOriginalGradient(gradient);
                draws.add(position(), gradient);
                afterEach.run();
            });
            Metric.LowRank learned = draws.estimate(scales);
            scales = learned.scales();
            if (window > 0 || left == 0) {
                use(learned);
            }
            if (left == 0) {
                tryDense(draws.meanPosition(), scales);
            }
        }
        tune(left + last, MAX_DEPTH, afterEach);
    }

    /** Chooses the start and the first metric, whose scales it returns. */
    private double[] begin() {
        int[] groups = posterior.groups(0);
        boolean climbs = !design.hasJudgeEffects()
                && (design.rows().size() >= ROWS_FOR_ASCENT
                        || design.rows().total()
                                >= COUNT_FOR_ASCENT * design.rows().size());
        if (design.classes().isPresent() && design.blocks(Positives.class).size() <= 1) {
            ModeJump modes = new ModeJump(posterior, design.classes().orElseThrow(), random);
            Vectors.copy(modes.best(), position);
            jump = modes.hasModes() ? modes : null;
        } else if (climbs) {
            Ascent.climb(posterior::evaluate, position, groups, posterior.logSds(), random);
        }
        double[] scales = Curvatures.scales(posterior::evaluate, position, groups, random);
        if (climbs) {
            Arrays.setAll(position, i -> position[i] + scales[i] * random.normal());
        }
        use(new Metric.LowRank(scales));
        return scales;
    }

    /** Keeps the curvature at the mean as the metric if it lets a long step be accepted more often. */
    private void tryDense(double[] mean, double[] scales) {
        if (design.hasJudgeEffects()
                || mean.length > MAX_DENSE
                || (long) mean.length * mean.length
                        > DENSE_ENTRIES_PER_ROW * (long) design.rows().size()) {
            return;
        }
        Metric learned = metric;
        DoubleSupplier acceptance = () -> DoubleStream.generate(() -> nuts.trial(target, point, StepSize.LARGEST))
                .limit(TRIALS)
                .sum();
        double before = acceptance.getAsDouble();
        Curvatures.dense(posterior::evaluate, mean, scales).ifPresent(dense -> {
            use(dense);
            if (acceptance.getAsDouble() <= before) {
                use(learned);
            }
        });
    }

    /** The point is put where the position is. */
    private void use(Metric next) {
        metric = next;
        target = metric.apply(posterior::evaluate, position.length);
        Vectors.copy(position, point.position);
        metric.toRound(point.position);
        point.evaluate(target);
    }

    private void tune(int iterations, int maxDepth, Runnable afterEach) {
        StepSize tuner = StepSize.search(step -> nuts.trial(target, point, step), stepSize, targetAcceptance);
        for (int i = 0; i < iterations; i++) {
            tuner.learn(transition(tuner.current(), maxDepth, true).acceptance());
            afterEach.run();
        }
        stepSize = tuner.settled();
    }

    private Nuts.Outcome transition(double step, int maxDepth, boolean tuning) {
        if (jump != null && jump.apply(position(), point.logDensity)) {
            use(metric);
        }
        if (++transitions % FULL_PERIOD != 0 && step >= STEP_FOR_QUARTER_TURNS && span < 2.2 * Math.PI) {
            if (step == StepSize.LARGEST) {
                return nuts.fixed(target, point, wellInformed ? ANTITHETIC_STEP : step, 1);
            }
            // A length that varies cannot resonate with any direction's period.
            double angle =
                    position.length < MANY_UNKNOWNS ? 1.3 + 0.9 * random.uniform() : 1.25 + 0.5 * random.uniform();
            return nuts.fixed(target, point, step, (int) Math.max(1, Math.round(angle / step)));
        }
        Nuts.Outcome outcome = nuts.transition(target, point, step, maxDepth);
        span += tuning && !outcome.saturated() ? 0.2 * (outcome.steps() * step - span) : 0;
        return outcome;
    }

    @Override
    public void advance() {
        Nuts.Outcome outcome = transition(stepSize, MAX_DEPTH, false);
        divergences += outcome.diverged() ? 1 : 0;
        saturations += outcome.saturated() ? 1 : 0;
    }

    @Override
    public double[] state() {
        return posterior.state(position(), random);
    }

    private double[] position() {
        Vectors.copy(point.position, position);
        metric.toOriginal(position);
        return position;
    }

    @Override
    public long divergences() {
        return divergences;
    }

    @Override
    public long saturations() {
        return saturations;
    }
}
