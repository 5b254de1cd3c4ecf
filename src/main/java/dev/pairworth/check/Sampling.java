package dev.pairworth.check;

import dev.pairworth.design.Design;
import dev.pairworth.math.Workers;
import dev.pairworth.store.States;
import java.util.Optional;

/** Samples a fit's model anew on other comparisons. */
public interface Sampling {
    /** The draws, and whether they have settled well enough on the worths to predict from. */
    record Sample(States states, boolean settled) {}

    Sample sample(Design design, long seed);

    /** Why a design can have no {@link #rescoring}, if it cannot. */
    default Optional<String> obstacleToRescoring(Design design) {
        return Optional.empty();
    }

    /** Leave-one-out scores by the whole approximation, if it settles. */
    default Optional<Rescoring> rescoring(Design design, Workers workers) {
        return Optional.empty();
    }

    /** For each of a design's rows, about the log probability of one of its comparisons given all the others. */
    default Optional<float[]> cavities(Design design) {
        return Optional.empty();
    }
}
