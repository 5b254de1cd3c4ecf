package dev.pairworth.fitting;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Memory;
import dev.pairworth.data.Message;
import dev.pairworth.design.Alignment;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engine;
import dev.pairworth.engine.EngineChoice;
import dev.pairworth.engine.Engines;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Chains;
import dev.pairworth.mcmc.Convergence;
import dev.pairworth.mcmc.Kernel;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Posterior;
import dev.pairworth.result.RemarkCollector;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Fits a design by sampling from its posterior. */
final class BayesianFit {
    private static final int GIBBS_CAP = 128_000;
    private static final int NUTS_CAP = 16_000;

    /** From this many rows on, iterations are dear enough to start with no more than are likely to be needed. */
    static final int MANY_ROWS = 20_000;

    static final int VERY_MANY_ROWS = 500_000;

    /** A larger share of divergent transitions makes a fit untrusted, and any at all is warned of. */
    private static final double MAX_DIVERGENT_SHARE = 0.01;

    private static final int WARM_START_SAVING = 5;

    /** Each is tried if the one before it diverged. */
    private static final double[] TARGET_ACCEPTANCES = {0.8, 0.95, 0.99};

    private static final Message MISSED_MODES = Message.of(
            "The judges may divide into classes in ways that no chain reached,"
                    + " because there are many, or because an estimated sd or"
                    + " over 300 unknowns keep the chains from jumping between them."
                    + " R-hat cannot show that, and the classes' intervals would be too narrow."
                    + " See whether another --seed gives the same classes; if not, take fewer --classes, or ",
            Flag.MODEL.set("thurstonian"),
            ".");

    private final Problem problem;
    private final Design design;
    private final Settings options;
    private final Stop stop;
    private WarmStart start;
    private final Engine.Sampling sampler;
    private final boolean gibbs;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private boolean mayMissModes;
    private MapStarts.Search search = MapStarts.Search.NONE;

    BayesianFit(Problem problem, Settings options, Stop stop) {
        this.stop = stop;
        this.problem = problem;
        this.design = problem.design();
        this.options = options;
        sampler = EngineChoice.sampler(
                options.sampler == Settings.Engine.AUTO ? null : Words.keyword(options.sampler), design);
        gibbs = sampler.equals(Engines.GIBBS);
        start = options.start == null ? WarmStart.NONE : WarmStart.of(options.start, problem.setup(), design, gibbs);
    }

    Fit run() {
        requireMemory(plan(false));
        long began = System.nanoTime();
        if (options.start == null) {
            start = WarmStart.byEp(design, options, gibbs, () -> Cancellable.heed(stop));
        }
        seconds.put("warmup", (System.nanoTime() - began) / 1e9);
        Chains.Plan plan = plan(false);
        Workers workers = options.workers();
        Chains.Run run = sample(workers);
        Posterior posterior = new Posterior(
                run.draws(),
                sampler.name(),
                plan.warmup(),
                run.iterations(),
                plan.seed(),
                run.divergences(),
                run.maxDepthHits());
        return problem.fit(run.parameters(), posterior, run.states(), remarks(run), seconds, workers);
    }

    private Chains.Run sample(Workers workers) {
        // Without a warm-up there is no tuning for a target to act on.
        double[] targets = options.targetAcceptance.isPresent() || plan(false).warmup() == 0
                ? new double[] {options.targetAcceptance.orElse(TARGET_ACCEPTANCES[0])}
                : TARGET_ACCEPTANCES;
        // A run that diverged is better than none if the next is stopped in its warm-up, but is not worth any memory.
        SoftReference<Chains.Run> diverged = new SoftReference<>(null);
        long began = System.nanoTime();
        MapStarts starts = MapStarts.of(design, random -> kernel(targets[0], random), plan(false), workers, stop);
        List<Kernel> kernels = starts.kernels();
        search = starts.search();
        seconds.merge("warmup", (System.nanoTime() - began) / 1e9, Double::sum);
        for (int attempt = 0; ; attempt++) {
            double target = targets[attempt];
            kernels.forEach(kernel -> kernel.aimAt(target));
            boolean trial = attempt + 1 < targets.length;
            Chains.Run run;
            try {
                run = Chains.run(
                        kernels,
                        problem.readout(),
                        new Alignment(design),
                        plan(trial),
                        workers,
                        options.progress,
                        stop);
            } catch (CancellationException e) {
                Chains.Run earlier = diverged.get();
                if (earlier == null
                        || !stop.isRequested()
                        || Thread.currentThread().isInterrupted()) {
                    throw e;
                }
                return earlier.asStopped();
            }
            mayMissModes = kernels.stream().anyMatch(Kernel::mayMissModes);
            run.seconds().forEach((stage, time) -> seconds.merge(stage, time, Double::sum));
            if (!trial || run.divergences() == 0 || run.stopped()) {
                return run;
            }
            diverged = new SoftReference<>(run);
        }
    }

