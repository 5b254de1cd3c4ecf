package dev.pairworth.result;

/** How limited information weighs the thresholds and correlations that it fits. */
public enum Weighting {
    /** All alike. */
    IDENTITY,
    /** Each by the inverse of its variance. */
    DIAGONAL,
    /** By the inverse of their covariance, which needs many more judges than there are statistics. */
    FULL
}
