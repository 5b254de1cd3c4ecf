package dev.pairworth.density;

import dev.pairworth.math.Variates;
import java.util.List;
import java.util.Optional;

/**
 * A distribution to sample by its gradient. A <em>position</em> holds its unconstrained coordinates, and a
 * <em>state</em> the values that they stand for. Each chain needs its own target.
 */
public interface Target extends LogDensity {
    /**
     * What a sampler's tuning may go by.
     *
     * @param terms the terms of the log-likelihood, to which the cost of a gradient is proportional
     * @param observations the observations that those terms hold
     * @param hasLocalEffects whether small groups of observations have unknowns of their own, so that the mode lies far
     *     from the mass
     * @param hasSymmetry whether chains may stand in different orientations of equal density
     */
    record Traits(int terms, double observations, boolean hasLocalEffects, boolean hasSymmetry) {}

    Traits traits();

    /** New guides for one chain, in the order in which they act. */
    List<Guide> guides();

    int dimension();

    /** Where each group of like coordinates begins, and at last where they end, for a metric from so many draws. */
    int[] groups(int draws);

    /** The coordinates that are logarithms of sds. */
    int[] logSds();

    /** A random position from which a chain can safely start. */
    double[] start(Variates random);

    /** The state at a position, with a draw of whatever the density sums out. The next call overwrites it. */
    double[] state(double[] position, Variates random);

    /** The position of a state, if the coordinates can be inverted. */
    Optional<double[]> point(double[] state);

    /** Suits the coordinates to some draws, and returns whether they changed. The position keeps its state. */
    boolean recentre(List<double[]> draws, double[] position);
}
