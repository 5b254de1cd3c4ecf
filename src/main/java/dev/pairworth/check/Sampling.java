package dev.pairworth.check;

import dev.pairworth.design.Design;
import dev.pairworth.store.States;

/** Samples a fit's model anew on other comparisons. */
public interface Sampling {
    /** The draws, and whether the chains agree well enough on the worths to predict from them. */
    record Sample(States states, boolean settled) {}

    Sample sample(Design design, long seed);
}
