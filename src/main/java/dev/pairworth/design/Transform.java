package dev.pairworth.design;

import java.util.Arrays;

/**
 * The map x = f(z) from free coordinates z to one block x of the state, and of gradients back again. It contributes
 * log p(f(z) | earlier blocks) + log |det f'(z)| to the target density, up to a constant. Each implementation states
 * its map, its prior and its Jacobian.
 */
public interface Transform {
    /**
     * An sd stays within a factor of exp(this) of 1, so that its square and its inverse square fit single precision.
     * The priors have no mass to speak of beyond, but a chain that starts far from much data can be flung there.
     */
    double LARGEST_LOG_SD = 35;

    /** The number of free coordinates. */
    int size();

    /** Fills the block from the coordinates that begin at {@code at}; returns its log prior plus the log Jacobian. */
    double forward(double[] free, int at, double[] state);

    /**
     * Follows {@link #forward}. Takes the gradient that later blocks and the likelihood left for this block, adds its
     * own terms, and passes it on to the free coordinates and to earlier blocks.
     */
    void backward(double[] state, double[] stateGradient, double[] freeGradient, int at);

    /**
     * Sets the coordinates that give the block its values in a state, and returns whether it can. A value that is NaN
     * gives a coordinate that is NaN.
     */
    default boolean invert(double[] state, double[] free, int at) {
        return size() == 0;
    }

    /** The transform of a block without coordinates, whose values are zero. Its density and Jacobian are 1. */
    record Zeros(int offset, int length) implements Transform {
        @Override
        public int size() {
            return 0;
        }

        @Override
        public double forward(double[] free, int at, double[] state) {
            Arrays.fill(state, offset, offset + length, 0);
            return 0;
        }

        @Override
        public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {}
    }

    /**
     * Whether its coordinates hardly move with any others, so that a metric need not spend its few directions on them.
     */
    default boolean isDecoupled() {
        return false;
    }

    /** Whether {@link #recentre} does anything. */
    default boolean recentres(double[] state) {
        return false;
    }

    /**
     * Chooses other coordinates, from posterior means of the state and of the log-likelihood's gradient. The free
     * values must then be found anew by {@link #invert}.
     */
    default void recentre(double[] meanState, double[] meanGradient) {}
}
