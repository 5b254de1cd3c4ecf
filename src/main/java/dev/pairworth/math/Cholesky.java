package dev.pairworth.math;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;

/** The factor L of a positive definite matrix A = L L', with storage that is reused from one matrix to the next. */
public final class Cholesky {
    /** A squared pivot below this share of its diagonal entry has lost most of its digits. */
    private static final double SMALLEST_PIVOT = 1e-10;

    /** The relative error of an entry that is a long sum. */
    private static final double ROUNDING = 1e-14;

    private final int size;
    private final DMatrixRMaj lower;

    public Cholesky(int size) {
        this.size = size;
        lower = new DMatrixRMaj(size, size);
    }

    /** Factors a matrix, leaving it as it is; false if it is not positive definite. */
    public boolean tryFactor(DMatrixRMaj matrix) {
        lower.setTo(matrix);
        return factorInPlace();
    }

    private boolean factorInPlace() {
        double[] entries = lower.data;
        for (int i = 0; i < size; i++) {
            int row = i * size;
            for (int j = 0; j < i; j++) {
                entries[row + j] =
                        (entries[row + j] - Vectors.dot(entries, row, entries, j * size, j)) / entries[j * size + j];
            }
            double square = entries[row + i] - Vectors.dot(entries, row, entries, row, i);
            if (!(square > 0 && square < Double.POSITIVE_INFINITY)) {
                return false;
            }
            entries[row + i] = Math.sqrt(square);
            Arrays.fill(entries, row + i + 1, row + size, 0);
        }
        return true;
    }

    /** Factors a matrix that is positive definite by construction. */
    public Cholesky factor(DMatrixRMaj matrix) {
        if (!tryFactor(matrix)) {
            throw new ArithmeticException("A matrix that should be positive definite is not");
        }
        return this;
    }

    /**
     * Factors the sum of a semidefinite and a definite matrix, such as the data's and the prior's precision. Where the
     * first is singular and vastly the larger, its rounding error would swamp the second in the sum. The factor of the
     * second is then updated by the first's eigenvectors, one at a time, without those that are only rounding error.
     */
    public Cholesky factor(DMatrixRMaj semidefinite, DMatrixRMaj definite) {
        CommonOps_DDRM.add(semidefinite, definite, lower);
        boolean sound = factorInPlace();
        for (int i = 0; i < size && sound; i++) {
            sound = lower.get(i, i) * lower.get(i, i) > SMALLEST_PIVOT * semidefinite.get(i, i);
        }
        if (sound) {
            return this;
        }
        factor(definite);
        double[] scales = new double[size];
        Arrays.setAll(scales, i -> semidefinite.get(i, i) > 0 ? Math.sqrt(semidefinite.get(i, i)) : 1);
        DMatrixRMaj unitless = semidefinite.copy();
        CommonOps_DDRM.divideRows(scales, unitless);
        CommonOps_DDRM.divideCols(unitless, scales);
        Symmetric eigen = Symmetric.decompose(unitless);
        for (int k = 0; k < size; k++) {
            if (eigen.values()[k] > ROUNDING * size) {
                double[] vector = eigen.vectors()[k];
                Vectors.multiply(vector, scales, vector);
                Vectors.scale(vector, 0, size, Math.sqrt(eigen.values()[k]));
                update(vector);
            }
        }
        return this;
    }

    /** Adds x x' to A by Givens rotations (Gill, Golub, Murray and Saunders, 1974), and overwrites x. */
    private void update(double[] x) {
        for (int k = 0; k < size; k++) {
            double length = Math.hypot(lower.get(k, k), x[k]);
            double cosine = lower.get(k, k) / length;
            double sine = x[k] / length;
            for (int i = k; i < size; i++) {
                double entry = lower.get(i, k);
                lower.set(i, k, cosine * entry + sine * x[i]);
                x[i] = cosine * x[i] - sine * entry;
            }
        }
    }

    public DMatrixRMaj lower() {
        return lower;
    }

    /** The rows of L, each as far as the diagonal. */
    public double[][] rows() {
        return IntStream.range(0, size)
                .mapToObj(i -> Arrays.copyOfRange(lower.data, i * size, i * size + i + 1))
                .toArray(double[][]::new);
    }

    /** Replaces b by the solution of L x = b. */
    public void solveLower(double[] b) {
        TriangularSolver_DDRM.solveL(lower.data, b, size);
    }

    /** Replaces b by the solution of L' x = b. */
    public void solveUpper(double[] b) {
        TriangularSolver_DDRM.solveTranL(lower.data, b, size);
    }

    /** The solution of A x = b. */
    public double[] solve(double[] b) {
        double[] x = b.clone();
        solveLower(x);
        solveUpper(x);
        return x;
    }

    /** The rows of the inverse of L. Their outer products sum to the inverse of A. */
    public double[][] inverseRoot() {
        double[][] rows = new double[size][size];
        for (int i = 0; i < size; i++) {
            // Row by row, so that the inner loop runs along memory; this is the cubic step of a large fit.
            double[] row = rows[i];
            for (int k = 0; k < i; k++) {
                double factor = lower.unsafe_get(i, k);
                double[] earlier = rows[k];
                for (int j = 0; j <= k; j++) {
                    row[j] -= factor * earlier[j];
                }
            }
            row[i] = 1;
            Vectors.scale(row, 0, i + 1, 1 / lower.unsafe_get(i, i));
        }
        return rows;
    }

    public void invertLower(DMatrixRMaj into) {
        into.setTo(lower);
        TriangularSolver_DDRM.invertLower(into.data, size);
    }

    /**
     * The gradient by A of a function of vectors v = L^-T x, less {@code count} times log det L. The products are the
     * sum of x times the transposed gradient by x, and are overwritten. It follows from dL = L Phi(L^-1 dA L^-T), where
     * Phi keeps the lower triangle and halves the diagonal. Only the symmetric part of the result has meaning.
     */
    public static DMatrixRMaj pullBack(DMatrixRMaj inverseLower, DMatrixRMaj products, double count) {
        int size = products.numRows;
        for (int i = 0; i < size; i++) {
            products.set(i, i, 0.5 * (products.get(i, i) + count));
            Arrays.fill(products.data, i * size + i + 1, (i + 1) * size, 0);
        }
        return CommonOps_DDRM.multTransA(-1, inverseLower, CommonOps_DDRM.mult(products, inverseLower, null), null);
    }

    /** The inverse of A. */
    public DMatrixRMaj inverse() {
        DMatrixRMaj root = new DMatrixRMaj(size, size);
        invertLower(root);
        return CommonOps_DDRM.multTransA(root, root, null);
    }

    /** The log determinant of A. */
    public double logDeterminant() {
        double sum = 0;
        for (int i = 0; i < size; i++) {
            sum += Math.log(lower.unsafe_get(i, i));
        }
        return 2 * sum;
    }

    /**
     * Takes the gradient of a Gaussian log density with precision A at the current point, and replaces it by a step to
     * a new point. The new point has the given correlation with the current one: 0 is a fresh draw, and a negative
     * value is the over-relaxation of Adler (1981).
     */
    public void step(double[] gradient, double correlation, Variates random) {
        double noise = Math.sqrt(1 - correlation * correlation);
        solveLower(gradient);
        for (int i = 0; i < size; i++) {
            gradient[i] = (1 - correlation) * gradient[i] + noise * random.normal();
        }
        solveUpper(gradient);
    }
}
