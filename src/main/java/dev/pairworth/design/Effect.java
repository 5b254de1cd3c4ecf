package dev.pairworth.design;

import dev.pairworth.math.Vectors;

/** A Gaussian block that enters the linear predictor. It holds a node's departure from its mean. */
public sealed interface Effect extends Block permits IndependentEffect, CorrelatedEffect {
    /** The name of the node. */
    String name();

    int offset();

    int size();

    Loading loading();

    /** Whether each judge has values of their own. */
    boolean perJudge();

    @Override
    default void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), factor);
    }
}
