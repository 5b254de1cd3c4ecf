package dev.pairworth.fitting;

import dev.pairworth.density.Target;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.NormalBlock;
import dev.pairworth.design.Tails;
import dev.pairworth.design.bind.Allocation;
import dev.pairworth.mcmc.nuts.EarlierDraws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Setup;
import dev.pairworth.store.EarlierFit;
import dev.pairworth.store.StateLayout;
import dev.pairworth.store.States;
import dev.pairworth.text.Words;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * States near the posterior: those of its approximation, or of an earlier fit. The latter are carried over by what
 * their values stand for, and values that the fit lacks are NaN.
 *
 * @param states none if the chains must start afresh
 */
public record WarmStart(List<double[]> states, String notice) {
    static final WarmStart NONE = new WarmStart(List.of(), "");

    /** Beyond this share of comparisons or unknowns that are new, a brief warm-up is too little. */
    private static final double MOST_CHANGE = 0.3;

    /** Reliabilities make the approximation dearer, and only the metric of this many worths repays that. */
    private static final int MANY_OBJECTS = 5000;

    private static final String NOT_INVERTIBLE =
            "correlated tastes, categories, similarities, ideal points or worths in time";

    public static EarlierFit earlier(Fit fit, String source) {
        Setup setup = fit.setup();
        return new EarlierFit(
                source,
                setup.model().origin().source(),
                setup.model().toYaml(),
                fit.method() == Method.BAYES && fit.converged() && !fit.isPriorOnly(),
                setup.data().total(),
                Set.copyOf(setup.data().objects()),
                BoundDesigns.of(fit).layout(),
                fit.states());
    }

    static WarmStart of(EarlierFit earlier, Setup setup, Design design, boolean gibbs) {
        int[] places = places(earlier.layout(), earlier.objects(), design);
        int count = Math.min(earlier.states().size(), EarlierFit.STATES);
        List<double[]> states = listed(count, index -> {
            double[] old = earlier.states().get(index, count);
            return Arrays.stream(places)
                    .mapToDouble(place -> place < 0 ? Double.NaN : old[place])
                    .toArray();
        });
        return obstacle(earlier, setup, design, places)
                .or(() -> gibbs ? Optional.empty() : obstacleToNuts(new LogPosterior(design), states))
                .map(cause -> new WarmStart(
                        List.of(),
                        "The chains started afresh and not from " + earlier.source() + ", because " + cause + "."))
                .orElse(new WarmStart(states, "The chains started from " + earlier.source() + "."));
    }

    /**
     * Draws of the approximate posterior, which give the chains their start and NUTS its first metric. They cost less
     * than the warm-up that they save only in large fits with judges' effects or heavy tails.
     */
    static WarmStart byEp(Design design, Settings options, boolean gibbs, Runnable tick) {
        int rows = design.rows().size();
        boolean pays = rows >= BayesianFit.MANY_ROWS
                && rows < BayesianFit.VERY_MANY_ROWS
                && !design.variesInTime()
                && (design.blocks(JudgeReliabilities.class).isEmpty()
                        || design.data().objects().size() >= MANY_OBJECTS)
                && (design.hasJudgeEffects() || !design.blocks(Tails.class).isEmpty());
        if (!pays || options.warmup.isPresent()) {
            return NONE;
        }
        return QuickPosterior.forStart(design, gibbs, options.workers(), tick)
                .map(ep -> ep.draw(EarlierFit.STATES, ~options.seed, options.workers(), States::narrow))
                .map(States::ofDraws)
                .map(states -> listed(states.size(), states::get))
                .filter(states -> gibbs
                        || obstacleToNuts(new LogPosterior(design), states).isEmpty())
                .map(states ->
                        new WarmStart(states, "The chains started from an approximation, so their warm-up was brief."))
                .orElse(NONE);
    }

    /** Makes each state only when it is asked for. */
    private static List<double[]> listed(int count, IntFunction<double[]> state) {
        return new AbstractList<>() {
            @Override
            public double[] get(int index) {
                return state.apply(index);
            }

            @Override
            public int size() {
                return count;
            }
        };
    }

    boolean isWarm() {
        return !states.isEmpty();
    }

    private static Optional<String> obstacle(EarlierFit earlier, Setup setup, Design design, int[] places) {
        if (!earlier.settled()) {
            return Optional.of("that fit is frequentist, or did not converge");
        }
        if (!earlier.model().equals(setup.model().toYaml())) {
            return Optional.of((earlier.name().equals(setup.model().origin().source())
                            ? "that has another link, prior or node under the same name"
                            : "that has another model, " + earlier.name())
                    + ". Only the start comes from it, so give the same model and flags again");
        }
        boolean whole = design.blocks().stream()
                .filter(block -> !(block instanceof Effect || block instanceof NormalBlock))
                .allMatch(block -> Arrays.stream(places, block.offset(), block.offset() + block.size())
                        .allMatch(place -> place >= 0));
        if (!whole) {
            return Optional.of(
                    "its grades, or the objects that have a variance of their own, are not those of these data");
        }
        double unknown =
                (double) Arrays.stream(places).filter(place -> place < 0).count() / places.length;
        if (Math.abs(1 - earlier.comparisons() / setup.data().total()) > MOST_CHANGE) {
            return Optional.of(
                    "these data differ too much in size from its " + Words.count(earlier.comparisons(), "comparison"));
        }
        return unknown > MOST_CHANGE
                ? Optional.of(
                        "these data differ too much: " + Math.round(100 * unknown) + "% of their unknowns are new")
                : Optional.empty();
    }

    private static Optional<String> obstacleToNuts(Target target, List<double[]> states) {
        return target.guides().stream()
                .flatMap(guide -> guide.needsFreshStart().stream())
                .findFirst()
                .or(() -> Optional.of(NOT_INVERTIBLE)
                        .filter(kinds -> target.point(states.get(0)).isEmpty()))
                .map(kinds -> "NUTS cannot resume a model with " + kinds)
                .or(() -> new EarlierDraws(target, states).areFar()
                        ? Optional.of("these data give quite other results")
                        : Optional.empty());
    }

    /** Where each value of the later design stands in the states of the earlier one, or -1. */
    public static int[] places(Design earlier, Design later) {
        return places(earlier.layout(), Set.copyOf(earlier.data().objects()), later);
    }

    /** An encoding other than the plain one may depend on all objects. */
    private static int[] places(StateLayout earlier, Set<String> objects, Design design) {
        boolean sameObjects = objects.equals(Set.copyOf(design.data().objects()));
        int[] places = new int[design.stateSize()];
        Arrays.fill(places, -1);
        for (StateLayout.Stretch block : design.layout().blocks()) {
            earlier.find(block.name(), block.kind())
                    .filter(stored -> stored.encoding().equals(block.encoding())
                            && (sameObjects || block.encoding().equals(Allocation.PLAIN)))
                    .ifPresent(stored -> {
                        Map<List<String>, Integer> known = new HashMap<>();
                        IntStream.range(0, stored.size())
                                .forEach(i -> known.put(stored.keys().apply(i), stored.offset() + i));
                        IntStream.range(0, block.size())
                                .forEach(i -> places[block.offset() + i] =
                                        known.getOrDefault(block.keys().apply(i), -1));
                    });
        }
        return places;
    }
}
