package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Ties;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Sd;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Scale;
import dev.pairworth.result.Weighting;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Frequentist fits against Cattelan (2012) and against R, each to the precision of its source. */
@Tag("long")
class ReferenceEstimateTest {
    private static final Comparisons UNIVERSITIES = Pairworth.read(Path.of("data/universities.csv"));
    private static final Model THURSTONE = Pairworth.preset("thurstone");

    @Test
    void table2WithTiesAsHalfAWin() {
        Fit fit = Pairworth.fit(UNIVERSITIES, THURSTONE, by(Method.ML).withTies(Ties.HALF));
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.3326, 0.9818, 0.2397, 0.5606, 0.3251, 0);
        assertValues(fit, Parameter::sd, 1, 1e-4, 0.0455);
        assertValues(fit, Parameter::quasiSe, 1, 1e-4, 0.0326);
        assertValues(fit, Parameter::quasiSe, 0, 1e-3, 0.030, 0.033, 0.031, 0.031, 0.030, 0.031);
    }

    @Test
    void table2Cumulative() {
        Fit fit = Pairworth.fit(UNIVERSITIES, THURSTONE, by(Method.ML));
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.3320, 0.9982, 0.2413, 0.5655, 0.3239, 0, 0.1530);
        assertValues(fit, Parameter::sd, 0, 1e-3, 0.041, 0.043, 0.041, 0.042, 0.040, 0, 0.007);
        assertValues(fit, Parameter::quasiSe, 0, 1e-3, 0.028, 0.031, 0.029, 0.030, 0.028, 0.029);
        assertStatistic(fit, "log_likelihood", -3961.712, 1e-3);
        assertStatistic(fit, "aic", 2 * 3961.712 + 12, 2e-3);
    }

    @Test
    void table3() {
        Comparisons data = UNIVERSITIES
                .withObjects(Pairworth.readObjects(Path.of("data/universities-objects.csv")))
                .withJudges(Pairworth.readJudges(Path.of("data/universities-judges.csv")));
        Fit fit =
                Pairworth.fit(data, Pairworth.readModel(Path.of("models/universities-covariates.yaml")), by(Method.ML));
        assertValues(fit, Parameter::estimate, 6, 1e-3, 0.160, 0.757, 0.789, -0.835, 0.238, 0.141, 0.652, 1.004, 0.831);
        assertValues(fit, Parameter::sd, 6, 3e-3, 0.007, 0.066, 0.080, 0.071, 0.054, 0.075, 0.049, 0.094, 0.095);
        assertStatistic(fit, "log_likelihood", -3825.249, 1e-3);
    }

    @Test
    void table8() {
        Fit fit = Pairworth.fit(UNIVERSITIES, by(Method.PAIRWISE).withScale(Scale.CORRELATION));
        assertValues(fit, Parameter::estimate, 0, 1e-3, 0.405, 1.346, 0.308, 0.748, 0.371, 0);
        assertValues(fit, Parameter::sd, 0, 2e-3, 0.073, 0.087, 0.074, 0.086, 0.081, 0);
        assertValues(fit, Parameter::estimate, 6, 1e-4, 0.2053, 0.1800);
        assertValues(fit, Parameter::sd, 6, 1e-4, 0.0182, 0.0256);
        assertValues(
                fit,
                Parameter::estimate,
                8,
                1e-3,
                0.058,
                0.724,
                0.171,
                -0.303,
                0.350,
                0.185,
                0.054,
                -0.139,
                0.316,
                0.331,
                -0.298,
                0.339,
                -0.496,
                0.144,
                0.287);
        assertValues(
                fit,
                Parameter::sd,
                8,
                2e-3,
                0.084,
                0.062,
                0.094,
                0.113,
                0.079,
                0.097,
                0.117,
                0.139,
                0.091,
                0.113,
                0.144,
                0.097,
                0.157,
                0.113,
                0.130);
        assertStatistic(fit, "pairwise_log_likelihood", -52994.353, 1e-3);
        assertStatistic(fit, "effective_parameters", 303.4, 0.1);
        assertThat(fit.tastes().get(0).largestRescaling()).isBetween(1.13, 1.14);
    }

    @Test
    void table8UpperTriangle() {
        Fit fit = Pairworth.fit(UNIVERSITIES, by(Method.PAIRWISE).withFixedCorrelation("St. Gallen", "Paris", -0.690));
        assertValues(
                fit,
                Parameter::estimate,
                8,
                1e-3,
                -0.064,
                0.688,
                0.063,
                -0.472,
                0.265,
                0.079,
                -0.069,
                -0.287,
                0.227,
                0.244,
                -0.466,
                0.253,
                0.033,
                0.194);
        assertThat(fit.tastes().get(0).between("Paris", "St. Gallen")).isEqualTo(-0.690);
        assertThat(fit.remarks().warnings()).isEmpty();
        assertThat(Pairworth.fit(UNIVERSITIES, by(Method.PAIRWISE).withFixedCorrelation("St. Gallen", "Paris", -0.8))
                        .remarks()
                        .warnings())
                .singleElement()
                .asString()
                .contains("not positive definite");
    }

    @Test
    void pairwiseLikelihoodAsLavaan() {
        Fit fit = Pairworth.fit(UNIVERSITIES, by(Method.PAIRWISE));
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.9548, 3.1715, 0.7256, 1.7638, 0.8747, 0, 0.4839);
        assertValues(fit, Parameter::sd, 0, 1e-4, 0.1802, 0.2659, 0.1818, 0.2312, 0.1975);
    }

    @Test
    void limitedInformationAsLavaan() {
        Fit identity = Pairworth.fit(UNIVERSITIES, by(Method.LIMITED));
        assertValues(identity, Parameter::estimate, 0, 1e-4, 1.0630, 3.1063, 0.7712, 1.8986, 0.9934, 0, 0.5165);
        assertStatistic(identity, "chi_square", 140.2, 0.1);
        assertStatistic(identity, "chi_square_df", 114, 0);
        Fit diagonal = Pairworth.fit(UNIVERSITIES, by(Method.LIMITED).withWeighting(Weighting.DIAGONAL));
        assertValues(diagonal, Parameter::estimate, 0, 1e-4, 1.1791, 3.4958, 0.8622, 2.1077, 1.1025, 0, 0.5828);
        assertStatistic(diagonal, "chi_square", 150.2, 0.1);
    }

    @Test
    void cumulativeLogitAsOrdinal() {
        Fit fit = Pairworth.fit(UNIVERSITIES, Pairworth.preset("bradley-terry"), by(Method.ML));
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.5307, 1.6299, 0.3883, 0.9125, 0.5156, 0, 0.2509);
        assertValues(fit, Parameter::sd, 6, 1e-4, 0.0108);
        Comparisons springall =
                read("springall").withObjects(Pairworth.readObjects(Path.of("data/springall-objects.csv")));
        Model covariates = Model.builder()
                .link(Link.LOGIT)
                .node(new Node.Coefficients("beta", List.of("flav", "gel", "flav.2", "gel.2", "flav.gel"), Sd.of(1)))
                .predictor("beta")
                .build();
        assertValues(
                Pairworth.fit(springall, covariates, FitOptions.defaults().withMethod(Method.ML)),
                Parameter::estimate,
                9,
                1e-4,
                0.6957,
                0.4410,
                0.3622,
                -0.0163,
                -0.1167,
                -0.0249);
    }

    @ParameterizedTest
    @CsvSource({"LOGIT, 0.3023, 0.1309, 1.6196, 38.643", "CAUCHIT, 0.2754, 0.1219, 1.4778, 39.129"})
    void baseballAsGlm(Link link, double advantage, double se, double milwaukee, double deviance) {
        Fit fit = Pairworth.fit(
                read("baseball"), by(Method.ML).withReference("Baltimore").withLink(link));
        assertValues(fit, Parameter::estimate, 7, 1e-4, advantage);
        assertValues(fit, Parameter::sd, 7, 1e-4, se);
        assertValues(fit, Parameter::estimate, 4, 1e-4, milwaukee);
        assertStatistic(fit, "deviance", deviance, 1e-3);
    }

    @Test
    void citationsAsBradleyTerry2() {
        FitOptions options = by(Method.ML).withReference("Biometrika").withLink(Link.LOGIT);
        Fit fit = Pairworth.fit(read("citations"), options);
        assertValues(fit, Parameter::estimate, 1, 1e-4, -2.9491, -0.4796, 0.2690);
        assertValues(fit, Parameter::quasiSe, 0, 1e-4, 0.0421, 0.0922, 0.0428, 0.0585);
        assertValues(
                Pairworth.fit(read("citations"), options.withMethod(Method.FIRTH)),
                Parameter::estimate,
                1,
                1e-4,
                -2.9444,
                -0.4791,
                0.2685);
    }

    @Test
    void hockeyByPairwiseLikelihoodAsSciPy() {
        Agreement agreement = Pairworth.compare(read("hockey"), FitOptions.defaults());
        assertValues(agreement.frequentist(), Parameter::estimate, 58, 1e-4, 0.1627, 0.2892, 0.2964);
        assertStatistic(agreement.frequentist(), "pairwise_log_likelihood", -72571.98, 0.01);
        assertStatistic(agreement.frequentist(), "pairs", 38_366, 0);
        // The predicted worths and the bootstrap have the posterior to check them.
        assertThat(agreement.rankCorrelation()).isGreaterThan(0.9);
        assertThat(agreement.gaps())
                .allMatch(gap -> Math.abs(gap.inSds()) < 1.5 && gap.ratio() > 0.6 && gap.ratio() < 1.3);
    }

    /** With 303 judges the full likelihood peaks close to the posterior mean, which Stan gives. */
    @Tag("statistical")
    @Test
    void universitiesByFullLikelihood() {
        Fit fit = Pairworth.fit(UNIVERSITIES, FitOptions.defaults().withMethod(Method.ML));
        assertValues(fit, Parameter::estimate, 0, 0.05, -0.295, 1.995, -0.548, 0.597, -0.304, -1.444);
        assertValues(fit, Parameter::sd, 0, 0.01, 0.141, 0.158, 0.140, 0.156, 0.179, 0.148);
        assertValues(fit, Parameter::estimate, 6, 0.01, 0.5175);
        assertThat(fit.estimation().statistic("integration_shift")).isBetween(1e-6, 0.1);
    }

    private static Comparisons read(String name) {
        return Pairworth.read(Path.of("data", name + ".csv"));
    }

    private static FitOptions by(Method method) {
        return FitOptions.defaults().withMethod(method).withReference("Stockholm");
    }

    private static void assertValues(
            Fit fit, ToDoubleFunction<Parameter> figure, int from, double tolerance, double... expected) {
        assertThat(fit.converged()).as("%s", fit.remarks()).isTrue();
        assertThat(fit.parameters().stream()
                        .skip(from)
                        .limit(expected.length)
                        .mapToDouble(figure)
                        .toArray())
                .containsExactly(expected, within(tolerance));
    }

    private static void assertStatistic(Fit fit, String name, double expected, double tolerance) {
        assertThat(fit.estimation().statistic(name)).as(name).isCloseTo(expected, within(tolerance));
    }
}
