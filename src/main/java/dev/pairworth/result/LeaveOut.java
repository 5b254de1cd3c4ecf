package dev.pairworth.result;

/** What cross-validation leaves out at a time. */
public enum LeaveOut {
    /**
     * Leaves out the future if a model has time in it; else judges if one has judge effects, and otherwise comparisons.
     */
    AUTO,
    /** All answers of one judge, whose own effects are integrated out. */
    JUDGE,
    /** One comparison, or one whole ranking or choice. */
    COMPARISON,
    /** All comparisons that share a value of a column; unless one is named, the first that a model has as a cluster. */
    CLUSTER,
    /** All that came later: each stretch of time is predicted by a new fit to the comparisons before it. */
    FUTURE
}
