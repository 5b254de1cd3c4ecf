package dev.pairworth.estimate.parameters;

import dev.pairworth.design.loading.SparseColumns;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A sparse linear function of the parameters. Forms with the same terms are equal, which is how comparisons that a
 * model cannot tell apart come to be counted together.
 */
public final class LinearForm implements Expr {
    public static final LinearForm ZERO = new LinearForm(new int[0], new double[0]);

    private final int[] indices;
    private final double[] factors;
    private final int hash;

    private LinearForm(int[] indices, double[] factors) {
        this.indices = indices;
        this.factors = factors;
        hash = 31 * Arrays.hashCode(indices) + Arrays.hashCode(factors);
    }

    /** The form with one term, or zero for an index of -1. */
    public static LinearForm of(int index, double factor) {
        return index < 0 || factor == 0 ? ZERO : new LinearForm(new int[] {index}, new double[] {factor});
    }

    /** A column of a sparse matrix, whose rows stand in for parameters. */
    static LinearForm of(SparseColumns columns, int column) {
        return IntStream.range(columns.start()[column], columns.start()[column + 1])
                .mapToObj(e -> of(columns.row()[e], columns.value()[e]))
                .reduce(ZERO, (a, b) -> a.plus(b, 1));
    }

    double dot(LinearForm other) {
        return IntStream.range(0, indices.length)
                .mapToDouble(k -> {
                    int at = Arrays.binarySearch(other.indices, indices[k]);
                    return at < 0 ? 0 : factors[k] * other.factors[at];
                })
                .sum();
    }

    @Override
    public LinearForm gradient(double[] x) {
        return this;
    }

    @Override
    public void addTo(double[] x, double[] gradient, double times) {
        addTo(gradient, times);
    }

    public LinearForm plus(LinearForm other, double times) {
        if (other.indices.length == 0) {
            return this;
        }
        int[] merged = new int[indices.length + other.indices.length];
        double[] sums = new double[merged.length];
        int size = 0;
        for (int a = 0, b = 0; a < indices.length || b < other.indices.length; ) {
            int index = Math.min(
                    a < indices.length ? indices[a] : Integer.MAX_VALUE,
                    b < other.indices.length ? other.indices[b] : Integer.MAX_VALUE);
            double sum = a < indices.length && indices[a] == index ? factors[a++] : 0;
            sum += b < other.indices.length && other.indices[b] == index ? times * other.factors[b++] : 0;
            if (sum != 0) {
                merged[size] = index;
                sums[size++] = sum;
            }
        }
        return new LinearForm(Arrays.copyOf(merged, size), Arrays.copyOf(sums, size));
    }

    public LinearForm times(double factor) {
        return ZERO.plus(this, factor);
    }

    @Override
    public double at(double[] x) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            sum += factors[k] * x[indices[k]];
        }
        return sum;
    }

    /** Adds a multiple of this form's gradient. */
    public void addTo(double[] gradient, double times) {
        for (int k = 0; k < indices.length; k++) {
            gradient[indices[k]] += times * factors[k];
        }
    }

    /** Adds a multiple of the outer product with another form. */
    public void addOuter(LinearForm other, double times, DMatrixRMaj matrix) {
        for (int k = 0; k < indices.length; k++) {
            for (int m = 0; m < other.indices.length; m++) {
                matrix.add(indices[k], other.indices[m], times * factors[k] * other.factors[m]);
            }
        }
    }

    /** This form's variance, if the parameters have the given covariance. */
    public double variance(DMatrixRMaj covariance) {
        double sum = 0;
        for (int k = 0; k < indices.length; k++) {
            for (int m = 0; m < indices.length; m++) {
                sum += factors[k] * factors[m] * covariance.get(indices[k], indices[m]);
            }
        }
        return sum;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LinearForm that
                && Arrays.equals(indices, that.indices)
                && Arrays.equals(factors, that.factors);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
