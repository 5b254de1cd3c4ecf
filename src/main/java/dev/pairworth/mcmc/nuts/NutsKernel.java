package dev.pairworth.mcmc.nuts;

import dev.pairworth.density.Ascent;
import dev.pairworth.density.Guide;
import dev.pairworth.density.Hessians;
import dev.pairworth.density.LogDensity;
import dev.pairworth.density.Metric;
import dev.pairworth.density.Target;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.mcmc.Kernel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * One chain of NUTS, with a warm-up that learns the step size, the metric, and how far trajectories need to go. The
 * warm-up has growing windows as Stan's has, but learns a {@link MetricWindow} in each.
 */
public final class NutsKernel implements Kernel {
    private static final int MAX_DEPTH = 10;

    /** Before there is a metric, long trajectories cost much and teach little. */
    private static final int EARLY_MAX_DEPTH = 5;

    /**
     * On a nearly normal target, a trajectory need only go about a quarter turn, and need not go on to turn back. Such
     * a target allows steps of at least this size.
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
     * The observations for each unknown from which the target is so nearly normal that one step may go past the quarter
     * turn. Successive draws then have a correlation of about -0.2, which helps the means and leaves the tails as they
     * were.
     */
    private static final double OBSERVATIONS_FOR_ANTITHETIC = 1000;

    private static final double ANTITHETIC_STEP = 1.85;

    /** A guide's integration time is followed only if it takes fewer steps than this. */
    private static final int MAX_GUIDED_STEPS = 256;

    private static final int FIRST_WINDOW = 15;

    /** The last part of warm-up tunes only the step size. */
    private static final double FINAL_SHARE = 0.2;

    /** From this many terms on, a chain climbs towards the mode first, unless local effects make it misleading. */
    private static final int TERMS_FOR_ASCENT = 2000;

    /** A chain also climbs from this many observations a term on, where a random start would fling an sd far out. */
    private static final double COUNT_FOR_ASCENT = 1000;

    /** Hessians may take as many gradients as so many quarter turns would at the present step size. */
    private static final int TURNS_FOR_HESSIAN = 500;

    private static final int SPLIT_TRIALS = 12;
    private static final int FEWEST_FOR_CENTRE = 10;

    private final Target target;
    private final Target.Traits traits;
    private final List<Guide> guides;
    private final List<double[]> starts;
    private final Variates random;
    private final Nuts nuts;
    private final HessianMetric hessian;
    private final boolean wellInformed;
    private final double integrationTime;

    /** Where the chain stands, in whitened coordinates. */
    private final Point point;

    /** Storage for that point in the target's own coordinates. */
    private final double[] position;

    private Metric metric;
    private LogDensity whitened;
    private double targetAcceptance;

    /** The square roots of the diagonal part of the inverse mass matrix. */
    private double[] scales;

    /** The last window of draws, until its metric is taken up. */
    private @Nullable MetricWindow latest;

    private boolean explored;

    /** The iterations of warm-up that are still to come. */
    private int remaining;

    private @Nullable LobattoSplit split;
    private int fullPeriod = FULL_PERIOD;
    private double stepSize = 0.5;
    private int transitions;

    /** A running mean of how far, as an angle, whole trajectories go. */
    private double meanTrajectoryLength = 3 * Math.PI;

    private long divergences;
    private long maxDepthHits;

    public NutsKernel(Target target, double targetAcceptance, Variates random) {
        this(target, List.of(), targetAcceptance, random);
    }

    /** Starts from {@link EarlierDraws}, if there are any. */
    public NutsKernel(Target target, List<double[]> starts, double targetAcceptance, Variates random) {
        this(target, starts, position -> Optional.empty(), targetAcceptance, random);
    }

    /** The approximation gives a factor of the target's precision near a position, if it can. */
    public NutsKernel(
            Target target,
            List<double[]> starts,
            Function<double[], Optional<Metric.Sparse>> approximation,
            double targetAcceptance,
            Variates random) {
        this.target = target;
        this.starts = starts;
        this.targetAcceptance = targetAcceptance;
        this.random = random;
        traits = target.traits();
        guides = target.guides();
        position = target.start(random);
        integrationTime = guides.stream().mapToDouble(Guide::integrationTime).reduce(0, Math::max);
        wellInformed = position.length < MANY_UNKNOWNS
                && traits.observations() >= OBSERVATIONS_FOR_ANTITHETIC * position.length;
        nuts = new Nuts(position.length, random);
        hessian = new HessianMetric(target, approximation);
        point = new Point(position.length);
        scales = DoubleStream.generate(() -> 1).limit(position.length).toArray();
        metric = new Metric.LowRank(scales);
        whitened = target;
        use(metric);
    }

