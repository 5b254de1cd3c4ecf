package dev.pairworth.design.readout;

import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** The reported parameters as functions of the state. The worths come first, in the order of the objects. */
public interface Readout {
    List<String> names();

    /** The values at a state that holds its own covariances. */
    double[] at(double[] state);

    /**
     * The values with each unstructured covariance given over all objects, as an estimate that is not valid must be.
     */
    double[] at(double[] state, List<DMatrixRMaj> covariances);

    /** Gathers the taste covariances among reported values into matrices, by node. */
    Map<String, double[][]> tastes(double[] values);
}
