package dev.pairworth.estimate;

import static dev.pairworth.testing.Estimates.ML;
import static dev.pairworth.testing.Estimates.PAIRWISE;
import static dev.pairworth.testing.Estimates.assertStatistic;
import static dev.pairworth.testing.Estimates.assertValues;
import static dev.pairworth.testing.Estimates.values;
import static dev.pairworth.testing.Estimates.worthsAnd;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Observation.Alternative;
import dev.pairworth.math.Normal;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Scale;
import dev.pairworth.testing.RankingData;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Rankings with correlated utilities. The numbers are from direct maximisations in SciPy, with numerical scores. */
@Tag("long")
class ThurstonianEstimatorTest {
    private static final Model THURSTONIAN = Pairworth.preset("thurstonian");
    private static final Model INDEPENDENT =
            worthsAnd("link: probit", "over: [judge, object], covariance: independent, sd: half-normal(1)");
    private static final Comparisons SALAD = Comparisons.ofObservations(RankingData.salad());

    @Test
    void pairwiseWithOneRankingEach() {
        Fit fit = Pairworth.fit(SALAD, PAIRWISE);
        assertValues(
                fit,
                Parameter::estimate,
                0,
                1e-4,
                -0.83978,
                0.82146,
                0.12517,
                -0.10684,
                0.70573,
                -0.26808,
                -0.21038,
                -0.22728,
                0.38049);
        assertValues(
                fit,
                Parameter::sd,
                0,
                1e-4,
                0.19163,
                0.19524,
                0.13425,
                0.13191,
                0.26849,
                0.10663,
                0.13959,
                0.1682,
                0.2425);
        assertStatistic(fit, "pairwise_log_likelihood", -449.1172);
        assertStatistic(fit, "effective_parameters", 36.5350);
    }

    @Test
    void pairwiseWithTwoRankingsEach() {
        Fit fit = Pairworth.fit(saladInTwos(), THURSTONIAN, PAIRWISE);
        assertStatistic(fit, "pairwise_log_likelihood", -979.7622);
        assertStatistic(fit, "effective_parameters", 111.3376);
        assertThat(fit.parameter("taste.cov[A,B]").estimate()).isCloseTo(-1.8245, within(1e-3));
        assertThat(fit.parameter("worth[A]").sd()).isCloseTo(1.62948, within(1e-3));
    }

    @Test
    void pairwiseWithIndependentTastes() {
        Fit fit = Pairworth.fit(saladInTwos(), INDEPENDENT, PAIRWISE);
        assertValues(fit, Parameter::estimate, 0, 1e-4, -1.43286, 1.648, 0.25855, -0.47369, 1.22046);
        assertValues(fit, Parameter::sd, 0, 1e-4, 0.74053, 0.80345, 0.2885, 0.40175, 0.61193);
        assertStatistic(fit, "pairwise_log_likelihood", -1010.7836);
    }

    /** Clusters that each hold a judge twice over tell as much as the judges did once. */
    @Test
    void aSandwichByClusterTakesWholeJudges() {
        List<Observation> twice = new ArrayList<>();
        for (Observation each : RankingData.salad()) {
            String judge = String.valueOf(each.judge());
            twice.add(each.with("family", "f" + judge));
            twice.add(each.with("family", "f" + judge).by("twin of " + judge));
        }
        Fit fit =
                Pairworth.fit(Comparisons.ofObservations(twice), THURSTONIAN, PAIRWISE.withClusters(List.of("family")));
        assertValues(fit, Parameter::sd, 0, 1e-4, 0.19163, 0.19524, 0.13425, 0.13191, 0.26849);
    }

    /**
     * Each person's ranking is coarsened in one of six ways, in turn. The reference sums the rankings that agree with
     * it.
     */
    @Test
    void choicesAndSharedPlacesHaveTheFullLikelihoodOnly() {
        int[][] shapes = {{1, 2, 2, 4}, {1, 1, 3, 3}, {1, 2, 2, 2}, {1, 1, 1, 4}, {1, 2, 3, 3}, {1, 1, 3, 4}};
        List<Observation> all = new ArrayList<>();
        for (Observation each : RankingData.politicalGoals()) {
            for (int copy = 0; copy < each.count(); copy++) {
                int[] places = shapes[copy % shapes.length];
                all.add(Observation.of(IntStream.range(0, 4)
                        .mapToObj(k -> Alternative.of(each.alternatives().get(k).name(), places[k]))
                        .toList()));
            }
        }
        Comparisons data = Comparisons.ofObservations(all);
        Fit fit = Pairworth.fit(data, THURSTONIAN, ML);
        assertValues(fit, Parameter::estimate, 0, 1e-4, 0.35766, 0.39145, -0.30661, -0.4425, 0.41646, 0.02599, -0.2402);
        assertValues(fit, Parameter::sd, 0, 1e-4, 0.01866, 0.01795, 0.01827, 0.01829, 0.02185, 0.01997, 0.01648);
        assertStatistic(fit, "log_likelihood", -3855.7456);
        assertThat(fit.remarks().notices()).anyMatch(text -> text.contains("each of the 2,262 observations"));
        assertThatThrownBy(() -> Pairworth.fit(data, THURSTONIAN, PAIRWISE))
                .hasMessageContainingAll("the order of every two alternatives", "--method ml");
    }

