package dev.pairworth.math;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Wishart draws by Bartlett's decomposition. */
public final class Wishart {
    private Wishart() {}

    /** A draw whose mean is {@code degrees} times the inverse of the matrix whose factor is given. */
    public static DMatrixRMaj draw(double degrees, Cholesky inverseScale, Variates random) {
        int size = inverseScale.lower().numRows;
        DMatrixRMaj bartlett = new DMatrixRMaj(size, size);
        for (int i = 0; i < size; i++) {
            bartlett.set(i, i, Math.sqrt(2 * random.gamma((degrees - i) / 2)));
            for (int j = 0; j < i; j++) {
                bartlett.set(i, j, random.normal());
            }
        }
        DMatrixRMaj inverseRoot = new DMatrixRMaj(size, size);
        inverseScale.invertLower(inverseRoot);
        DMatrixRMaj root = CommonOps_DDRM.multTransA(inverseRoot, bartlett, null);
        return CommonOps_DDRM.multTransB(root, root, null);
    }
}
