package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.estimate.marginal.Integration;
import dev.pairworth.estimate.marginal.MarginalEstimator;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.NormalRectangle;
import dev.pairworth.math.SobolPoints;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.optimise.Objective;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The full likelihood where errors are small beside tastes. The reference values are from pmvnorm of R's mvtnorm. */
@Tag("long")
class SteepIntegralTest {
    private static final Model SIMILARITY = Pairworth.readModel(Path.of("models/tsai-bockenholt.yaml"));
    private static final Path DATA = Path.of("src/test/resources/estimate/similarity.csv");
    private static final FitOptions ML = FitOptions.defaults().withMethod(Method.ML);

    @Test
    void aRectanglesProbabilityIsThatOfR() {
        double open = Double.POSITIVE_INFINITY;
        DMatrixRMaj covariance = new DMatrixRMaj(
                new double[][] {{2, 0.8, -0.5, 0.3}, {0.8, 1.5, 0.2, -0.4}, {-0.5, 0.2, 1, 0.1}, {0.3, -0.4, 0.1, 3}});
        NormalRectangle.Value value = NormalRectangle.of(
                new double[] {-0.5, 0.2, -3, 1}, new double[] {open, 1, -1, open}, covariance, SobolPoints.of(3, 8192));
        assertThat(value.log()).isCloseTo(-5.07229, within(1e-3));
    }

    /** The tastes' covariance is the one that a search starts from. */
    @ParameterizedTest
    @CsvSource({"0.5, -319.031", "1, -312.069"})
    void theLikelihoodIsThatOfREvenWithoutAnError(double b, double expected) {
        Unknowns unknowns = Unknowns.of(Designs.of(SIMILARITY, Pairworth.read(DATA)), true);
        double[] x = unknowns.start();
        // The worths are 0, 0.5, -0.5 and 0, measured from the first.
        x[0] = 0.5;
        x[1] = -0.5;
        x[x.length - 1] = Math.sqrt(1 - b);
        Objective likelihood = new MarginalEstimator(unknowns, new Workers(1), unsuited -> Message.NONE)
                .likelihood(new Integration(2, true));
        likelihood.curvature(x);
        assertThat(likelihood.evaluate(x, new double[x.length])).isCloseTo(expected, within(0.02));
    }

    @Test
    void aMaximumNearTheBoundaryIsFound() {
        Fit fit = Pairworth.fit(Pairworth.read(DATA), SIMILARITY, ML);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.parameter("b").estimate()).isCloseTo(0.94, within(0.01));
        assertThat(fit.estimation().statistic("log_likelihood")).isCloseTo(-293.7, within(0.1));
    }

    @Test
    void aMaximumOnTheBoundaryIsReachedAndNamed() {
        Fit fit = Pairworth.fit(survey(100, 1, 0, 2), SIMILARITY, ML);
        assertThat(fit.parameter("b").estimate()).isBetween(0.999, 1.0);
        assertThat(fit.estimation().statistic("integration_error")).isLessThan(0.5);
        assertThat(fit.remarks().warnings()).singleElement().asString().contains("boundary: 'b'");
    }

    @Tag("statistical")
    @Test
    void strongTastesAreIntegratedWellOrTheFitSaysThatTheyWereNot() {
        Comparisons data = survey(2000, 10, 1, 1);
        Model model = Pairworth.preset("thurstonian");
        Fit probit = Pairworth.fit(data, model, ML);
        assertThat(probit.converged()).as("%s", probit.remarks()).isTrue();
        assertThat(probit.estimation().statistic("integration_error")).isLessThan(1);
        Fit logit = Pairworth.fit(data, model, ML.withLink(Link.LOGIT));
        assertThat(logit.estimation().statistic("integration_error")).isGreaterThan(1);
        assertThat(logit.converged()).isFalse();
        assertThat(logit.remarks().warnings())
                .anyMatch(text -> text.matches("The integrals are too coarse.*log-likelihood.*Use --method bayes\\."));
    }

    /**
     * Judges who are never intransitive have no error, so the tastes' sd runs away; only quadrature makes a peak of it.
     */
    @Test
    void aMaximumThatTheRuleMadeIsNotTrusted() {
        Fit fit = Pairworth.fit(survey(40, 1e6, 1, 1), Pairworth.preset("thurstonian"), ML);
        assertThat(fit.converged()).isFalse();
    }

    /** All pairs of four equal objects; neighbours are similar, and have an error of their own size. */
    private static Comparisons survey(int judges, double tasteSd, double similarSd, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Comparison> all = new ArrayList<>();
        for (String judge : Plan.numbered("j", judges)) {
            double[] tastes = {
                random.nextGaussian(), random.nextGaussian(), random.nextGaussian(), random.nextGaussian()
            };
            for (int a = 0; a < tastes.length; a++) {
                for (int b = 0; b < a; b++) {
                    double lead =
                            tasteSd * (tastes[a] - tastes[b]) + (a - b == 1 ? similarSd : 1) * random.nextGaussian();
                    all.add(Comparison.of("o" + a, "o" + b, lead > 0 ? 1 : -1)
                            .by(judge)
                            .with("similar", a - b == 1));
                }
            }
        }
        return Comparisons.of(all);
    }
}
