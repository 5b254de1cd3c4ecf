package dev.pairworth.model;

/** How a worth moves from one period to the next. */
public enum Drift {
    /** The worth takes a step from where it was. */
    RANDOM_WALK,
    /** The worth takes a step and then shrinks towards zero, by as much as keeps the worths' spread the same. */
    AR1
}
