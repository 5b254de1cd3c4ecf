package dev.pairworth.model;

import dev.pairworth.data.Internal;

/** A place in a model's graph. A node stands only in those that its {@link Traits} list. */
@Internal
public enum Position {
    PREDICTOR,
    THRESHOLD,
    NOISE,
    /** The mean of another node. */
    MEAN,
    /** The mean of another node in a saved fit alone, which must open though a new model would be refused. */
    SAVED_MEAN,
    /** The sd, or the step, of other nodes. */
    SD,
    /** The covariance of another node. */
    COVARIANCE
}
