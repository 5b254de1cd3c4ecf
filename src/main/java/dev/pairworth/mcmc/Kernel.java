package dev.pairworth.mcmc;

import java.util.List;

/** One Markov chain over a design's state. It does no input or output. */
public interface Kernel {
    /** Moves towards the posterior and tunes itself. Afterwards the kernel is fixed. */
    void warmUp(int iterations, Runnable afterEach);

    /** The part of warm-up that a chain does before it hears from the others. */
    default void explore(int iterations, Runnable afterEach) {
        warmUp(iterations, afterEach);
    }

    /** The rest of warm-up, once all these chains have explored. */
    default void settle(List<Kernel> all, Runnable afterEach) {}

    /** Has the next warm-up aim at another acceptance probability. It keeps what else it has learned. */
    default void aimAt(double acceptance) {}

    void advance();

    /** The current state, valid until the next move. */
    double[] state();

    /** Whether the posterior may have modes that it does not reach. Chains that all miss one still agree. */
    default boolean mayMissModes() {
        return false;
    }

    /** How many transitions since warm-up diverged. */
    default long divergences() {
        return 0;
    }

    /** How many transitions since warm-up reached the maximum tree depth. */
    default long maxDepthHits() {
        return 0;
    }
}
