package dev.pairworth.result;

/** The unit of the latent scale, which the data cannot fix. */
public enum Scale {
    /** The error of a comparison has the link's standard distribution. */
    ERROR,
    /** Judges' tastes have variance 1, so that their covariance is a correlation matrix. */
    CORRELATION
}
