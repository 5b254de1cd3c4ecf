package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Vectors;

/** A Gaussian block that enters the linear predictor. It holds a node's departure from its mean. */
public sealed interface Effect extends Block permits IndependentEffect, CorrelatedEffect {
    /** The name of the node. */
    String name();

    Loading loading();

    default Channel channel() {
        return Channel.MEAN;
    }

    /** Adds its part to each row. */
    default void addTo(double[] byRow, double[] state) {
        loading().addTo(byRow, 1, state, offset());
    }

    Root root();

    /** What a value stands for, in terms that are the same for any comparisons of the same objects. */
    Object key(int index, Comparisons data);

    /** How its values follow from those of the same node in a fitted design. */
    default Carry carry(Comparisons data, Effect fitted, Comparisons fittedData) {
        return Carry.byKeys(this, data, fitted, fittedData);
    }

    /** Whether each judge has values of their own. */
    boolean perJudge();

    @Override
    default void rescale(double[] state, double factor) {
        Vectors.scale(state, offset(), size(), factor);
    }
}
