package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Rows;
import dev.pairworth.math.Variates;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tries the {@link CrossedMove} early in warm-up, and keeps it if some effect gets further with it and the following
 * sweeps than with those sweeps alone. It costs several sweeps, and gains nothing where the trades already follow the
 * ridges. After warm-up it is that move at a fixed period, or nothing, so it keeps the same density.
 */
final class CrossedTrial implements Move {
    private static final int MOST_STEPS = 200;

    /** About as many products with the precision as cost one sweep. */
    private static final int STEPS_PER_SWEEP = 4;

    /** The first sweeps travel from the start, which says nothing of mixing. */
    private static final int SETTLING = 30;

    private static final int TRIAL_PERIOD = 5;
    private static final int TRIALS = 16;
    private static final int TRIAL_STEPS = 300;

    /** The ratio of squared distances that justifies the move. Sweeps that mix well forget it, and give 1. */
    private static final double WORTHWHILE = 1.25;

    /** About three sds of the ratio of squared distances, for a single value. */
    private static final double CHANCE = 1.5;

    private final List<IndependentEffect> effects;

    /** The move, or null once it is dropped, which frees its arrays. */
    private @Nullable CrossedMove move;

    /** Each effect's squared distances from trial to trial, with the move counted in and without it. */
    private final double[] withMove;

    private final double[] without;
    private double[] before = new double[0];
    private double[] after = new double[0];
    private int trials;
    private boolean decided;

    private int period = TRIAL_PERIOD;
    private int wait = SETTLING;

    CrossedTrial(Rows rows, List<IndependentEffect> effects) {
        this.effects = effects;
        move = new CrossedMove(rows, effects, MOST_STEPS);
        withMove = new double[effects.size()];
        without = new double[effects.size()];
    }

    boolean isKept() {
        return move != null;
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        if (move == null || wait-- > 0) {
            return;
        }
        wait = period - 1;
        if (decided) {
            move.apply(chain, random);
            return;
        }
        if (trials > 0) {
            measure(before, chain.state(), withMove);
            measure(after, chain.state(), without);
        }
        if (trials == TRIALS || move.steps() >= TRIAL_STEPS) {
            endWarmup();
            return;
        }
        before = chain.state().clone();
        move.apply(chain, random);
        after = chain.state().clone();
        trials++;
    }

    private void measure(double[] from, double[] to, double[] squares) {
        for (int e = 0; e < squares.length; e++) {
            IndependentEffect effect = effects.get(e);
            for (int slot = effect.offset(); slot < effect.offset() + effect.size(); slot++) {
                squares[e] += (to[slot] - from[slot]) * (to[slot] - from[slot]);
            }
        }
    }

    /** Decides whether the move stays. Without any trial it does, since it costs at most about as much as the rest. */
    @Override
    public void endWarmup() {
        if (move != null && !decided && trials > 1) {
            boolean kept = IntStream.range(0, withMove.length)
                    .anyMatch(e -> withMove[e]
                            > (WORTHWHILE + CHANCE / Math.sqrt(effects.get(e).size())) * without[e]);
            period = (int) Math.max(1, move.steps() / trials / STEPS_PER_SWEEP);
            move = kept ? move : null;
        }
        decided = true;
        wait = 0;
        before = new double[0];
        after = before;
    }
}
