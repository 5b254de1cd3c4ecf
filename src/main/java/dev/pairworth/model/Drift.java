package dev.pairworth.model;

/** How a worth moves from one period to the next. */
public enum Drift {
    /** It takes a step from where it was. */
    RANDOM_WALK,
    /** It takes a step and then shrinks towards zero, by as much as keeps the worths' spread the same. */
    AR1
}
