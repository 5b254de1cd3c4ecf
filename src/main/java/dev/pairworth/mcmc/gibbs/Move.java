package dev.pairworth.mcmc.gibbs;

import dev.pairworth.math.Variates;

/** A step that leaves the augmented posterior invariant. It may hold working storage, so it serves one chain. */
interface Move {
    void apply(Augmented chain, Variates random);

    /** Ends any tuning: from here on the move is a fixed Markov kernel. */
    default void endWarmup() {}
}
