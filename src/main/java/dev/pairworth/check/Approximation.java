package dev.pairworth.check;

import dev.pairworth.math.Variates;

/** An integral over some normal effects at one state, by a method whose error can be measured. */
interface Approximation {
    /** NaN if the method failed. */
    double logValue();

    /** How much the answers tell of the effects: the log determinant of their precision. */
    double information();

    /**
     * The true integral over this approximation to it, by importance sampling with so many opposite pairs of points.
     */
    double sampleRatio(int pairs, Variates random);
}
