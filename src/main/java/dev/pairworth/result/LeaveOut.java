package dev.pairworth.result;

/** What cross-validation leaves out at a time. */
public enum LeaveOut {
    /** Judges if a model has judge effects, and otherwise comparisons. */
    AUTO,
    /** All answers of one judge, whose own effects are integrated out. */
    JUDGE,
    /** One comparison. */
    COMPARISON
}
