package dev.pairworth.design;

import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;

/** The covariance of the tastes that a node gives a judge, over all objects, as a function of the state. */
public record TasteCovariance(String node, Structure structure, Function<double[], DMatrixRMaj> overObjects) {
    /** An unstructured covariance has n (n + 1) / 2 entries, and a sweep costs up to n^3 for each judge. */
    public static final int MAX_OBJECTS = 50;

    public enum Structure {
        UNSTRUCTURED,
        LOW_RANK,
        DIAGONAL
    }
}
