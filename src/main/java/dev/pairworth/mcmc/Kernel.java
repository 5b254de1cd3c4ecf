package dev.pairworth.mcmc;

/** One Markov chain over a design's state. It does no input or output. */
public interface Kernel {
    /** Moves towards the posterior and tunes itself. Afterwards the kernel is fixed. */
    void warmUp(int iterations, Runnable afterEach);

    void advance();

    /** The current state, valid until the next move. */
    double[] state();

    /** How many transitions since warm-up diverged. */
    default long divergences() {
        return 0;
    }

    /** How many transitions since warm-up were cut short at the longest trajectory allowed. */
    default long saturations() {
        return 0;
    }
}
