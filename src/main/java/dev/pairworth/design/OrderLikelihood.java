package dev.pairworth.design;

import dev.pairworth.data.Message;
import dev.pairworth.math.Variates;
import java.util.Optional;

/**
 * The probability of an {@link Order} given its alternatives' mean utilities. It holds working storage, so it serves
 * one thread.
 */
public interface OrderLikelihood {
    /**
     * Returns the log probability and sets its gradient by the utilities. Unless the weight is 0, it adds the weighted
     * gradient by any parameters of its own to that by the state.
     */
    double logProbability(
            double[] state, Order order, double[] utilities, double[] byUtility, double weight, double[] gradient);

    /** Sets the alternative in each position of a new observation that has places of the same sizes. */
    void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking);

    /** Where its own parameters end in the state, if it has any. */
    default int parametersEnd() {
        return 0;
    }

    /** Why it gives an order no probability, and what to do, if so. */
    default Optional<Message> obstacle(Order order) {
        return Optional.empty();
    }

    /** A pass that is faster than the general one, if it has one for the design. */
    default Optional<RowPass> fastPass(Design design, Orders orders, int threads) {
        return Optional.empty();
    }
}
