package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Posteriors against independent ones. Estimates may differ by 4.5 Monte Carlo errors: 1 false alarm in 150,000 each.
 */
@Tag("long")
class ReferencePosteriorTest {
    private static final double Z = 4.5;
    private static final List<String> UNIVERSITIES =
            List.of("Barcelona", "London", "Milan", "Paris", "St. Gallen", "Stockholm");

    /** From 16,000 draws by Stan 2.21, with src/bench/peers/thurstonian.stan. */
    @ParameterizedTest
    @EnumSource(names = {"GIBBS", "NUTS"})
    void universities(Sampler sampler) {
        Fit fit = fit("universities", Pairworth.preset("thurstonian"), sampler);
        double[] worth = {-0.295, 1.995, -0.548, 0.597, -0.304, -1.444};
        double[] worthSd = {0.141, 0.158, 0.140, 0.156, 0.179, 0.148};
        double[] variance = {4.94, 3.90, 4.85, 6.02, 8.40, 4.40};
        double[] varianceSd = {0.69, 0.63, 0.70, 0.88, 1.24, 0.66};
        for (int i = 0; i < worth.length; i++) {
            String name = UNIVERSITIES.get(i);
            assertAgrees(fit.parameter("worth[" + name + "]"), worth[i], worthSd[i], 0.004);
            assertAgrees(fit.parameter("taste.cov[" + name + "," + name + "]"), variance[i], varianceSd[i], 0.025);
        }
        assertAgrees(fit.parameter("threshold[1]"), 0.5175, 0.0257, 0.0257 / Math.sqrt(1000));
        assertThat(fit.standing("London").pBest()).isGreaterThan(0.999);
        assertThat(fit.standing("Barcelona"))
                .extracting(Standing::rankLower, Standing::rankUpper)
                .containsExactly(3, 5);
    }

    /** From 20,000 draws by Stan 2.21, with src/bench/peers/tournament.stan; about a quarter of them are effective. */
    @ParameterizedTest
    @EnumSource(names = {"GIBBS", "NUTS"})
    void hockey(Sampler sampler) {
        Fit fit = fit("hockey", Pairworth.preset("tournament"), sampler);
        assertAgrees(fit.parameter("spread"), 0.355, 0.056, 0.056 / 70);
        assertAgrees(fit.parameter("advantage"), 0.2661, 0.0392, 0.0392 / 70);
        assertAgrees(fit.parameter("threshold[1]"), 0.1661, 0.0141, 0.0141 / 70);
        assertThat(fit.ranking().stream().mapToDouble(Standing::pBest).sum()).isCloseTo(1, within(1e-12));
    }

    /** One win under a normal prior gives a skew-normal difference, whose moments and sign are known. */
    @ParameterizedTest
    @EnumSource(names = {"GIBBS", "NUTS"})
    void twoObjectsWithOneComparison(Sampler sampler) {
        Comparisons one = Comparisons.of(List.of(Comparison.of("A", "B", 1)));
        FitOptions options =
                FitOptions.defaults().withSampler(sampler).withReference("B").withDraws(10_000);
        Fit fit = Pairworth.fit(one, Pairworth.preset("thurstone"), options);
        double mean = 18 / Math.sqrt(19) * Math.sqrt(2 / Math.PI);
        assertAgrees(fit.parameter("worth[A]"), mean, Math.sqrt(18 - mean * mean), 0);
        assertThat(fit.standing("A").pBest())
                .isCloseTo(
                        0.5 + Math.atan(Math.sqrt(18)) / Math.PI,
                        within(Z * 0.27 / Math.sqrt(fit.parameter("worth[A]").essTail())));
        assertThat(fit.parameter("worth[B]").isConstant()).isTrue();
        assertThat(Pairworth.fit(one, FitOptions.defaults().withSampler(sampler))
                        .converged())
                .isTrue();
    }

    /** With 4,454 comparisons and wide priors, the posterior is close to the estimates of Cattelan (2012), Table 3. */
    @Test
    void universitiesWithCovariates() {
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"))
                .withObjects(Pairworth.readObjects(Path.of("data/universities-objects.csv")))
                .withJudges(Pairworth.readJudges(Path.of("data/universities-judges.csv")));
        Fit fit = Pairworth.fit(data, Pairworth.readModel(Path.of("models/universities-covariates.yaml")));
        assertThat(fit.parameters().stream()
                        .skip(6)
                        .mapToDouble(Parameter::estimate)
                        .toArray())
                .containsExactly(
                        new double[] {0.160, 0.757, 0.789, -0.835, 0.238, 0.141, 0.652, 1.004, 0.831}, within(0.01));
    }

    /** The signs are those of BradleyTerry2's fit; the two samplers check each other's values. */
    @Test
    void lizards() {
        Comparisons data = Pairworth.read(Path.of("data/lizards.csv"))
                .withObjects(Pairworth.readObjects(Path.of("data/lizards-objects.csv")));
        Model model = Pairworth.readModel(Path.of("models/lizards.yaml"));
        Fit gibbs = Pairworth.fit(data, model, FitOptions.defaults().withSampler(Sampler.GIBBS));
        Fit nuts = Pairworth.fit(data, model, FitOptions.defaults().withSampler(Sampler.NUTS));
        assertThat(List.of(gibbs, nuts)).allMatch(Fit::converged);
        assertThat(Stream.of("throat.PC1", "throat.PC3", "head.length", "SVL")
                        .map(x -> Math.signum(nuts.parameter("beta[" + x + "]").estimate())))
                .containsExactly(-1.0, 1.0, -1.0, 1.0);
        for (Parameter parameter : nuts.parameters()) {
            Parameter other = gibbs.parameter(parameter.name());
            assertThat(parameter.estimate())
                    .as(parameter.name())
                    .isCloseTo(other.estimate(), within(Z * Math.hypot(parameter.mcse(), other.mcse())));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"bradley-terry", "thurstone", "tournament"})
    void unbeatenLizardsGetFiniteWorths(String preset) {
        assertThat(fit("lizards", Pairworth.preset(preset), Sampler.AUTO).ranking())
                .hasSize(77)
                .allMatch(standing -> Math.abs(standing.worth().estimate()) < 9);
    }

    private static Fit fit(String data, Model model, Sampler sampler) {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data", data + ".csv")),
                model,
                FitOptions.defaults().withSampler(sampler));
        assertThat(fit.converged()).isTrue();
        return fit;
    }

    private static void assertAgrees(Parameter parameter, double mean, double sd, double referenceError) {
        double error = Math.hypot(parameter.mcse(), referenceError);
        assertThat(parameter.estimate()).as(parameter.name()).isCloseTo(mean, within(Z * error));
        // An sd is estimated about as well as a mean, but antithetic draws help only the mean.
        double sdError = Math.hypot(sd / Math.sqrt(Math.min(parameter.essBulk(), parameter.essTail())), referenceError);
        assertThat(parameter.sd()).as("sd of " + parameter.name()).isCloseTo(sd, within(Z * sdError));
    }
}
