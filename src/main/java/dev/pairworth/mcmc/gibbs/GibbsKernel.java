package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.AllPairs;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Orders;
import dev.pairworth.design.Sds;
import dev.pairworth.math.Variates;
import dev.pairworth.mcmc.Kernel;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.series.SeriesEffect;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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
        Optional<AllPairs> pairs = design.orders().map(any -> AllPairs.of(design));
        chain = pairs.map(all -> Augmented.of(all, state)).orElseGet(() -> Augmented.of(design, state));
        moves = pairs.map(Sweep::of).orElseGet(() -> Sweep.of(design));
    }

    /** Why Gibbs sampling cannot fit a design, if it cannot. */
    public static Optional<String> obstacle(Design design) {
        if (design.joint().isPresent()) {
            return Optional.of(
                    Words.quote(design.joint().get().name()) + " gives several comparisons one joint likelihood");
        }
        if (!design.isProbit()) {
            return Optional.of("it needs the cumulative family with the probit link");
        }
        if (design.classes().isPresent()) {
            return Optional.of("latent classes mix far better when they are summed out");
        }
        if (!Channels.of(design).hasMoves()) {
            return Optional.of(
                    "errors vary between comparisons, or thresholds vary other than by groups with an sd of their own");
        }
        Optional<String> unknown = Sweep.MOVES.unknown(design);
        if (unknown.isPresent()) {
            return Optional.of("it has no move for " + unknown.get());
        }
        List<Sds> ofSeries = design.blocks(SeriesEffect.class).stream()
                .flatMap(effect -> Stream.of(effect.steps().sd(), effect.steps().step()))
                .toList();
        List<Integer> slots = Stream.concat(
                        ofSeries.stream(),
                        design.blocks(IndependentEffect.class).stream().map(IndependentEffect::sds))
                .filter(Sds::estimated)
                .map(sds -> sds.slots()[0])
                .toList();
        if (ofSeries.stream().anyMatch(sds -> !sds.estimated() || Collections.frequency(slots, sds.slots()[0]) > 1)) {
            return Optional.of("worths that change in time need an unknown sd and step of their own");
        }
        if (design.data().teams().isPresent()) {
            return Optional.of("the sides are teams");
        }
        if (design.orders().isPresent()) {
            return obstacle(design.orders().get());
        }
        if (!design.rows().hasWholeCounts()) {
            return Optional.of("it draws a latent value for each comparison, and some counts are fractional");
        }
        if (design.rows().total() > 1e9) {
            return Optional.of("it draws a latent value for each comparison, and there are over a billion");
        }
        return Optional.empty();
    }

    private static Optional<String> obstacle(Orders orders) {
        if (Arrays.stream(orders.weight()).anyMatch(count -> count != Math.rint(count))) {
            return Optional.of("it draws utilities for each observation, and some counts are fractional");
        }
        return Optional.of("it goes through all pairs in each observation, and there are over 20 million")
                .filter(any -> AllPairs.cost(orders) > 2e7);
    }

    /** Whether it has moves for ridges of this posterior along which NUTS takes many steps, or spares NUTS the integrals of rankings. */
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
