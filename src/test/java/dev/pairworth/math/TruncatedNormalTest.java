package dev.pairworth.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TruncatedNormalTest {
    private static final int DRAWS = 100_000;

    /** Kolmogorov-Smirnov against the exact distribution; each case has a false-alarm rate of 1 in 100,000. */
    @ParameterizedTest
    @CsvSource({
        "-40, Infinity",
        "-1, Infinity",
        "0.09, Infinity",
        "0.11, Infinity",
        "3, Infinity",
        "40, Infinity",
        "-0.5, 0.5",
        "-3, 2.5",
        "0, 1.9",
        "0.05, 2.2",
        "1, 4",
        "-4, -1",
        "39.99, 40",
        "40, 41",
        "-41, -40",
        "5, 5.000001"
    })
    void followsItsDistribution(double lower, double upper) {
        Variates random = Variates.seeded(1);
        double[] draws = DoubleStream.generate(() -> Double.isInfinite(upper)
                        ? TruncatedNormal.above(lower, random)
                        : TruncatedNormal.between(lower, upper, random))
                .limit(DRAWS)
                .sorted()
                .toArray();
        double distance = 0;
        for (int i = 0; i < DRAWS; i++) {
            double exact = upper < 0 ? 1 - cdf(-draws[i], -upper, -lower) : cdf(draws[i], lower, upper);
            distance = Math.max(distance, Math.abs(exact - (i + 0.5) / DRAWS));
        }
        assertThat(draws[0]).isGreaterThanOrEqualTo(lower);
        assertThat(draws[DRAWS - 1]).isLessThanOrEqualTo(upper);
        assertThat(distance * Math.sqrt(DRAWS)).isLessThan(Math.sqrt(-0.5 * Math.log(1e-5 / 2)));
    }

    private static double cdf(double x, double lower, double upper) {
        double all = Normal.logCdf(-lower);
        return Math.expm1(Normal.logCdf(-x) - all)
                / (Double.isInfinite(upper) ? -1 : Math.expm1(Normal.logCdf(-upper) - all));
    }
}