    @Override
    public void warmUp(int iterations, Runnable afterEach) {
        explore(iterations, afterEach);
        settle(List.of(this), afterEach);
    }

    @Override
    public void explore(int iterations, Runnable afterEach) {
        remaining = iterations;
        if (explored) {
            remaining = starts.isEmpty() ? (int) Math.ceil(FINAL_SHARE * iterations) : iterations;
        } else if (starts.isEmpty()) {
            learnInWindows(afterEach);
        } else {
            latest = new EarlierDraws(target, starts).learn(position, random);
            scales = latest.scales(scales);
        }
        explored = true;
    }

    private void learnInWindows(Runnable afterEach) {
        scales = begin();
        int left = (int) (remaining * (1 - FINAL_SHARE));
        for (int window = 0; left >= FIRST_WINDOW; window++) {
            // The first two windows are short because their draws are still on the way to the posterior.
            int length = FIRST_WINDOW << Math.max(0, window - 1);
            length = left < 3L * length ? left : length;
            left -= length;
            remaining -= length;
            MetricWindow draws = new MetricWindow(target.groups(length));
            tune(length, window < 2 ? EARLY_MAX_DEPTH : MAX_DEPTH, () -> {
                double[] gradient = point.gradient.clone();
                metric.unwhitenGradient(gradient);
                draws.add(position(), gradient);
                afterEach.run();
            });
            scales = draws.scales(scales);
            latest = draws;
            boolean recentred = left > 0
                    && guides.stream().noneMatch(Guide::fixesCoordinates)
                    && target.recentre(draws.positions(), position);
            if (window > 0 && left > 0) {
                // Differences at these draws would be of the old coordinates. The approximation's factor suits both.
                use((recentred ? hessian.after(draws, scales, 0, false) : fromHessian(draws, false))
                        .orElseGet(() -> draws.metric(scales)));
            } else if (recentred) {
                use(metric);
            }
        }
    }

    /** Takes the geometric mean of all chains' scales, unless the chains may stand in different orientations. */
    @Override
    public void settle(List<Kernel> all, Runnable afterEach) {
        List<NutsKernel> chains = all.stream().map(NutsKernel.class::cast).toList();
        for (int g = 0; g < guides.size(); g++) {
            int index = g;
            guides.get(g)
                    .pool(chains.stream().map(chain -> chain.guides.get(index)).toList());
        }
        if (latest != null) {
            List<NutsKernel> alike = traits.hasSymmetry() ? List.of(this) : chains;
            double[] pooled = new double[position.length];
            for (NutsKernel other : alike) {
                Arrays.setAll(pooled, i -> pooled[i] + Math.log(other.scales[i]) / alike.size());
            }
            Arrays.setAll(pooled, i -> Math.exp(pooled[i]));
            MetricWindow draws = latest;
            use(fromHessian(draws, true).orElseGet(() -> draws.metric(pooled)));
            latest = null;
        }
        finish(remaining, afterEach);
    }

    @Override
    public void aimAt(double acceptance) {
        targetAcceptance = acceptance;

        divergences = 0;
        maxDepthHits = 0;
    }

    /** Tunes the step size under the final metric, and then looks for a cheaper way to a quarter turn. */
    private void finish(int iterations, Runnable afterEach) {
        split = null;
        double[] centre = new double[position.length];
        tune(iterations, MAX_DEPTH, () -> {
            // Under a standard normal, a point plus its gradient is the mean.
            Vectors.addScaled(centre, 1.0 / iterations, point.position);
            Vectors.addScaled(centre, 1.0 / iterations, point.gradient);
            afterEach.run();
        });
        if (iterations < FEWEST_FOR_CENTRE || !turnsByQuarters(stepSize)) {
            return;
        }
        double equalSteps = 1.6 / stepSize;
        for (int gradients = 2; gradients < equalSteps && split == null; gradients++) {
            LobattoSplit candidate = new LobattoSplit(centre, gradients);
            split = isAccurate(candidate) ? candidate : null;
        }
        fullPeriod = split == null ? FULL_PERIOD : (int) (FULL_PERIOD * equalSteps / split.gradients());
    }

