package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.AllPairs;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Variates;
import dev.pairworth.mcmc.Kernel;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * One chain of data-augmentation Gibbs sampling. It follows Albert and Chib (1993), with the further moves of {@link
 * Sweep}.
 */
public final class GibbsKernel implements Kernel {
    private final Augmented chain;
    private final List<Move> moves;
    private final Variates random;

    public GibbsKernel(Design design, Variates random) {
        this(design, List.of(), random);
    }

    /** Starts from one of some states, if there are any. A NaN in them stands for an effect that is new. */
    public GibbsKernel(Design design, List<double[]> starts, Variates random) {
        this.random = random;
        double[] state;
        if (starts.isEmpty()) {
            LogPosterior posterior = new LogPosterior(design);
            state = posterior.state(posterior.start(random));
        } else {
            state = Arrays.stream(starts.get(random.below(starts.size())))
                    .map(value -> Double.isNaN(value) ? 0 : value)
                    .toArray();
        }
        Optional<AllPairs> pairs = design.orders().map(orders -> AllPairs.of(design, orders));
        chain = pairs.map(all -> Augmented.of(all, state)).orElseGet(() -> Augmented.of(design, state));
        moves = pairs.map(Sweep::of).orElseGet(() -> Sweep.of(design));
    }

    /** Names a block of a kind that has no move. */
    public static Optional<String> unknown(Design design) {
        return Sweep.MOVES.unknown(design);
    }

    /** Whether every effect outside the lead is one that has a move. */
    public static boolean hasThresholdMoves(Design design) {
        return Channels.of(design).hasMoves();
    }

    /** Whether Gibbs has moves for ridges on which NUTS takes many steps, or spares the integrals of rankings. */
    public static boolean excels(Design design) {
        return design.orders().isPresent()
                || design.hasJudgeEffects()
                || design.variesInTime()
                || design.blocks(IndependentEffect.class).stream().anyMatch(IndependentEffect::isOfObjectsInClusters);
    }

    @Override
    public void warmUp(int iterations, Runnable afterEach) {
        for (int i = 0; i < iterations; i++) {
            advance();
            afterEach.run();
        }
        moves.forEach(Move::endWarmup);
    }

    @Override
    public void advance() {
        for (Move move : moves) {
            move.apply(chain, random);
        }
    }

    @Override
    public double[] state() {
        return chain.state();
    }
}
