package dev.pairworth.fitting;

import dev.pairworth.check.Rescoring;
import dev.pairworth.check.Sampling;
import dev.pairworth.dependence.Sample;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.ep.HeldPosterior;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Chains;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.mcmc.gibbs.GibbsKernel;
import dev.pairworth.mcmc.nuts.NutsKernel;
import dev.pairworth.result.Fit;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Samples a fit's model anew, on one thread and no longer than predictions need. It takes expectation propagation where
 * that made the fit itself, or has few hyperparameters and no doubts, and otherwise chains.
 */
public record Refit(Fit fit) implements Sampling {
    private static final int CHAINS = 2;
    private static final int WARMUP = 200;
    private static final int FEWEST_DRAWS = 250;
    /** Draws times rows that cost little by Gibbs. NUTS gets a quarter as many, each of which is worth more. */
    private static final int CHEAP = 1_000_000;

    private static final int MOST_DRAWS = 2000;
    private static final double TARGET_ACCEPTANCE = 0.9;
    private static final double MAX_RHAT = 1.1;
    private static final int EP_DRAWS = 1000;

    /** The multiplications that a check may spend on fits without one comparison. */
    private static final double REFITS_WORK = 1e9;

    @Override
    public Sample sample(Design design, long seed) {
        return byEp(design, seed).orElseGet(() -> byChains(design, seed));
    }

    @Override
    public Optional<String> obstacleToRescoring(Design design) {
        if (!Engines.EP.isPractical(design)) {
            return Optional.of("expectation propagation does not take this model");
        }
        return fit.posterior().isApproximate() || QuickPosterior.suits(design)
                ? Optional.empty()
                : Optional.of("the model has too many sds, covariances, thresholds and effects on thresholds");
    }

    /**
     * A new fit scores a comparison as the ratio of the evidences with and without it. Over many hyperparameters each
     * evidence can be off by 1.
     */
    @Override
    public Optional<Rescoring> rescoring(Design design, Workers workers) {
        LongAdder sweeps = new LongAdder();
        Runnable tick = () -> {
            sweeps.increment();
            Workers.heedInterruption();
        };
        return QuickPosterior.whole(design, workers, tick)
                .map(all -> new Rescoring(
                        byDataRow(all.leaveOneOutByRow(), design),
                        row -> refit(all, design.withoutOneOf(row)),
                        (int) (REFITS_WORK / (sweeps.sum() * all.sweepWork())),
                        QuickPosterior.suits(design)));
    }

    private static OptionalDouble refit(EpPosterior all, Design rest) {
        return QuickPosterior.whole(rest, new Workers(1), Workers::heedInterruption).stream()
                .mapToDouble(without -> all.logEvidence() - without.logEvidence())
                .findAny();
    }

    /** A share of a comparison may have been merged with others, and then takes its part of their score. */
    private static IntToDoubleFunction byDataRow(IntToDoubleFunction byRow, Design design) {
        return dataRow -> {
            int row = design.rows().rowOf()[dataRow];
            return byRow.applyAsDouble(row)
                    * Math.min(1, design.data().count(dataRow))
                    / Math.min(1, design.rows().weight()[row]);
        };
    }

    @Override
    public Optional<float[]> cavities(Design design) {
        return Engines.canHoldTheRest(design)
                ? HeldPosterior.rough(design, fit.states().centre()).map(HeldPosterior::leaveOneOut)
                : Optional.empty();
    }

    private Optional<Sample> byEp(Design design, long seed) {
        Workers one = new Workers(1);
        int draws = Math.min(EP_DRAWS, Chains.statesToKeep(design.stateSize()));
        return (fit.posterior().isApproximate()
                        ? QuickPosterior.any(design, one, Workers::heedInterruption)
                        : QuickPosterior.trusted(design, one, Workers::heedInterruption))
                .map(ep -> new Sample(States.ofDraws(ep.draw(draws, seed, one, States::narrow)), ep.settled()));
    }

    Sample byChains(Design design, long seed) {
        int draws = Math.max(
                FEWEST_DRAWS, Math.min(MOST_DRAWS, CHEAP / design.rows().size()) / (isGibbs() ? 1 : 4));
        Sample brief = sample(design, seed, WARMUP, draws);
        return brief.settled() ? brief : sample(design, seed, 3 * WARMUP, MOST_DRAWS);
    }

    private boolean isGibbs() {
        return fit.posterior().sampler().equals(Words.keyword(Settings.Engine.GIBBS));
    }

    private Sample sample(Design design, long seed, int warmup, int draws) {
        Chains.Run run = run(
                design,
                List.of(),
                TARGET_ACCEPTANCE,
                new Chains.Plan(CHAINS, warmup, draws, draws, seed, false, 0),
                new Stop());
        return new Sample(run.states(), isSettled(run));
    }

    /** The chains start from the states, if there are any. The first parameters are the worths. */
    Chains.Run run(Design design, List<double[]> starts, double acceptance, Chains.Plan plan, Stop stop) {
        return Chains.run(
                MapStarts.of(
                                design,
                                random -> isGibbs()
                                        ? new GibbsKernel(design, starts, random)
                                        : new NutsKernel(new LogPosterior(design), starts, acceptance, random),
                                plan,
                                new Workers(1),
                                stop)
                        .kernels(),
                new Quantities(
                        design,
                        Quantities.CENTRED,
                        design.effects().stream().map(Effect::name).collect(Collectors.toSet()),
                        false),
                new Alignment(design),
                plan,
                new Workers(1),
                (stage, done, total) -> {},
                stop);
    }

    /** Among very many worths, a few have a large R-hat by chance. */
    boolean isSettled(Chains.Run run) {
        int objects = fit.setup().data().objects().size();
        return run.parameters().stream()
                        .limit(objects)
                        .filter(worth -> worth.rhat() > MAX_RHAT)
                        .count()
                <= objects / 100;
    }
}
