package dev.pairworth.design;

import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** A stretch of the state that holds points of one space, point by point. */
public record Points(int offset, int count, int dimensions) {
    public int size() {
        return count * dimensions;
    }

    /** A copy with a row for each point, measured from their mean. */
    public DMatrixRMaj centred(double[] state) {
        DMatrixRMaj matrix = matrix(state);
        double[] sums = CommonOps_DDRM.sumCols(matrix, null).data;
        Arrays.setAll(matrix.data, e -> matrix.data[e] - sums[e % dimensions] / count);
        return matrix;
    }

    /** Adds to the state's gradient what a gradient by the centred points implies. */
    public void pullBack(double[] byCentred, double[] gradient) {
        double[] centred = new Points(0, count, dimensions).centred(byCentred).data;
        for (int e = 0; e < centred.length; e++) {
            gradient[offset + e] += centred[e];
        }
    }

    /** The places of each coordinate. */
    public List<int[]> axes() {
        return IntStream.range(0, dimensions)
                .mapToObj(k -> IntStream.range(0, count)
                        .map(i -> offset + i * dimensions + k)
                        .toArray())
                .toList();
    }

    public void rotate(double[] state, DMatrixRMaj rotation) {
        System.arraycopy(CommonOps_DDRM.mult(matrix(state), rotation, null).data, 0, state, offset, size());
    }

    /** The inner products of the centred coordinates in one state with those in another. */
    public DMatrixRMaj products(double[] state, double[] other) {
        return CommonOps_DDRM.multTransA(centred(state), centred(other), null);
    }

    /**
     * From the {@link #products} with a pivot, the rotation that brings the points nearest to it (Schönemann, 1966).
     */
    public static Optional<DMatrixRMaj> procrustes(DMatrixRMaj products) {
        SingularValueDecomposition_F64<DMatrixRMaj> svd = DecompositionFactory_DDRM.svd(true, true, false);
        return svd.decompose(products)
                ? Optional.of(CommonOps_DDRM.multTransB(svd.getU(null, false), svd.getV(null, false), null))
                : Optional.empty();
    }

    /**
     * The rotation to the principal axes, the longest first, each pointing towards the point that lies furthest along
     * it.
     */
    public DMatrixRMaj principalAxes(double[] state) {
        DMatrixRMaj centred = centred(state);
        Symmetric eigen = Symmetric.decompose(CommonOps_DDRM.multTransA(centred, centred, null));
        double[][] axes = IntStream.range(0, dimensions)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -eigen.values()[k]))
                .map(k -> eigen.vectors()[k])
                .toArray(double[][]::new);
        for (double[] axis : axes) {
            DoubleSummaryStatistics along = Arrays.stream(
                            CommonOps_DDRM.mult(centred, new DMatrixRMaj(axis), null).data)
                    .summaryStatistics();
            Vectors.scale(axis, 0, dimensions, along.getMax() >= -along.getMin() ? 1 : -1);
        }
        return CommonOps_DDRM.transpose(new DMatrixRMaj(axes), null);
    }

    private DMatrixRMaj matrix(double[] state) {
        return DMatrixRMaj.wrap(count, dimensions, Arrays.copyOfRange(state, offset, offset + size()));
    }
}