    /** The end of a sentence of advice, which offers the other sampler only where it would work. */
    private Message longerWarmup(Object with) {
        Object other = gibbs
                ? Flag.SAMPLER.set("nuts")
                : Engines.GIBBS.isPractical(design) ? Flag.SAMPLER.set("gibbs") : "a simpler model";
        return Message.of("Try a longer ", Flag.WARMUP.any(), " with ", with, ", or ", other, ".");
    }

    private Kernel kernel(double targetAcceptance, Variates random) {
        int threads = Math.max(1, options.threads / options.chains);
        return sampler.factory().make(design, start.states(), targetAcceptance, threads, random);
    }

    private Chains.Plan plan(boolean trial) {

        // Gibbs tries out moves for judges' effects in its warm-up, and needs none of them for a plain series.
        boolean settlesFast = !gibbs || (design.variesInTime() && !design.hasJudgeEffects());
        boolean brief = settlesFast && design.rows().size() >= MANY_ROWS;
        boolean vast = brief && !gibbs && design.rows().size() >= VERY_MANY_ROWS;
        return new Chains.Plan(
                options.chains,
                options.warmup.orElse(
                        (vast ? 60 : brief ? 150 : gibbs ? 300 : 500) / (start.isWarm() ? WARM_START_SAVING : 1)),
                options.draws.orElse(vast ? 300 : brief ? 500 : 1000),
                options.draws.orElse(gibbs ? GIBBS_CAP : NUTS_CAP),
                options.seed,
                trial,
                design.data().objects().size());
    }

    /** Counts the draws' handles, since their values can go to disk, and each chain's arrays over unknowns and rows. */
    private void requireMemory(Chains.Plan plan) {
        double draws = 150.0 * plan.first();
        double working = 8.0 * design.stateSize() * (gibbs ? 8 : 60)
                + 8.0 * design.rows().size() * (gibbs ? 12 : 2);
        Memory.require(
                plan.chains() * (draws + working),
                "This fit",
                "ask for fewer --chains or --draws",
                Flag.CHAINS.any(),
                Flag.DRAWS.any());
    }

    private Remarks remarks(Chains.Run run) {
        RemarkCollector remarks = new RemarkCollector();
        Convergence convergence = new Convergence(design.data().objects().size(), run.parameters());
        List<String> unsettled =
                convergence.unsettled().stream().map(Parameter::name).toList();
        if (run.stopped()) {
            remarks.warn("Sampling was stopped after " + Words.count(run.iterations(), "iteration")
                    + " of each chain, so the fit counts as not converged."
                    + (unsettled.isEmpty()
                            ? ""
                            : " R-hat or an effective sample size misses its limit for " + Words.and(unsettled) + ".")
                    + " Fit again and let it finish.");
        } else if (!unsettled.isEmpty()) {
            remarks.warn(
                    "The chains have not converged after " + Words.count(run.iterations(), "iteration")
                            + " each: R-hat is "
                            + Words.exact(Math.floor(1000 * convergence.limit() + 1e-6) / 1000)
                            + " or more, or an effective sample size is below "
                            + Words.number(Parameter.MIN_ESS) + ", for "
                            + Words.and(unsettled) + ". ",
                    (options.draws.isPresent()
                            ? "Leave out --draws, so that sampling goes on until they do."
                            : longerWarmup(Message.of("more ", Flag.DRAWS.any()))),
                    (options.start != null && start.isWarm() ? " Or leave out --from." : ""));
        }
        double transitions = (double) run.transitions();
        if (run.divergences() > 0) {
            remarks.warn(
                    Words.number((double) run.divergences()) + " of " + Words.count(transitions, "transition")
                            + " diverged, so NUTS may have missed part of the posterior. ",
                    longerWarmup(Flag.TARGET_ACCEPTANCE.set("0.999")));
        }

        Optional.of(start.notice()).filter(text -> !text.isEmpty()).ifPresent(remarks::notice);
        IdleOptions.ofSampler(options, gibbs, plan(false).warmup()).ifPresent(remarks::notice);
        if (mayMissModes) {
            remarks.notice(MISSED_MODES);
        }
        if (run.maxDepthHits() > 0) {
            remarks.notice(Words.count((double) run.maxDepthHits(), "transition")
                    + " reached the longest trajectory allowed, which costs time but not accuracy.");
        }
        return remarks.remarks(
                        !run.stopped() && unsettled.isEmpty() && run.divergences() <= MAX_DIVERGENT_SHARE * transitions)
                .plus(search.remarks(run.parameters()));
    }
}
