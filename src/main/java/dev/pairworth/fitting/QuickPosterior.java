package dev.pairworth.fitting;

import dev.pairworth.data.InputException;
import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.math.Workers;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** Expectation propagation in the service of an exact fit, or of the forecasts of a check. */
final class QuickPosterior {
    /** With more, as in a covariance of tastes, the approximation's forecasts can score measurably below the exact. */
    private static final int FEW_HYPERPARAMETERS = 6;

    private QuickPosterior() {}

    /** The approximation, if there is one. */
    static Optional<EpPosterior> any(Design design, Workers workers, Runnable tick) {
        return Engines.EP.isPractical(design) ? attempt(design, workers, tick) : Optional.empty();
    }

    /** The approximation with all of its hyperparameters' shape, which an upset's score feels, if it settles. */
    static Optional<EpPosterior> whole(Design design, Workers workers, Runnable tick) {
        return attempt(() -> EpPosterior.of(design, workers, tick)).filter(EpPosterior::settled);
    }

    private static Optional<EpPosterior> attempt(Design design, Workers workers, Runnable tick) {
        return attempt(() -> EpPosterior.forForecasts(design, workers, tick));
    }

    private static Optional<EpPosterior> attempt(Supplier<EpPosterior> posterior) {
        try {
            return Optional.of(posterior.get());
        } catch (InputException refused) {
            return Optional.empty();
        }
    }

    static boolean suits(Design design) {
        return Engines.EP.isPractical(design) && EpPosterior.hyperparameters(design) <= FEW_HYPERPARAMETERS;
    }

    /** The approximation, if it has few hyperparameters, settles and has no doubts. */
    static Optional<EpPosterior> trusted(Design design, Workers workers, Runnable tick) {
        return suits(design)
                ? any(design, workers, tick)
                        .filter(ep -> ep.settled() && ep.doubts().isEmpty())
                : Optional.empty();
    }

    /**
     * An approximation to start chains from. A few judges' reliabilities join its hyperparameters. Factors are held at
     * zero, which only Gibbs soon makes up for, since NUTS would learn no metric for them.
     */
    static Optional<EpPosterior> forStart(Design design, boolean gibbs, Workers workers, Runnable tick) {
        List<Block> factors = Engines.factors(design);
        List<JudgeReliabilities> reliabilities = design.blocks(JudgeReliabilities.class);
        if (gibbs && !factors.isEmpty()) {
            return trusted(without(design, factors), workers, tick);
        }
        if (reliabilities.isEmpty()) {
            return trusted(design, workers, tick);
        }
        return EpPosterior.hasFewReliabilities(design) && suits(without(design, reliabilities))
                ? attempt(design, workers, tick).filter(EpPosterior::settled)
                : Optional.empty();
    }

    private static Design without(Design design, List<? extends Block> blocks) {
        Set<Block> dropped = Collections.newSetFromMap(new IdentityHashMap<>());
        dropped.addAll(blocks);
        return design.withBlocks(design.blocks().stream()
                .filter(block -> !dropped.contains(block))
                .toList());
    }
}
