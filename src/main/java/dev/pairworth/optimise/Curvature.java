package dev.pairworth.optimise;

import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * A factored negative Hessian, made positive definite by a ridge if it was not.
 *
 * @param regular whether it was positive definite, and by more than rounding
 */
public record Curvature(Cholesky root, boolean regular) {
    /** A parameter whose own information is this small a part of its total is determined by the others. */
    private static final double SINGULAR = 1e-8;

    public static Curvature of(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        Cholesky root = new Cholesky(size);
        if (root.tryFactor(matrix)) {
            return new Curvature(
                    root,
                    IntStream.range(0, size)
                            .allMatch(k ->
                                    Math.pow(root.lower().get(k, k), 2) > SINGULAR * Math.max(matrix.get(k, k), 1e-2)));
        }
        DMatrixRMaj ridged = matrix.copy();
        Arrays.setAll(ridged.data, e -> Double.isFinite(ridged.data[e]) ? ridged.data[e] : 0);
        for (double ridge = 1e-8; !root.tryFactor(ridged); ridge *= 5) {
            for (int k = 0; k < size; k++) {
                ridged.add(k, k, ridge * (Math.abs(ridged.get(k, k)) + 1e-3));
            }
        }
        return new Curvature(root, false);
    }

    /** A root of the sandwich H^-1 J H^-1, with a row for each of J's eigenvectors. */
    public double[][] sandwichRoot(DMatrixRMaj meat) {
        Symmetric eigen = Symmetric.decompose(meat);
        double[][] rows = new double[meat.numRows][];
        for (int k = 0; k < rows.length; k++) {
            rows[k] = root.solve(eigen.vectors()[k]);
            Vectors.scale(rows[k], 0, rows.length, Math.sqrt(Math.max(eigen.values()[k], 0)));
        }
        return rows;
    }
}
