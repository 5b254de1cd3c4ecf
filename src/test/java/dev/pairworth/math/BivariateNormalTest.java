package dev.pairworth.math;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BivariateNormalTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Log probabilities from mpmath's quadrature at 40 digits. */
    @ParameterizedTest
    @CsvSource({
        "-Infinity, 0.3, -Infinity, -0.7, 0.5, -1.577339716863628382",
        "-0.4, 0.6, 0.2, Infinity, -0.85, -2.114908663599825017",
        "-1.0, 1.0, -0.5, 2.0, 0.899, -0.6473271117419360394",
        "-Infinity, 1.2, -Infinity, 1.1, 0.95, -0.1655890757056707652",
        "-0.2, 0.2, -0.1, 0.3, 0.999, -2.129190534840058065",
        "-Infinity, 0.5, -0.4, Infinity, -0.99999, -0.4224763702277760549",
        "5.0, Infinity, 5.0, Infinity, 0.3, -23.82542674867060561",
        "-Infinity, -3.0, 3.0, Infinity, 0.8, -51.77641966434414804",
        "-Infinity, -20.0, -Infinity, -21.0, 0.6, -270.0007789642888344",
        "8.0, 8.5, -0.2, 0.2, 0.5, -47.4825420962147214",
        "30.0, Infinity, -Infinity, -30.0, -0.95, -467.7206216517453017",
    })
    void isRightInTheCentreAndInTheTails(double a, double b, double c, double d, double rho, double expected) {
        double[] bounds = {a, b, c, d};
        double[] gradient = new double[5];
        double logP = BivariateNormal.logRectangle(bounds, rho, gradient);
        assertThat(Math.exp(logP)).isCloseTo(Math.exp(expected), within(1e-14));
        assertThat(logP).isCloseTo(expected, within(1e-9));
        for (int k = 0; k < 5; k++) {
            double difference = (shifted(bounds, rho, k, 1e-7) - shifted(bounds, rho, k, -1e-7)) / 2e-7;
            assertThat(gradient[k]).isCloseTo(difference, within(1e-5 * (1 + Math.abs(difference))));
        }
    }

    /** Sheppard's formula, and the two quadrants that make up a half-plane, across both of the methods used. */
    @Test
    void keepsExactIdentitiesTo14Places() {
        Variates random = Variates.seeded(1);
        for (int i = 0; i < 3000; i++) {
            double rho = Math.tanh(2 * random.normal());
            double x = 2.5 * random.normal();
            double y = i % 2 == 0 ? 2.5 * random.normal() : x + 0.01 * random.normal();
            assertThat(probability(0, INFINITY, 0, INFINITY, rho))
                    .isCloseTo(0.25 + Math.asin(rho) / (2 * Math.PI), within(1e-14));
            assertThat(probability(-INFINITY, x, -INFINITY, y, rho) + probability(x, INFINITY, -INFINITY, y, rho))
                    .isCloseTo(Normal.cdf(y), within(1e-14));
        }
    }

    private static double probability(double a, double b, double c, double d, double rho) {
        return Math.exp(BivariateNormal.logRectangle(new double[] {a, b, c, d}, rho));
    }

    private static double shifted(double[] bounds, double rho, int k, double shift) {
        double[] all = Arrays.copyOf(bounds, 5);
        all[4] = rho;
        all[k] += shift;
        return BivariateNormal.logRectangle(all, all[4]);
    }
}
