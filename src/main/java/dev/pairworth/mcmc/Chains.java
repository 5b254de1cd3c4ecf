package dev.pairworth.mcmc;

import dev.pairworth.design.Alignment;
import dev.pairworth.design.Readout;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Progress;
import dev.pairworth.store.Shelf;
import dev.pairworth.store.States;
import dev.pairworth.store.Thinned;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs chains side by side, in rounds that grow by what seems to be lacking, until every reported parameter has converged. */
public final class Chains {
    /** Longer chains are thinned to between half this many draws and this many. */
    private static final int MAX_KEPT = 2000;

    /** Each round makes the chains longer by a factor between these. */
    private static final double LEAST_GROWTH = 1.25;

    private static final double MOST_GROWTH = 2.5;
    /** Whole states are kept too: as many as make this many values, within the limits that follow, the lower halved if they are large. */
    private static final long STATE_VALUES = 2_000_000;

    private static final int FEWEST_STATES = 1000;
    private static final int MOST_STATES = 4000;

    /** The iterations of each chain from which factors' orientation is learned. */
    private static final int PILOT = 25;

    private static final int TICKS_PER_UPDATE = 16;

    /**
     * How long to run, for each chain.
     *
     * @param first the iterations of the first round after warm-up
     * @param cap the most iterations after warm-up; equal to {@code first} for a run of fixed length
     */
    public record Plan(int chains, int warmup, int first, int cap, long seed, boolean trial) {}

    /** The draws, their summaries, and what it took to make them. */
    public record Run(
            Draws draws,
            States states,
            List<Parameter> parameters,
            int iterations,
            long divergences,
            long saturations,
            Map<String, Double> seconds) {}

    private final Plan plan;
    private final Readout readout;
    private final Alignment alignment;
    private final Workers workers;
    private final Progress progress;
    private final Map<String, Double> seconds = new LinkedHashMap<>();
    private final AtomicLong ticks = new AtomicLong();
    private final Shelf shelf = new Shelf();
    private final List<Thinned<FloatBuffer>> kept = new ArrayList<>();
    private final List<Thinned<float[]>> states = new ArrayList<>();
    private int iterations;

    private Chains(Plan plan, Readout readout, Alignment alignment, Workers workers, Progress progress) {
        this.alignment = alignment;
        this.plan = plan;
        this.readout = readout;
        this.workers = workers;
        this.progress = progress;
    }

    /** Stops early, after a round in which a transition diverged, if the plan is a trial. */
    public static Run run(
            Function<Variates, Kernel> kernels,
            Readout readout,
            Alignment alignment,
            Plan plan,
            Workers workers,
            Progress progress) {
        return new Chains(plan, readout, alignment, workers, progress).run(kernels);
    }

    private Run run(Function<Variates, Kernel> factory) {
        List<Kernel> kernels = timed("warmup", () -> warmUp(factory));
        int size = kernels.get(0).state().length;
        long count = Math.min(MOST_STATES, Math.max(FEWEST_STATES / (size > 20_000 ? 2 : 1), STATE_VALUES / size));
        kernels.forEach(kernel -> kept.add(new Thinned<>(Math.max(MAX_KEPT, plan.first()))));
        kernels.forEach(kernel -> states.add(new Thinned<>((int) Math.max(2, count / plan.chains()))));
        ticks.set(0);
        int goal = plan.first();
        while (true) {
            int more = goal - iterations;
            Draws draws = timed("sampling", () -> extend(kernels, more));
            List<Parameter> parameters = timed("diagnostics", () -> summarise(draws));
            long divergences = kernels.stream().mapToLong(Kernel::divergences).sum();
            if (iterations >= plan.cap()
                    || (plan.trial() && divergences > 0)
                    || parameters.stream().allMatch(Parameter::converged)) {
                return new Run(
                        draws,
                        States.ofDraws(states.stream()
                                .flatMap(chain -> chain.items().stream())
                                .toList()),
                        parameters,
                        iterations,
                        divergences,
                        kernels.stream().mapToLong(Kernel::saturations).sum(),
                        seconds);
            }
            goal = (int) Math.min(plan.cap(), 100 * Math.ceil(iterations * growth(parameters) / 100));
        }
    }

    /** Effective sample sizes grow with the chains, and R-hat - 1 falls as their inverse. */
    private static double growth(List<Parameter> parameters) {
        double lacking = parameters.stream()
                .filter(parameter -> !parameter.converged())
                .mapToDouble(parameter -> Math.max(
                        Parameter.MIN_ESS / Math.min(parameter.essBulk(), parameter.essTail()),
                        (parameter.rhat() - 1) / (Parameter.MAX_RHAT - 1)))
                .max()
                .orElseThrow();
        return lacking < MOST_GROWTH ? Math.max(LEAST_GROWTH, lacking) : MOST_GROWTH;
    }

    private List<Kernel> warmUp(Function<Variates, Kernel> factory) {
        Variates seeds = Variates.seeded(plan.seed());
        List<Variates> streams =
                Stream.generate(seeds::split).limit(plan.chains()).toList();
        List<Kernel> kernels = workers.map(plan.chains(), c -> {
            Kernel kernel = factory.apply(streams.get(c));
            kernel.warmUp(plan.warmup(), () -> tick("warm-up", plan.warmup()));
            return kernel;
        });
        if (alignment.isNeeded()) {
            alignment.learn(workers
                    .map(
                            plan.chains(),
                            c -> IntStream.range(0, PILOT)
                                    .mapToObj(i -> {
                                        kernels.get(c).advance();
                                        return kernels.get(c).state().clone();
                                    })
                                    .toList())
                    .stream()
                    .flatMap(List::stream)
                    .toList());
        }
        return kernels;
    }

    private Draws extend(List<Kernel> kernels, int more) {
        iterations += more;
        workers.run(plan.chains(), c -> {
            Kernel kernel = kernels.get(c);
            for (int i = 0; i < more; i++) {
                kernel.advance();
                kept.get(c).offer(() -> shelf.put(States.narrow(readout.at(alignment.aligned(kernel.state())))));
                states.get(c).offer(() -> States.narrow(alignment.aligned(kernel.state())));
                tick("sampling", iterations);
            }
        });
        return new Draws(readout.names(), kept.stream().map(Thinned::items).toList());
    }

    private List<Parameter> summarise(Draws draws) {
        Diagnostics diagnostics = new Diagnostics(draws.chains(), draws.length());
        return workers.map(
                draws.names().size(),
                () -> diagnostics,
                (own, p) -> own.summarise(draws.names().get(p), draws.get(p)));
    }

    private void tick(String stage, int perChain) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted");
        }
        long done = ticks.incrementAndGet();
        if (done % TICKS_PER_UPDATE == 0) {
            progress.update(stage, done, (long) perChain * plan.chains());
        }
    }

    private <T> T timed(String stage, Supplier<T> work) {
        long start = System.nanoTime();
        T result = work.get();
        seconds.merge(stage, (System.nanoTime() - start) / 1e9, Double::sum);
        return result;
    }
}
