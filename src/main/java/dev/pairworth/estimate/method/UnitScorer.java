package dev.pairworth.estimate.method;

/** The log probabilities of independent pairs, rankings or joint units, with their scores. It serves one thread. */
public interface UnitScorer {
    /** Takes the parameters that the next calls are for. */
    void set(double[] x);

    /** Returns a unit's log probability. Its weighted score is in the gradient after {@link #pullBack}. */
    double add(int unit, double weight, double[] gradient);

    /** Adds to the gradient what {@link #add} has kept back, and forgets it. */
    default void pullBack(double[] gradient) {}
}
