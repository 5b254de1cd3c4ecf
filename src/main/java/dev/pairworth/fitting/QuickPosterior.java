package dev.pairworth.fitting;

import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engines;
import dev.pairworth.ep.EpPosterior;
import dev.pairworth.math.Workers;
import java.util.Optional;

/** Expectation propagation in the service of an exact fit, or of the forecasts of a check. */
final class QuickPosterior {
    /** With more, as in a covariance of tastes, the approximation's forecasts can score measurably below the exact. */
    private static final int FEW_HYPERPARAMETERS = 6;

    private QuickPosterior() {}

    /** The approximation, if there is one. */
    static Optional<EpPosterior> any(Design design, Workers workers, Runnable tick) {
        try {
            return Engines.EP.isPractical(design)
                    ? Optional.of(EpPosterior.forForecasts(design, workers, tick))
                    : Optional.empty();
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
}
