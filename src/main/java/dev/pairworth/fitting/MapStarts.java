package dev.pairworth.fitting;

import dev.pairworth.check.MapSupport;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeMap;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.mcmc.Chains;
import dev.pairworth.mcmc.Kernel;
import dev.pairworth.mcmc.Stop;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Remarks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Chains for a map of ideal points. From a random start a map may fold up in a mode of no weight, and never leave. So
 * more chains are warmed up than are needed, and those whose maps are clearly worse are dropped. All others stay, for
 * R-hat to see if they differ.
 */
record MapStarts(List<Kernel> kernels, Search search) {
    private static final int SPARE = 2;
    private static final int ROUNDS = 3;
    private static final int STATES = 20;

    /** A gap in mean log density. Between modes of one width, the worse then has under 1% of the mass. */
    private static final double CLEARLY_WORSE = 5;

    /** An R-hat that points to different modes, and not just to short chains. */
    private static final double APART = 1.2;

    private record Trial(Kernel kernel, double support) {}

    static MapStarts of(
            Design design, Function<Variates, Kernel> factory, Chains.Plan plan, Workers workers, Stop stop) {
        if (design.blocks(JudgeMap.class).isEmpty() || plan.warmup() == 0) {
            return new MapStarts(Chains.kernels(factory, plan, workers), Search.NONE);
        }
        Variates seeds = Variates.seeded(plan.seed());
        List<Trial> trials = new ArrayList<>();
        List<Trial> good = List.of();
        for (int round = 0; round < ROUNDS && good.size() < plan.chains(); round++) {
            List<Variates> streams = Stream.generate(seeds::split)
                    .limit(plan.chains() - good.size() + SPARE)
                    .toList();
            trials.addAll(workers.map(
                    streams.size(), c -> trial(design, factory.apply(streams.get(c)), plan.warmup(), stop)));
            double best = trials.stream().mapToDouble(Trial::support).max().orElseThrow();
            good = trials.stream()
                    .filter(trial -> trial.support() >= best - CLEARLY_WORSE)
                    .toList();
        }
        List<Kernel> kept = Stream.concat(
                        good.stream(), trials.stream().sorted(Comparator.comparingDouble(trial -> -trial.support())))
                .map(Trial::kernel)
                .distinct()
                .limit(plan.chains())
                .toList();
        return new MapStarts(kept, new Search(trials.size(), trials.size() - Math.max(good.size(), kept.size())));
    }

    private static Trial trial(Design design, Kernel kernel, int warmup, Stop stop) {
        Runnable heed = () -> {
            if (stop.isRequested() || Thread.currentThread().isInterrupted()) {
                throw new CancellationException("Interrupted");
            }
        };
        kernel.explore(warmup, heed);
        List<double[]> states = new ArrayList<>();
        while (states.size() < STATES) {
            heed.run();
            kernel.advance();
            states.add(kernel.state().clone());
        }
        double support = MapSupport.of(design, states);
        return new Trial(kernel, Double.isNaN(support) ? Double.NEGATIVE_INFINITY : support);
    }

    /** How many chains were warmed up, and how many of those were dropped as clearly worse. */
    record Search(int tried, int dropped) {
        static final Search NONE = new Search(0, 0);

        /** What the user should know of the map's modes. */
        Remarks remarks(List<Parameter> parameters) {
            boolean agree = parameters.stream().noneMatch(parameter -> parameter.rhat() > APART);
            return Remarks.of(
                    dropped == 0
                            ? List.of()
                            : List.of(Message.of(
                                    "Of " + tried + " random starts, " + dropped
                                            + " ended in a map that fits clearly worse, and did not go on. More ",
                                    Flag.CHAINS.any(),
                                    " search further.")),
                    tried == 0 || agree
                            ? List.of()
                            : List.of(Message.of(
                                    "Several maps may fit about equally well."
                                            + " The places are then an average of different maps, and the"
                                            + " chains' shares in them mean nothing. Try other dimensions, or ",
                                    Flag.MODEL.set("factor"),
                                    ", whose worths do not depend on its map.")),
                    true);
        }
    }
}
