package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.engine.EngineChoice;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.Approximation;
import dev.pairworth.ep.Continuation;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Chains;
import dev.pairworth.mcmc.Diagnostics;
import dev.pairworth.mcmc.Stages;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.RemarkCollector;
import dev.pairworth.result.Remarks;
import dev.pairworth.store.DrawSpool;
import dev.pairworth.store.States;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Fits a design by independent draws from the approximation that expectation propagation makes to its posterior. */
final class EpFit {
    /** The sweeps that the progress expects at first. Their number is not known beforehand, so it doubles as needed. */
    private static final int EXPECTED_SWEEPS = 64;

    private static final int FEWEST_CARRIED = 400;

    private record Draw(FloatBuffer reported, float[] state) {}

    private final Problem problem;
    private final Design design;
    private final Settings options;
    private final Stop stop;
    private final Workers workers;
    private int length;
    private int count;
    private final DrawSpool spool = new DrawSpool();
    private final AtomicLong sweeps = new AtomicLong();
    private final AtomicLong drawn = new AtomicLong();

    EpFit(Problem problem, Stop stop) {
        this.problem = problem;
        this.stop = stop;
        design = problem.design();
        options = problem.options();
        workers = options.workers();
        EngineChoice.requireEp(design);
        // Worths by the day have many unknowns for each row, and a draw costs a solution for them all.
        int rows = Math.max(design.rows().size(), options.prefersEp ? 5 * design.stateSize() : 0);
        length = options.draws.orElse(
                rows >= BayesianFit.VERY_MANY_ROWS ? 125 : rows >= BayesianFit.MANY_ROWS ? 250 : 1000);
        // The values of the draws can go to disk, but their handles cannot.
        Memory.require(
                150.0 * options.chains * length,
                "This fit",
                "ask for fewer --chains or --draws",
                Flag.CHAINS.any(),
                Flag.DRAWS.any());
        count = Math.multiplyExact(options.chains, length);
    }

    Fit run() {
        Stages stages = new Stages();
        return conclude(
                stages.timed("approximation", () -> EpPosterior.of(design, workers, this::sweep)),
                stages,
                options.seed);
    }

    /** Continues an earlier fit if it can, and then has as many draws as that kept whole. */
    Fit resume(Continuation.Earlier earlier) {
        Stages stages = new Stages();
        Optional<Continuation> continued =
                stages.timed("approximation", () -> Continuation.of(design, earlier, this::sweep));
        int kept = Math.min(earlier.states().size(), Chains.statesToKeep(design.stateSize())) / options.chains;
        if (continued.isEmpty() || kept < Math.min(length, FEWEST_CARRIED / options.chains)) {
            return run();
        }
        length = Math.min(length, kept);
        count = options.chains * length;
        // Each update in a row needs noise of its own.
        return conclude(
                continued.get(),
                stages,
                options.seed + Double.doubleToLongBits(design.data().total()));
    }

    private Fit conclude(Approximation ep, Stages stages, long seed) {
        List<FloatBuffer> rows = new ArrayList<>();
        States states = stages.timed("sampling", () -> draw(ep, seed, rows));
        stop.noteDraws();
        // The draws are independent. They stand in chains only so that they have the shape of any other posterior's.
        Draws draws = new Draws(
                problem.readout().names(),
                IntStream.range(0, options.chains)
                        .mapToObj(c -> rows.subList(c * length, (c + 1) * length))
                        .toList());
        List<Parameter> parameters = stages.timed(
                "diagnostics",
                () -> workers.map(
                        draws.names().size(),
                        () -> draws,
                        (own, p) -> Diagnostics.ofIndependent(own.names().get(p), own.pooled(p))));
        Posterior posterior = new Posterior(
                draws,
                Engines.EP.name(),
                0,
                length,
                options.seed,
                0,
                0,
                ep.settled() ? ep.logEvidence() : Double.NaN,
                ep.settled() ? ep.leaveOneOut() : Double.NaN);
        return problem.fit(
                parameters, posterior, states, remarks(ep.settled(), ep.doubts(), options), stages.seconds(), workers);
    }

    /** Adds what each draw reports to the rows. Only the first draws keep their whole states. */
    private States draw(Approximation ep, long seed, List<FloatBuffer> rows) {
        int whole = Math.min(count, Chains.statesToKeep(design.stateSize()));
        List<Draw> first = ep.draw(whole, seed, workers, state -> new Draw(report(state), States.narrow(state)));
        first.forEach(draw -> rows.add(draw.reported()));
        if (count > whole) {
            rows.addAll(ep.draw(count - whole, ~seed, workers, this::report));
        }
        return States.ofDraws(first.stream().map(Draw::state).toList());
    }

    private FloatBuffer report(double[] state) {
        advance("sampling", drawn.incrementAndGet(), count);
        return spool.put(States.narrow(problem.readout().at(state)));
    }

    private void sweep() {
        long done = sweeps.incrementAndGet();
        advance("propagating", done, Math.max(EXPECTED_SWEEPS, 2 * Long.highestOneBit(done)));
    }

    /** A part of the draws need not cover the sds evenly, so a stop leaves nothing to keep. */
    private void advance(String stage, long done, long total) {
        Cancellable.heed(stop);
        options.progress.update(stage, done, total);
    }

    static Remarks remarks(boolean settled, List<String> doubts, Settings options) {
        RemarkCollector remarks = new RemarkCollector();
        Message exact =
                Message.of(" For the exact posterior, use ", Flag.SAMPLER.set(options.overTime ? "nuts" : "auto"), ".");
        if (!settled) {
            remarks.warn(
                    "Expectation propagation did not settle, so its posterior may be far from the true one.", exact);
        }
        doubts.forEach(doubt -> remarks.warn(doubt, exact));
        IdleOptions.ofEp(options).ifPresent(remarks::notice);
        return remarks.remarks(settled);
    }
}
