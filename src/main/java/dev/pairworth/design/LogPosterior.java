package dev.pairworth.design;

import dev.pairworth.density.Guide;
import dev.pairworth.density.Target;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The log posterior density in free coordinates, with its gradient. Each thread needs its own. */
public final class LogPosterior implements Target {
    private static final int FEW_COORDINATES = 10;

    /** The cost of finding a metric's directions is cubic in the groups. */
    private static final int MANY_COORDINATES = 100;

    private final Design design;
    private final Transform[] transforms;
    private final int[] starts;
    private final double[] state;
    private final double[] stateGradient;
    private final RowPass pass;

    public LogPosterior(Design design) {
        this(design, 1);
    }

    /** A pass over large data may use more threads, which changes none of its numbers. */
    public LogPosterior(Design design, int threads) {
        this.design = design;
        transforms =
                design.blocks().stream().map(block -> block.transform(design)).toArray(Transform[]::new);
        starts = new int[transforms.length + 1];
        for (int b = 0; b < transforms.length; b++) {
            starts[b + 1] = starts[b] + transforms[b].size();
        }
        state = new double[design.stateSize()];
        stateGradient = new double[state.length];
        pass = design.observationModel().pass(design, threads);
    }

    @Override
    public int dimension() {
        return starts[transforms.length];
    }

    /**
     * Where each group of coordinates begins, and at last where they end. A block is one group, unless it is small;
     * then each of its coordinates is. The more draws there are to learn from, the more counts as small.
     */
    @Override
    public int[] groups(int draws) {
        IntStream.Builder groups = IntStream.builder();
        int room =
                Math.max(FEW_COORDINATES, Math.min(MANY_COORDINATES, (int) ((draws - 10) / 1.5) - transforms.length));
        for (int b = 0; b < transforms.length; b++) {
            boolean small = transforms[b].size() <= (transforms[b].isDecoupled() ? 1 : Math.max(room, 1));
            room -= small ? transforms[b].size() : 0;
            IntStream.range(starts[b], small ? starts[b + 1] : starts[b] + 1).forEach(groups);
        }
        return groups.add(dimension()).build().toArray();
    }

    @Override
    public int[] logSds() {
        return coordinates(block -> block instanceof PositiveBlock scales && !scales.ordered());
    }

    @Override
    public Traits traits() {
        Rows rows = design.rows();
        return new Traits(rows.size(), rows.total(), design.hasJudgeEffects(), new Alignment(design).isNeeded());
    }

    @Override
    public List<Guide> guides() {
        return design.blocks().stream()
                .flatMap(block -> block.guide(design, this).stream())
                .toList();
    }

    /** The coordinates of some blocks. */
    public int[] coordinates(Predicate<Block> wanted) {
        return IntStream.range(0, transforms.length)
                .filter(b -> wanted.test(design.blocks().get(b)))
                .flatMap(b -> IntStream.range(starts[b], starts[b + 1]))
                .toArray();
    }

    /** Where a block's coordinates begin. */
    public int start(Block block) {
        return starts[design.blocks().indexOf(block)];
    }

    /** A starting point for a chain. The coordinates are scaled so that this is both dispersed and safe. */
    @Override
    public double[] start(Variates random) {
        return DoubleStream.generate(() -> 2 * random.uniform() - 1)
                .limit(dimension())
                .toArray();
    }

    /** The state at a point. The array is overwritten by the next call. */
    public double[] state(double[] free) {
        logPrior(free);
        return state;
    }

    /** The point at a state, unless some block cannot be inverted. */
    @Override
    public Optional<double[]> point(double[] values) {
        double[] free = new double[dimension()];
        return IntStream.range(0, transforms.length).allMatch(b -> transforms[b].invert(values, free, starts[b]))
                ? Optional.of(free)
                : Optional.empty();
    }

    /** The state, with each judge's latent class drawn given the rest. */
    @Override
    public double[] state(double[] free, Variates random) {
        logPrior(free);
        pass.drawSummedOut(state, random);
        return state;
    }

    /** The log density, up to a constant, or minus infinity where it overflows; otherwise sets the gradient. */
    @Override
    public double evaluate(double[] free, double[] gradient) {
        double logDensity = logPrior(free);
        if (!Double.isFinite(logDensity)) {
            return Double.NEGATIVE_INFINITY;
        }
        Arrays.fill(stateGradient, 0);
        logDensity += pass.evaluate(state, stateGradient);
        for (int b = transforms.length - 1; b >= 0; b--) {
            transforms[b].backward(state, stateGradient, gradient, starts[b]);
        }
        return Double.isFinite(logDensity) ? logDensity : Double.NEGATIVE_INFINITY;
    }

    /**
     * Lets blocks suit their coordinates to the likelihood around some draws, and returns whether any did. The point
     * moves so as to stand for the same state.
     */
    @Override
    public boolean recentre(List<double[]> draws, double[] free) {
        logPrior(free);
        int[] blocks = IntStream.range(0, transforms.length)
                .filter(b -> transforms[b].recentres(state))
                .toArray();
        if (blocks.length == 0 || draws.isEmpty()) {
            return false;
        }
        double[] meanState = new double[state.length];
        Arrays.fill(stateGradient, 0);
        for (double[] draw : draws) {
            Vectors.addScaled(meanState, 1.0 / draws.size(), state(draw));
            pass.evaluate(state, stateGradient);
        }
        Vectors.scale(stateGradient, 0, state.length, 1.0 / draws.size());
        logPrior(free);
        for (int b : blocks) {
            transforms[b].recentre(meanState, stateGradient);
            transforms[b].invert(state, free, starts[b]);
        }
        return true;
    }

    private double logPrior(double[] free) {
        double sum = 0;
        for (int b = 0; b < transforms.length; b++) {
            sum += transforms[b].forward(free, starts[b], state);
        }
        return sum;
    }
}
