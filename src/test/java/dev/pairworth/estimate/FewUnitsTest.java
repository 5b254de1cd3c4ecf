package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Ties;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Votes;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What is resampled, and what is done where judges or clusters are few. */
@Tag("long")
class FewUnitsTest {
    private static final Model THURSTONE = Pairworth.preset("thurstone");
    private static final Model TASTES = ModelReader.parse(
            "{nodes: {worth: {over: object, sd: 3}, taste: {over: [judge,"
                    + " object], covariance: independent}}, predictor: [worth, taste]}",
            "tastes");
    private static final FitOptions ML =
            FitOptions.defaults().withMethod(Method.ML).withThreads(1);

    @ParameterizedTest
    @EnumSource(names = {"ML", "FIRTH"})
    void twoJudgesAreNotResampled(Method method) {
        Comparisons data = Pairworth.read(Path.of("src/test/resources/estimate/two-judges.csv"));
        FitOptions options = ML.withMethod(method);
        Fit formula = Pairworth.fit(data, THURSTONE, options);
        Fit fit = Pairworth.fit(data, THURSTONE, options.withBootstrap(500));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.remarks().warnings()).anyMatch(text -> text.contains("2 judges cannot be resampled"));
        assertThat(fit.estimation().statistic("bootstrap")).isZero();
        assertThat(fit.parameters())
                .allMatch(
                        own -> own.sd() > 0.9999 * formula.parameter(own.name()).sd())
                .isEqualTo(Pairworth.fit(data, THURSTONE, options.withClusters(List.of("judge")))
                        .parameters());
        // The two happen to agree on this object. Student's t on one degree of freedom is Cauchy's.
        Parameter agreed = fit.parameter("worth[o3]");
        assertThat(agreed.sd()).isCloseTo(0.055, within(5e-4));
        assertThat(agreed.upper() - agreed.estimate()).isCloseTo(Math.tan(0.475 * Math.PI) * agreed.sd(), within(1e-6));
        Estimate narrow = Pairworth.predict(formula, "o2", "o3").lead();
        Estimate wide = Pairworth.predict(fit, "o2", "o3").lead();
        assertThat(wide.upper() - wide.lower()).isGreaterThan(5 * (narrow.upper() - narrow.lower()));
    }

    @Test
    void clustersWidenPredictionsFromPredictedWorths() {
        Comparisons data = Comparisons.of(new Votes(8, 1200, 10, 0, 0.7, 0, 0).draw(1));
        FitOptions options = ML.withMethod(Method.PAIRWISE).withBootstrap(20);
        double[] widths = Stream.of("none", "prompt")
                .map(cluster ->
                        Pairworth.fit(data, Pairworth.preset("tournament"), options.withClusters(List.of(cluster))))
                .map(fit -> Pairworth.predict(fit, Votes.name(2), Votes.name(3)).lead())
                .mapToDouble(lead -> lead.upper() - lead.lower())
                .toArray();

        assertThat(widths[1]).isGreaterThan(1.3 * widths[0]);
    }

    @Test
    void fewClustersAreNotResampled() {
        Comparisons data = Comparisons.of(new Votes(3, 300, 3, 0, 0.5, 0, 0).draw(1));
        Fit fit = Pairworth.fit(
                data, THURSTONE, ML.withClusters(List.of("prompt")).withBootstrap(50));
        assertThat(fit.remarks().warnings())
                .anyMatch(text -> text.contains("3 clusters cannot be resampled"))
                .anyMatch(text -> text.contains("'prompt' has only 3 values"));
    }

    /**
     * Of 400 comparisons, 120 score 1, 200 score a half and 80 nothing, so a score has the mean 0.55 and the variance
     * 0.1225. An sd from 2,000 replicates has an error of 1.6%.
     */
    @Test
    void aTieIsResampledWhole() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(120),
                Comparison.of("A", "B", 0).times(200),
                Comparison.of("A", "B", -1).times(80)));
        FitOptions options = ML.withLink(Link.LOGIT).withReference("B").withBootstrap(2000);
        for (Fit fit : List.of(
                Pairworth.fit(data, options.withTies(Ties.HALF)), Pairworth.fit(data.withTies(Ties.HALF), options))) {
            assertThat(fit.parameter("worth[A]").sd())
                    .isCloseTo(Math.sqrt(0.1225 / 400) / (0.55 * 0.45), withinPercentage(6));
        }
    }

    /**
     * Of 200 intervals at 95%, fewer than 180 cover with probability 0.001. Normal ones from three judges cover about
     * 75%.
     */
    @Tag("statistical")
    @ParameterizedTest
    @CsvSource({"ML, false, 3", "ML, false, 12", "ML, true, 3", "PAIRWISE, true, 3"})
    void intervalsCoverWithFewJudges(Method method, boolean tastes, int judges) {
        Votes votes = new Votes(3, 60 * judges, 1, judges, 0, 0.5, 0);
        double truth = votes.worth(0) / (tastes ? 1 : Math.sqrt(1.5));
        FitOptions options = ML.withMethod(method).withClusters(List.of("none")).withBootstrap(100);
        assertThat(IntStream.range(0, 200)
                        .mapToObj(seed -> Pairworth.fit(
                                        Comparisons.of(votes.draw(seed)),
                                        tastes ? TASTES : THURSTONE,
                                        options.withSeed(seed))
                                .standing(Votes.name(0))
                                .worth())
                        .filter(worth -> worth.lower() < truth && truth < worth.upper())
                        .count())
                .isGreaterThanOrEqualTo(180);
    }

    /** Of 200 tests at 5%, more than 20 reject with probability 0.001. A chi-square would reject about 40. */
    @Tag("statistical")
    @Test
    void theLikelihoodRatioTestKeepsItsSizeWithThreeJudges() {
        Votes votes = new Votes(3, 180, 1, 3, 0, 0.5, 0);
        FitOptions options =
                ML.withMethod(Method.PAIRWISE).withClusters(List.of("none")).withTestAgainst(TASTES);
        assertThat(IntStream.range(0, 200)
                        .mapToDouble(seed -> Pairworth.fit(
                                        Comparisons.of(votes.draw(seed)), Pairworth.preset("thurstonian"), options)
                                .estimation()
                                .statistic("lr_p_value"))
                        .filter(p -> p >= 0.05)
                        .count())
                .isGreaterThanOrEqualTo(180);
    }
}
