package dev.pairworth.design;

/** An effect that gives each object a value in each period. */
public interface TimeSeries extends Effect {
    Timeline timeline();

    /** The first period in which an object was compared. */
    long debut(int object);

    /** The mean and the variance of an object's value in any period, given those that the state holds. */
    double[] at(double[] state, int object, long period);
}
