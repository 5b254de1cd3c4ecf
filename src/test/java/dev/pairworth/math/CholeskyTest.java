package dev.pairworth.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CholeskyTest {
    /** With A = g (I - 11'/3) + p I, the variance of the sum is 3 / p and that of a difference 2 / (g + p). */
    @ParameterizedTest
    @ValueSource(doubles = {1, 1e8, 1e12, 1e16, 1e22})
    void aVastSingularPartLeavesThePriorWhereItSaysNothing(double vast) {
        DMatrixRMaj data = CommonOps_DDRM.identity(3);
        CommonOps_DDRM.add(data, -1.0 / 3);
        CommonOps_DDRM.scale(vast, data);
        Cholesky root = new Cholesky(3).factor(data, CommonOps_DDRM.diag(0.1, 0.1, 0.1));

        double[] sum = {1, 1, 1};
        double[] difference = {1, -1, 0};
        root.solveLower(sum);
        root.solveLower(difference);
        assertThat(Vectors.dot(sum, sum)).isCloseTo(30, withinPercentage(1e-3));
        assertThat(Vectors.dot(difference, difference)).isCloseTo(2 / (vast + 0.1), withinPercentage(1e-3));
    }
}
