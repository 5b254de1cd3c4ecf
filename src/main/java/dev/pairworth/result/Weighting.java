package dev.pairworth.result;

/** How limited information weighs the thresholds and correlations that it fits. */
public enum Weighting {
    /** Weighs all thresholds and correlations alike. */
    IDENTITY,
    /** Weighs each threshold and correlation by the inverse of its variance. */
    DIAGONAL,
    /** Weighs by the inverse of the whole covariance, which needs many more judges than there are statistics. */
    FULL
}
