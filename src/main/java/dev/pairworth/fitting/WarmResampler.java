package dev.pairworth.fitting;

import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.mcmc.Chains;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.node.kind.Resampler;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.store.EarlierFit;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;

/** Samples variants of a model from the states of its fit, and once more at length if that does not settle. */
final class WarmResampler implements Resampler {
    private static final double TARGET_ACCEPTANCE = 0.8;
    private static final int WARM_WARMUP = 60;
    private static final int COLD_WARMUP = 250;
    private static final int FEWEST_DRAWS = 300;
    private static final int MOST_DRAWS = 4000;

    /** Draws times rows that cost little. */
    private static final int CHEAP = 1_200_000;

    private final Fit fit;
    private final Refit refit;
    private final List<double[]> starts;
    private final Stop stop;
    private final AtomicBoolean unsettled = new AtomicBoolean();

    WarmResampler(Fit fit, Design design, Stop stop) {
        this.fit = fit;
        this.stop = stop;
        refit = new Refit(fit);
        int count = Math.min(fit.states().size(), EarlierFit.STATES);
        starts = new LogPosterior(design).point(fit.states().get(0, count)).isEmpty()
                ? List.of()
                : IntStream.range(0, count)
                        .mapToObj(d -> fit.states().get(d, count))
                        .toList();
    }

    @Override
    public boolean allSettled() {
        return !unsettled.get();
    }

    @Override
    public Draws sample(Model variant) {
        Design design = Designs.of(variant, fit.setup().data());
        int draws = Math.max(
                FEWEST_DRAWS, Math.min(MOST_DRAWS, CHEAP / design.rows().size()));
        Chains.Run run = chains(design, 1, starts.isEmpty() ? COLD_WARMUP : WARM_WARMUP, draws);
        if (!refit.isSettled(run)) {
            run = chains(design, 2, COLD_WARMUP, 2 * draws);
            unsettled.compareAndSet(false, !refit.isSettled(run));
        }
        return run.draws();
    }

    private Chains.Run chains(Design design, int chains, int warmup, int draws) {
        Chains.Run run = refit.run(
                design,
                starts,
                TARGET_ACCEPTANCE,
                new Chains.Plan(chains, warmup, draws, draws, fit.posterior().seed(), false, 0),
                stop);
        if (run.stopped()) {
            throw new CancellationException();
        }
        return run;
    }
}
