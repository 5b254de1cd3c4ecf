package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.math.ErrorDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The derivatives that only Firth's adjustment and the information of margins use, against central differences. */
class SlopesTest {
    private static final double STEP = 1e-6;

    @ParameterizedTest
    @EnumSource
    void ofALogDensity(ErrorDistribution error) {
        assertThat(error.logDensityDerivative(0.7))
                .isCloseTo((error.logDensity(0.7 + STEP) - error.logDensity(0.7 - STEP)) / (2 * STEP), within(1e-7));
    }

    @Test
    void ofAProduct() {
        Expr product = Expr.product(LinearForm.of(0, 2), Expr.growth(LinearForm.of(0, 0.5), 1));

        assertThat(product.gradient(new double[] {0.7}).at(new double[] {1}))
                .isCloseTo(
                        (product.at(new double[] {0.7 + STEP}) - product.at(new double[] {0.7 - STEP})) / (2 * STEP),
                        within(1e-7));
    }
}