    /** The sd of 100 replicates has a Monte Carlo error of 7%. */
    @Test
    void theBootstrapAgreesWithTheInformation() {
        Fit fit = Pairworth.fit(
                Comparisons.ofObservations(RankingData.politicalGoals()), THURSTONIAN, ML.withBootstrap(100));
        assertStatistic(fit, "bootstrap_failed", 0);
        assertThat(fit.parameter("worth[order]").sd()).isCloseTo(0.022585 / Math.sqrt(2), withinPercentage(21));
        assertThat(fit.parameter("utility.cov[order,order]").sd()).isCloseTo(0.029273 / 2, withinPercentage(21));
    }

    /** C is always in the middle, as if its utility were the mean of the others'. */
    @Test
    void aSingularCovarianceIsNotTrusted() {
        Fit fit = Pairworth.fit(
                Comparisons.ofObservations(List.of(
                        Observation.ranking("A", "C", "B").times(6),
                        Observation.ranking("B", "C", "A").times(4))),
                THURSTONIAN,
                ML);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings())
                .anyMatch(text -> text.contains("the utilities' covariance is not positive definite"));
    }

    @Test
    void predictionsAndEloAgreeWithWhatIsReported() {
        Fit fit = Pairworth.fit(SALAD, THURSTONIAN, ML.withReference("D"));
        double sd = Math.sqrt(fit.parameter("utility.cov[C,C]").estimate());
        assertThat(Pairworth.predict(fit, "C", "D").first().value())
                .isCloseTo(Normal.cdf(fit.parameter("worth[C]").estimate() / sd), within(1e-5));
        // Elo's curve has the slope of a level game between neighbours in the ranking: B and C, C and D, D and A.
        double variance = (fit.parameter("utility.cov[B,B]").estimate()
                        - 2 * fit.parameter("utility.cov[B,C]").estimate()
                        + 2 * sd * sd
                        + fit.parameter("utility.cov[A,A]").estimate())
                / 3;
        assertThat(fit.board().pointsPerUnit())
                .isCloseTo(Normal.density(0) / Math.sqrt(variance) * 1600 / Math.log(10), withinPercentage(0.01));
    }

    @Test
    void thePosteriorIsOnTheSameScale() {
        Agreement both = Pairworth.compare(SALAD, THURSTONIAN, FitOptions.defaults());
        assertThat(both.gaps()).hasSize(14).allMatch(gap -> Math.abs(gap.inSds()) < Agreement.LARGE_GAP);
        double[] means = values(both.bayes(), Parameter::estimate);
        assertThat(means[4] + means[8] + means[11] + means[13]).isCloseTo(1.5, within(1e-5));
        assertThat(both.bayes().remarks().notices()).anyMatch(text -> text.contains("their sum, the utility"));
    }

    @Test
    void otherTastesAreSaidToBeUnidentified() {
        FitOptions brief = FitOptions.defaults().withChains(1).withWarmup(50).withDraws(50);
        assertThat(Pairworth.fit(SALAD, INDEPENDENT, brief).remarks().warnings())
                .anyMatch(text -> text.contains("The size of the tastes is not identified"));
        assertThat(Pairworth.fit(SALAD, THURSTONIAN, brief.withLink(Link.LOGIT))
                        .remarks()
                        .warnings())
                .anyMatch(text -> text.contains("The size of the tastes is hardly identified"));
        assertThatThrownBy(() -> Pairworth.fit(SALAD, THURSTONIAN, ML.withScale(Scale.CORRELATION)))
                .hasMessageContaining("Use --scale error");
    }

    @Test
    void fractionalCountsMakeNoJudges() {
        Comparisons data = Comparisons.ofObservations(
                List.of(Observation.ranking("A", "B", "C").times(1.5)));
        assertThatThrownBy(() -> Pairworth.fit(data, THURSTONIAN, ML))
                .hasMessageContaining("some counts are fractional");
    }

    /** Neighbours in the file are taken for one judge. */
    private static Comparisons saladInTwos() {
        List<Observation> salad = RankingData.salad();
        return Comparisons.ofObservations(IntStream.range(0, 32)
                .mapToObj(k -> salad.get(k).by("j" + k / 2))
                .toList());
    }
}
