package dev.pairworth.estimate.method;

import dev.pairworth.data.Partition;
import dev.pairworth.optimise.Optimum;
import java.util.Optional;

/** An estimator whose objective is a sum over independent units, which can be resampled or left out. */
public non-sealed interface UnitEstimator extends Estimator {
    /** The estimate under other weights, such as those of a bootstrap replicate. */
    Optimum solve(Weights weights, double[] start);

    /** The units, where each holds several comparisons that a bootstrap must draw together. */
    default Optional<Partition> jointUnits() {
        return Optional.empty();
    }

    /** What a sandwich by cluster needs; nothing if the method's score cannot be split by comparisons. */
    default Optional<Deletion> deletion(Solution solution) {
        return Optional.empty();
    }
}
