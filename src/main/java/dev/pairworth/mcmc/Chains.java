package dev.pairworth.mcmc;

import dev.pairworth.design.Alignment;
import dev.pairworth.design.Readout;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.result.Draws;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Progress;
import dev.pairworth.store.States;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs chains side by side, in rounds that double their length, until every reported parameter has converged. */
public final class Chains {
    /** The draws of each chain in the first round. */
    public static final int FIRST_ROUND = 1000;
    /** Longer chains are thinned to this many draws, or to fewer where there are very many parameters. */
    private static final int MAX_KEPT = 4000;

    private static final long MAX_KEPT_VALUES = 20_000_000;
    /** Whole states are kept too: as many as make this many values, within the two limits that follow. */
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
    private final float[][][] kept;
    private final List<Thinned<float[]>> states = new ArrayList<>();
    private int iterations;
    private int thinning = 1;

    private Chains(Plan plan, Readout readout, Alignment alignment, Workers workers, Progress progress) {
        this.alignment = alignment;
        this.plan = plan;
        this.readout = readout;
        this.workers = workers;
        this.progress = progress;
        kept = new float[plan.chains()][0][];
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
        long count = Math.min(
                MOST_STATES,
                Math.max(FEWEST_STATES, STATE_VALUES / kernels.get(0).state().length));
        kernels.forEach(kernel -> states.add(new Thinned<>((int) Math.max(2, count / plan.chains()))));
        ticks.set(0);
        while (true) {
            Draws draws = timed("sampling", () -> extend(kernels));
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
        }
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

    private Draws extend(List<Kernel> kernels) {
        int more = iterations == 0 ? plan.first() : iterations;
        iterations += more;
        int doubled = 2 * kept[0].length;
        if (doubled > MAX_KEPT
                || (long) doubled * plan.chains() * readout.names().size() > MAX_KEPT_VALUES) {
            thinning *= 2;
            Arrays.setAll(
                    kept,
                    c -> IntStream.range(0, kept[c].length / 2)
                            .mapToObj(i -> kept[c][2 * i + 1])
                            .toArray(float[][]::new));
        }
        workers.run(plan.chains(), c -> {
            Kernel kernel = kernels.get(c);
            int next = kept[c].length;
            kept[c] = Arrays.copyOf(kept[c], next + more / thinning);
            for (int i = 1; i <= more; i++) {
                kernel.advance();
                if (i % thinning == 0) {
                    kept[c][next++] = States.narrow(readout.at(alignment.aligned(kernel.state())));
                }
                states.get(c).offer(() -> States.narrow(alignment.aligned(kernel.state())));
                tick("sampling", iterations);
            }
        });
        return new Draws(readout.names(), kept.clone());
    }

    private List<Parameter> summarise(Draws draws) {
        Diagnostics diagnostics = new Diagnostics(draws.chains(), draws.length());
        return workers.map(
                draws.names().size(), p -> diagnostics.summarise(draws.names().get(p), draws.get(p)));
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