    /**
     * An energy error of sd s is accepted with chance 2 Phi(-s / 2). The chain moves between the trials, so as to try
     * many places.
     */
    private boolean isAccurate(LobattoSplit candidate) {
        double allowed = SPLIT_TRIALS * Math.pow(2 * Normal.quantile(targetAcceptance / 2), 2);
        for (int trial = 0; trial < SPLIT_TRIALS && allowed > 0; trial++) {
            double energyError = nuts.splitTrial(whitened, point, candidate, angle());
            allowed -= energyError * energyError;
            nuts.acceptOrReject(point, energyError);
        }
        return allowed > 0;
    }

    private boolean turnsByQuarters(double step) {
        return step >= STEP_FOR_QUARTER_TURNS && meanTrajectoryLength < 2.2 * Math.PI;
    }

    /** A length that varies cannot resonate with any direction's period. */
    private double angle() {
        return position.length < MANY_UNKNOWNS ? 1.3 + 0.9 * random.uniform() : 1.25 + 0.5 * random.uniform();
    }

    /** Chooses the start and the first metric, whose scales it returns. */
    private double[] begin() {
        int[] groups = target.groups(0);
        boolean climbs = !traits.hasLocalEffects()
                && (traits.terms() >= TERMS_FOR_ASCENT || traits.observations() >= COUNT_FOR_ASCENT * traits.terms());
        boolean guided = guides.stream().anyMatch(guide -> guide.findStart(position, random));
        if (climbs && !guided) {
            Ascent.climb(target, position, groups, target.logSds(), new int[0], random);
        }
        double[] first = Hessians.scales(target, position, groups, random);
        if (climbs) {
            Arrays.setAll(position, i -> position[i] + first[i] * random.normal());
        }
        use(new Metric.LowRank(first));
        return first;
    }

    private Optional<Metric> fromHessian(MetricWindow draws, boolean last) {
        return hessian.after(draws, scales, TURNS_FOR_HESSIAN * Math.ceil(StepSize.LARGEST / stepSize), last);
    }

    /** Takes up a metric, and puts the point where the position is. */
    private void use(Metric next) {
        metric = next;
        whitened = metric.apply(target, position.length);
        Vectors.copy(position, point.position);
        metric.whiten(point.position);
        point.evaluate(whitened);
    }

    private void tune(int iterations, int maxDepth, Runnable afterEach) {
        StepSize tuner = StepSize.search(step -> nuts.trial(whitened, point, step), stepSize, targetAcceptance);
        for (int i = 0; i < iterations; i++) {
            tuner.learn(transition(tuner.current(), maxDepth, true).acceptance());
            afterEach.run();
        }
        stepSize = tuner.settled();
    }

    private Nuts.Outcome transition(double step, int maxDepth, boolean tuning) {
        for (Guide guide : guides) {
            if (guide.jump(position(), point.logDensity, explored, random)) {
                use(metric);
            }
        }
        if (integrationTime > 0 && !tuning && step > integrationTime / MAX_GUIDED_STEPS) {
            int steps = (int) Math.ceil(integrationTime * (0.5 + random.uniform()) / step);
            return nuts.fixed(whitened, point, step, steps);
        }
        if (++transitions % fullPeriod != 0 && turnsByQuarters(step)) {
            if (step == StepSize.LARGEST) {
                return nuts.fixed(whitened, point, wellInformed ? ANTITHETIC_STEP : step, 1);
            }
            return split != null
                    ? nuts.split(whitened, point, split, angle())
                    : nuts.fixed(whitened, point, step, (int) Math.max(1, Math.round(angle() / step)));
        }
        Nuts.Outcome outcome = nuts.transition(whitened, point, step, maxDepth);
        if (tuning && outcome.status() != Nuts.Status.REACHED_MAX_DEPTH) {
            meanTrajectoryLength += 0.2 * (outcome.steps() * step - meanTrajectoryLength);
        }
        return outcome;
    }

    @Override
    public void advance() {
        Nuts.Status status = transition(stepSize, MAX_DEPTH, false).status();
        divergences += status == Nuts.Status.DIVERGING ? 1 : 0;
        maxDepthHits += status == Nuts.Status.REACHED_MAX_DEPTH ? 1 : 0;
    }

    @Override
    public double[] state() {
        double[] state = target.state(position(), random);
        guides.forEach(guide -> guide.complete(state, random));
        return state;
    }

    private double[] position() {
        Vectors.copy(point.position, position);
        metric.unwhiten(position);
        return position;
    }

    @Override
    public boolean mayMissModes() {
        return guides.stream().anyMatch(Guide::mayMissModes);
    }

    @Override
    public long divergences() {
        return divergences;
    }

    @Override
    public long maxDepthHits() {
        return maxDepthHits;
    }
}
