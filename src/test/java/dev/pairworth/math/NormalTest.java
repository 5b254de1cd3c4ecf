package dev.pairworth.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class NormalTest {
    /** From R's pnorm(x, log.p = TRUE). */
    @ParameterizedTest
    @CsvSource({
        "-40, -804.6084420137538",
        "-20, -203.91715537109727",
        "-8, -35.013437159914552",
        "-1, -1.8410216450092636",
        "0, -0.69314718055994529",
        "3, -0.0013508099647481938",
        "8, -6.2209605742717868e-16",
        "20, -2.7536241186062337e-89",
        "37, -5.7255712225245771e-300",
    })
    void logCdfIsRightInBothTails(double x, double expected) {
        assertThat(Normal.logCdf(x)).isCloseTo(expected, withinPercentage(1e-10));
    }

    @ParameterizedTest
    @EnumSource
    void slopeIsTheDerivative(ErrorDistribution error) {
        for (double x = -40; x <= 40; x += 0.37) {
            double difference = (error.logCdf(x + 1e-5) - error.logCdf(x - 1e-5)) / 2e-5;
            assertThat(error.logCdfDerivative(x)).isCloseTo(difference, within(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void quantileInvertsTheDistribution(ErrorDistribution error) {
        for (double p : new double[] {1e-6, 0.01, 0.3, 0.5, 0.9}) {
            assertThat(Math.exp(error.logCdf(error.quantile(p)))).isCloseTo(p, withinPercentage(1e-7));
        }
    }

    @ParameterizedTest
    @EnumSource
    void tableKeepsItsErrorBound(ErrorDistribution error) {
        LogCdfTable table = LogCdfTable.of(error);
        double valueError = 0;
        double slopeError = 0;
        double[] derivative = new double[1];
        for (int i = -40 * 4096; i <= 40 * 4096; i++) {
            double x = i / 4096.0;
            double sum = table.sum(new double[] {x + 1}, 1, new double[] {1}, 0, 1, derivative, new double[1]);
            valueError = Math.max(
                    valueError, Math.max(Math.abs(table.value(x) - error.logCdf(x)), Math.abs(sum - error.logCdf(x))));
            slopeError = Math.max(
                    slopeError,
                    Math.max(
                            Math.abs(table.derivative(x) - error.logCdfDerivative(x)),
                            Math.abs(derivative[0] - error.logCdfDerivative(x))));
        }
        assertThat(valueError).isLessThan(1e-12);
        assertThat(slopeError).isLessThan(1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void theIntervalTableKeepsItsBounds(ErrorDistribution error) {
        for (double half : new double[] {0.01, 0.2, 1, 4}) {
            IntervalTable table = new IntervalTable(LogCdfTable.of(error), half, 1000);
            for (double offset = -13; offset < 13; offset += 0.0137) {
                double logP = error.logInterval(-half - offset, half - offset);
                double atLower = Math.exp(error.logDensity(-half - offset) - logP);
                double atUpper = Math.exp(error.logDensity(half - offset) - logP);
                assertThat(table.evaluate(offset)).isCloseTo(logP, within(1e-9)).isEqualTo(table.value(offset));
                assertThat(table.byOffset()).isCloseTo(atLower - atUpper, within(1e-6));
                assertThat(table.byHalf()).isCloseTo(atLower + atUpper, within(1e-6));
            }
        }
    }
}
