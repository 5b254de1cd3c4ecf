package dev.pairworth.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.math.Variates;
import dev.pairworth.result.Parameter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains are autoregressive, with an effective sample size of about 1,100 in all. */
class ConvergenceTest {
    private static final int LENGTH = 500;
    private static final double CORRELATION = 0.3;
    private static final Diagnostics DIAGNOSTICS = new Diagnostics(4, LENGTH);

    @Test
    void manyWorthsPassThoughSomeExceedTheLimitForFew() {
        Variates random = Variates.seeded(1);
        List<Parameter> worths =
                Stream.generate(() -> parameter(0, 1, random)).limit(5000).toList();

        assertThat(worths).anyMatch(worth -> worth.rhat() > Parameter.MAX_RHAT);
        assertThat(new Convergence(worths.size(), worths).unsettled()).isEmpty();
    }

    /** One chain of one worth in 100,000 lies apart by some sds, or moves by only a share of one. */
    @ParameterizedTest
    @CsvSource({"0.6, 1", "0, 0.5", "0, 0"})
    void aStuckChainIsStillCaught(double shift, double spread) {
        Variates random = Variates.seeded(2);
        List<Parameter> worths = new ArrayList<>(Collections.nCopies(100_000, rated(1.001)));
        for (int trial = 0; trial < 200; trial++) {
            worths.set(7, parameter(shift, spread, random));
            assertThat(new Convergence(worths.size(), worths).unsettled()).containsExactly(worths.get(7));
        }
    }

    @Test
    void manyWorthsDoNotExcuseAnSd() {
        List<Parameter> all = Collections.nCopies(2001, rated(1.012));

        assertThat(new Convergence(2000, all).unsettled()).hasSize(1);
        assertThat(new Convergence(2000, all).limit()).isEqualTo(1.01);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 1000, 100_000})
    void theLimitGrowsAsTheLargestChiSquare(int count) {
        ChiSquaredDistribution chiSquare = new ChiSquaredDistribution(7);

        assertThat(Convergence.limit(count))
                .isCloseTo(
                        1
                                + 0.01
                                        * chiSquare.inverseCumulativeProbability(1 - 1.0 / count)
                                        / chiSquare.inverseCumulativeProbability(0.99),
                        within(5e-4));
    }

    private static Parameter rated(double rhat) {
        return new Parameter("p", 0, 1, -2, 2, rhat, 1000, 1000, 0.03, Double.NaN);
    }

    private static Parameter parameter(double shift, double spread, Variates random) {
        double[][] chains = new double[4][LENGTH];
        for (int c = 0; c < chains.length; c++) {
            double x = random.normal();
            for (int i = 0; i < LENGTH; i++) {
                x = CORRELATION * x + Math.sqrt(1 - CORRELATION * CORRELATION) * random.normal();
                chains[c][i] = c == 0 ? shift + spread * x : x;
            }
        }
        return DIAGNOSTICS.summarise("p", chains);
    }
}
