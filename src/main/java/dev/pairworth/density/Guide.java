package dev.pairworth.density;

import dev.pairworth.math.Variates;
import java.util.List;
import java.util.Optional;

/**
 * What a part of a {@link Target} adds to one chain, where trajectories from a random start would not do. By default it
 * adds nothing.
 */
public interface Guide {
    /** Moves a random position to a better start, and returns whether it did. The first guide to do so decides. */
    default boolean findStart(double[] position, Variates random) {
        return false;
    }

    /** Learns from its counterparts in all chains, itself among them, once each chain has explored. */
    default void pool(List<Guide> all) {}

    /**
     * Makes a Metropolis move ahead of a trajectory, and returns whether the position changed.
     *
     * @param logDensity the target's value at the position
     * @param explored whether the first part of warm-up, in which the metric is learned, is over
     */
    default boolean jump(double[] position, double logDensity, boolean explored, Variates random) {
        return false;
    }

    /** Whether it remembers positions, so that the target's coordinates must stay as they are. */
    default boolean fixesCoordinates() {
        return false;
    }

    /** The mean integration time that trajectories need after warm-up, or 0 if the sampler may choose. */
    default double integrationTime() {
        return 0;
    }

    /** Draws into a state whatever the coordinates hold fixed. */
    default void complete(double[] state, Variates random) {}

    /** Whether the target may have modes that the chain does not reach. */
    default boolean mayMissModes() {
        return false;
    }

    /** What the user would call the part that it guides, if that keeps a chain from starting at earlier draws. */
    default Optional<String> needsFreshStart() {
        return Optional.empty();
    }
}
