package dev.pairworth.design;

/** A block that can change, as factors can rotate, without any change in the posterior density. */
public interface Symmetry {
    /** Changes the state to the equivalent one that is nearest to the pivot. */
    void align(double[] state, double[] pivot);

    /** Changes the state to a standard one among its equivalents. */
    void canonicalise(double[] state);
}
