package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.math.Normal;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PsisTest {
    /**
     * Log-likelihoods -(a + b z)^2 / 2 at the normal quantiles z of (i - 0.5) / 1000. Values are from R's loo 2.5.1.
     */
    @ParameterizedTest
    @CsvSource({
        "0.5, 0.1, -0.131297409, 0.004874793, -0.131281348",
        "2, 0.4, -2.464943336, 0.387036702, -2.450853648",
        "3, 0.8, -9.424338481, 1.357712528, -8.951245077",
        "1, 1.3, -6.480194578, 1.752670059, -3.776148101",
    })
    void matchesTheLooPackage(double a, double b, double elpd, double shape, double waicElpd) {
        Psis psis = Psis.of(
                IntStream.range(0, 1000)
                        .mapToDouble(i -> -0.5 * Math.pow(a + b * Normal.quantile((i + 0.5) / 1000), 2))
                        .toArray(),
                1);
        assertThat(psis.elpd()).isCloseTo(elpd, within(1e-7));
        assertThat(psis.shape()).isCloseTo(shape, within(1e-7));
        assertThat(psis.fitted() - psis.variance()).isCloseTo(waicElpd, within(1e-7));
    }

    @Test
    void aUnitThatNoDrawChangesIsReliable() {
        double[] constant = new double[500];
        Arrays.fill(constant, -0.7);
        assertThat(Psis.of(constant, 1).elpd()).isCloseTo(-0.7, within(1e-12));
        assertThat(Psis.of(constant, 1).shape()).isZero();
    }

    @Test
    void aLongTailMattersOnlyIfTheWeightsDiffer() {
        double[] foregone = new double[1000];
        Arrays.setAll(foregone, d -> -Math.log1p(1e-9 / Math.pow((d + 1) / 1000.0, 2)));
        double[] open = new double[1000];
        Arrays.setAll(open, d -> -Math.log1p(1e-3 / Math.pow((d + 1) / 1000.0, 2)));
        assertThat(Psis.of(foregone, 1).shape()).isZero();
        assertThat(Psis.of(open, 1).shape()).isGreaterThan(1);
    }
}
