package dev.pairworth.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.design.Order;
import dev.pairworth.design.order.NormalOrder;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NormalOrthantTest {
    private static final double[] MEAN = {0.4, -0.3, 0.8, -0.6, 0.2};
    private static final double[][] COVARIANCE = {
        {2, -0.9, 0.3, 0.5, -0.2},
        {-0.9, 1.5, -0.6, 0.1, 0.3},
        {0.3, -0.6, 1, -0.4, 0.2},
        {0.5, 0.1, -0.4, 1.8, -0.7},
        {-0.2, 0.3, 0.2, -0.7, 1.2}
    };

    /** From mvtnorm's Miwa algorithm on 4,096 steps. */
    @ParameterizedTest
    @CsvSource({"3, -2.22418378826", "4, -3.1631725113", "5, -3.79800101542"})
    void agreesWithR(int size, double log) {
        assertThat(first(size).value().log()).isCloseTo(log, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"0.9999, 0.9998", "0.95, 0.85", "-0.4999, -0.4999", "-0.99, 0.97"})
    void threeCentredVariablesHaveAClosedFormEvenWhenNearlySingular(double near, double far) {
        double[][] covariance = {{1, near, far}, {near, 1, near}, {far, near, 1}};
        assertThat(new NormalOrthant(new double[3], covariance).value().log())
                .isCloseTo(Math.log(0.125 + (2 * Math.asin(near) + Math.asin(far)) / (4 * Math.PI)), within(1e-8));
    }

    /** Negative leads are an upset, whose chance goes down to about exp(-270). */
    @ParameterizedTest
    @CsvSource({
        "4, 1", "4, -0.5", "4, -1", "4, -1.5", "4, -2.5", "4, -7", "5, 0.3", "5, -0.6", "5, -1", "5, -2", "6, -0.3"
    })
    void independentUtilitiesGiveCaseFiveFarIntoTheTails(int size, double lead) {
        double[] utilities = IntStream.range(0, size)
                .mapToDouble(i -> -lead * i + 0.3 * (i % 2))
                .toArray();
        double[] mean = new double[size - 1];
        double[][] covariance = new double[size - 1][size - 1];
        for (int i = 0; i < size - 1; i++) {
            mean[i] = utilities[i] - utilities[i + 1];
            for (int j = 0; j < size - 1; j++) {
                covariance[i][j] = i == j ? 1 : Math.abs(i - j) == 1 ? -0.5 : 0;
            }
        }
        Order order = new Order(
                new int[size], new int[size - 1], IntStream.rangeClosed(1, size).toArray());
        double[] slopes = new double[size];
        double log = new NormalOrder(size).logProbability(new double[0], order, utilities, slopes, 0, new double[0]);
        NormalOrthant.Value value = new NormalOrthant(mean, covariance).value();
        assertThat(value.log()).isCloseTo(log, within(1e-6));
        assertThat(value.byMean()[0]).isCloseTo(slopes[0], within(1e-5));
    }

    @Test
    void theDerivativesAreThoseOfTheValue() {
        NormalOrthant.Value value = first(4).value();
        double step = 1e-5;
        for (int i = 0; i < 4; i++) {
            for (int j = -1; j <= i; j++) {
                assertThat(j < 0 ? value.byMean()[i] : value.byCovariance()[i][j])
                        .isCloseTo((moved(i, j, step) - moved(i, j, -step)) / (2 * step), within(1e-7));
            }
        }
    }

    @Test
    void anInvalidCovarianceHasNoProbability() {
        assertThat(new NormalOrthant(new double[2], new double[][] {{1, 2}, {2, 1}})
                        .value()
                        .log())
                .isEqualTo(Double.NEGATIVE_INFINITY);
    }

    /** A column of -1 stands for the mean. */
    private static double moved(int row, int column, double step) {
        NormalOrthant orthant = first(4);
        if (column < 0) {
            orthant.mean()[row] += step;
        } else {
            orthant.covariance()[row][column] += step;
            orthant.covariance()[column][row] = orthant.covariance()[row][column];
        }
        return orthant.value().log();
    }

    private static NormalOrthant first(int size) {
        return new NormalOrthant(
                Arrays.copyOf(MEAN, size),
                Arrays.stream(COVARIANCE, 0, size)
                        .map(row -> Arrays.copyOf(row, size))
                        .toArray(double[][]::new));
    }
}
