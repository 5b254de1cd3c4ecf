package dev.pairworth.math;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The eigendecomposition of a symmetric matrix.
 *
 * @param vectors the eigenvectors, one for each value
 */
public record Symmetric(double[] values, double[][] vectors) {
    public static Symmetric decompose(DMatrixRMaj matrix) {
        int size = matrix.numRows;
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(size, true, true);
        if (!eigen.decompose(matrix.copy())) {
            throw new ArithmeticException("An eigendecomposition did not converge");
        }
        double[] values = new double[size];
        double[][] vectors = new double[size][];
        for (int k = 0; k < size; k++) {
            values[k] = eigen.getEigenvalue(k).real;
            vectors[k] = Objects.requireNonNull(eigen.getEigenVector(k)).data;
        }
        return new Symmetric(values, vectors);
    }

    /** The matrix with the same eigenvectors and a function of the eigenvalues. */
    public DMatrixRMaj map(DoubleUnaryOperator function) {
        DMatrixRMaj rows = new DMatrixRMaj(vectors);
        DMatrixRMaj scaled = rows.copy();
        CommonOps_DDRM.multRows(Arrays.stream(values).map(function).toArray(), scaled);
        return CommonOps_DDRM.multTransA(rows, scaled, null);
    }

    /** The product B A B'. */
    public static DMatrixRMaj sandwich(DMatrixRMaj bread, DMatrixRMaj filling) {
        return CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(bread, filling, null), bread, null);
    }
}
