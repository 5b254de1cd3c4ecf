package dev.pairworth.estimate.method;

import java.util.List;

/**
 * An estimator that integrates out effects which judges share. It has no independent units, and predicts the effects.
 */
public non-sealed interface SharedEffectEstimator extends Estimator {
    PredictedEffects predict(double[] estimate);

    /** Reasons for care that leave the estimate trusted. */
    default List<String> warnings() {
        return List.of();
    }
}
