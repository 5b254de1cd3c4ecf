package dev.pairworth.node.kind;

import dev.pairworth.model.Model;
import dev.pairworth.result.Draws;

/** Samples variants of a fitted model on the same data, briefly and from the fit's states. Threads may share one. */
public interface Resampler {
    /** The first parameters are the worths. A request to stop raises a CancellationException. */
    Draws sample(Model variant);

    /** Whether every sample so far has converged. */
    boolean allSettled();
}
