package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Votes;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Standard errors that allow for clusters. The reference values are from glm and vcovCL(type = "HC0") of R's sandwich.
 */
@Tag("long")
class ClusterRobustTest {
    private static final Path DAYS = Path.of("src/test/resources/dependence/days.csv");
    private static final Model THURSTONE = Pairworth.preset("thurstone");
    private static final FitOptions BY_DAY =
            FitOptions.defaults().withMethod(Method.ML).withReference("amber").withClusters(List.of("day"));

    @ParameterizedTest
    @CsvSource({"bitter, 0.087972599, 0.15716484", "lager, 0.083041508, 0.13817570", "stout, 0.066468239, 0.13096283"})
    void oneWayAndTwoWayErrorsAreThoseOfR(String object, double oneWay, double twoWay) {
        Parameter both = Pairworth.fit(Pairworth.read(DAYS), THURSTONE, BY_DAY)
                .standing(object)
                .worth();
        assertThat(both.sd()).isCloseTo(twoWay, within(1e-6));
        assertThat(both.upper() - both.estimate()).isCloseTo(2.2281389 * twoWay, within(1e-5));
        assertThat(Pairworth.fit(unjudged(), THURSTONE, BY_DAY)
                        .standing(object)
                        .worth()
                        .sd())
                .isCloseTo(oneWay, within(1e-6));
    }

    @Test
    void unequalClustersCountForFewer() {
        List<Comparison> votes = new Votes(4, 1000, 40, 0, 0, 0, 0)
                .draw(1).stream()
                        .map(vote -> vote.with(
                                "prompt",
                                Math.max(
                                        19,
                                        Integer.parseInt(
                                                vote.covariates().get("prompt").substring(1)))))
                        .toList();
        Fit fit = Pairworth.fit(
                Comparisons.of(votes),
                THURSTONE,
                FitOptions.defaults().withMethod(Method.ML).withClusters(List.of("prompt")));
        // One half and twenty fortieths count as 1 / (1/4 + 1/80), which is about 4.
        assertThat(fit.estimation().statistic("cluster_df")).isEqualTo(3);
        assertThat(fit.remarks().warnings()).anyMatch(text -> text.contains("count as 4"));
    }

    @Test
    void theBootstrapResamplesClustersAndAddsTheJudges() {
        FitOptions options = BY_DAY.withBootstrap(1000);
        assertThat(Pairworth.fit(unjudged(), THURSTONE, options)
                        .standing("stout")
                        .worth()
                        .sd())
                .isCloseTo(0.066468239, withinPercentage(10));
        assertThat(Pairworth.fit(Pairworth.read(DAYS), THURSTONE, options)
                        .standing("stout")
                        .worth()
                        .sd())
                .isCloseTo(0.13096283, withinPercentage(10));
    }

    /** The sd of a variance over 40 files and 2 free worths is about 16%, and so that of an sd 8%. */
    @Tag("statistical")
    @ParameterizedTest
    @EnumSource(names = {"PAIRWISE", "ML"})
    void errorsBesideJudgeEffectsMatchTheSpreadOfTheEstimates(Method method) {
        Model model = ModelReader.parse(
                "{nodes: {worth: {over: object, sd: 3}, taste: {over: [judge,"
                        + " object], covariance: independent}}, predictor: [worth, taste]}",
                "tastes");
        FitOptions options = FitOptions.defaults().withMethod(method).withClusters(List.of("prompt", "none"));
        List<Fit> fits = IntStream.range(0, 40)
                .mapToObj(seed -> Pairworth.fit(
                        Comparisons.of(new Votes(3, 500, 20, 80, 0.5, 0.6, 0).draw(seed)), model, options))
                .toList();
        double claimed = 0;
        double actual = 0;
        for (int k = 0; k < 3; k++) {
            int object = k;
            claimed += fits.stream()
                    .mapToDouble(fit -> Math.pow(fit.parameters().get(object).sd(), 2))
                    .average()
                    .orElseThrow();
            actual += Vectors.variance(fits.stream()
                    .mapToDouble(fit -> fit.parameters().get(object).estimate())
                    .toArray());
        }
        assertThat(Math.sqrt(claimed / actual)).isCloseTo(1, within(0.24));
    }

    @Test
    void withoutAModelTheySayWhatWasLeftOutAndAllowForIt() {
        Comparisons data = Comparisons.of(new Votes(5, 600, 15, 0, 0.6, 0, 0.5).draw(1));
        for (Method method : List.of(Method.ML, Method.PAIRWISE)) {
            FitOptions options = FitOptions.defaults().withMethod(method).withBootstrap(50);
            Fit fit = Pairworth.fit(data, options);
            assertThat(fit.remarks().notices())
                    .anyMatch(text -> text.matches("Left out of the model.*effects of 'prompt'.*"));
            assertThat(fit.parameter("adjust[order]").estimate()).isPositive();
            assertThat(meanSd(fit))
                    .isGreaterThan(1.2 * meanSd(Pairworth.fit(data, options.withClusters(List.of("none")))));
        }
    }

    @Test
    void compareHasOneGraphUnlessClustersAreAskedFor() {
        Comparisons data = Comparisons.of(new Votes(5, 600, 15, 0, 0.6, 0, 0).draw(1));
        FitOptions options = FitOptions.defaults().withMethod(Method.ML).withDraws(200);
        Agreement found = Pairworth.compare(data, options);
        assertThat(found.bayes().setup().model())
                .isEqualTo(found.frequentist().setup().model());
        assertThat(found.remarks().warnings()).anyMatch(text -> text.contains("--cluster prompt"));
        Agreement asked = Pairworth.compare(data, options.withClusters(List.of("prompt")));
        assertThat(asked.bayes().parameter("prompt.sd").estimate()).isCloseTo(0.6, within(0.25));
        assertThat(asked.gaps())
                .hasSize(5)
                .allMatch(gap -> gap.posterior().name().equals(gap.estimate().name()));
    }

    private static double meanSd(Fit fit) {
        return fit.ranking().stream()
                .mapToDouble(standing -> standing.worth().sd())
                .average()
                .orElseThrow();
    }

    private static Comparisons unjudged() {
        return Pairworth.read(DAYS, ReadOptions.defaults().withColumn(Role.JUDGE, ReadOptions.NONE));
    }

    /** Four copies of each game in a cluster of their own tell no more than the game. */
    @Test
    void copiesOfMarginsAddNothing() {
        Random random = new Random(1);
        List<Comparison> games = IntStream.range(0, 400)
                .mapToObj(k -> {
                    double margin = 1 + 3 * random.nextGaussian();
                    return Comparison.of("A", "B", (int) Math.signum(margin))
                            .with("margin", margin)
                            .with("game", "g" + k);
                })
                .toList();
        Model model = ModelReader.parse(
                "{likelihood: {family: margin}, nodes: {worth: {over: object, sd: 10}}, predictor: [worth]}",
                "margins");
        FitOptions ml = FitOptions.defaults().withMethod(Method.ML);

        double copied = Pairworth.fit(
                        Comparisons.of(games.stream().map(game -> game.times(4)).toList()),
                        model,
                        ml.withClusters(List.of("game")))
                .parameter("worth[A]")
                .sd();

        assertThat(copied)
                .isCloseTo(
                        Pairworth.fit(Comparisons.of(games), model, ml)
                                .parameter("worth[A]")
                                .sd(),
                        withinPercentage(1));
    }
}
