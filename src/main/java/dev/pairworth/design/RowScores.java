package dev.pairworth.design;

import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import java.util.function.ObjIntConsumer;

/** The probabilities of the data's observations under one state, given all effects. It serves one thread. */
public interface RowScores {
    void set(double[] state);

    /** The log probability of one observation that begins in a row of the data, given all others. */
    double at(int dataRow);

    /** Sets the state, and returns the log probability of all observations in each group of the data's rows. */
    double[] sums(double[] state, Partition groups);

    /** The chance of each outcome of a pair, with its sides as in the data. See {@link Likelihood#chances}. */
    double[] chances(int dataRow, double[] into);

    /** Draws new outcomes for all pairs of the data, and hands on each row's {@link #chances} as well. */
    void replicate(Variates random, ObjIntConsumer<double[]> chances, Joint.Drawn drawn);
}
