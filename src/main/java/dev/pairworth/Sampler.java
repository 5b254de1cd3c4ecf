package dev.pairworth;

/** The ways to draw from a posterior. Both are exact, so they differ only in speed. */
public enum Sampler {
    /** Whichever suits the graph and the data. */
    AUTO,
    /** Data-augmentation Gibbs sampling, for the probit link and whole counts. */
    GIBBS,
    /** The No-U-Turn sampler, for any graph. */
    NUTS
}
