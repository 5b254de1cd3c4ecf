package dev.pairworth.design;

import java.util.List;

/** An effect whose values are the judges' reliabilities less 1, in the order of the judges. */
public interface JudgeReliabilities extends Effect {
    /** The effects that make up the worths. */
    List<Effect> scaled();
}
