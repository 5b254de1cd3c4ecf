package dev.pairworth.design.loading;

/** The matrix Z that carries an effect's values into the rows' linear predictor. */
public sealed interface Loading permits Contrast, SparseColumns, ComposedLoading {
    /** Adds factor times Z u to a vector over rows, where u starts at the offset. */
    void addTo(double[] byRow, double factor, double[] values, int offset);

    /** Adds Z' times a vector over rows to the values that start at the offset. */
    void pullBack(double[] byRow, double[] values, int offset);

    SparseColumns columns();

    /** The weighted sum of squares of each column. */
    double[] squares(double[] weight);
}
