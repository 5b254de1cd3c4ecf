package dev.pairworth.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.analysis.BoundFit;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.predict.Disagreement;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What is said of tastes, for judges who have none and for those who like A and B together, and C against them. */
@Tag("long")
class TastesTest {
    private static final List<String> OBJECTS = List.of("A", "B", "C", "D", "E");
    private static final double[] LOADINGS = {1, 1, -1.4, 0, 0};
    private static final int JUDGES = 120;
    private static final FitOptions BRIEF =
            FitOptions.defaults().withChains(1).withWarmup(200).withDraws(400);
    private static final double[][] TASTES = tastes();

    static final Fit ALIKE = fit(new double[JUDGES][OBJECTS.size()], BRIEF);

    static Stream<FitOptions> readings() {
        FitOptions pairwise = FitOptions.defaults().withMethod(Method.PAIRWISE);
        return Stream.of(
                BRIEF,
                BRIEF.withReference("A"),
                BRIEF.withScale(Scale.CORRELATION),
                pairwise,
                pairwise.withReference("A"));
    }

    @ParameterizedTest
    @MethodSource("readings")
    void correlationsArePrintedOnlyWhereTheDataTellThem(FitOptions options) {
        assertThat(prose(fit(TASTES, options))).containsPattern("Highest: A and B .* Lowest: [AB] and C ");
        Fit alike = fit(new double[JUDGES][OBJECTS.size()], options);
        assertThat(prose(alike)).contains("no correlations are shown").doesNotContain("Highest", "Lowest");
        assertThat(alike.tastes().get(0).matrix()).hasSize(OBJECTS.size());
    }

    @Test
    void theDisagreementIsTheSdOfTheJudgesOwnGaps() {
        double squares = 0;
        for (double[] own : TASTES) {
            for (double a : own) {
                squares += Arrays.stream(own).map(b -> (a - b) * (a - b)).sum();
            }
        }
        Estimate found = disagreement(fit(TASTES, BRIEF));
        assertThat(Math.sqrt(squares / JUDGES / OBJECTS.size() / (OBJECTS.size() - 1)))
                .isBetween(found.lower(), found.upper());
        assertThat(found.upper() / found.lower()).isLessThan(1.6);
    }

    /** Among n tastes that sum to zero, a gap's mean variance is 2 n / (n - 1) times a taste's. */
    @Test
    void aSmallDisagreementAgreesWithTheTableOfSds() {
        double variance = ALIKE.tastes().get(0).sds().stream()
                .mapToDouble(sd -> sd * sd)
                .average()
                .orElseThrow();
        assertThat(disagreement(ALIKE).value()).isCloseTo(Math.sqrt(2.5 * variance), within(1e-4));
    }

    private static Estimate disagreement(Fit fit) {
        return Disagreement.of(new BoundFit(fit).forecaster(), pair -> pair).orElseThrow();
    }

    private static String prose(Fit fit) {
        return fit.toString().replaceAll("\\s+", " ");
    }

    private static double[][] tastes() {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(random::nextGaussian)
                .map(score -> Arrays.stream(LOADINGS)
                        .map(loading -> loading * score + 0.4 * random.nextGaussian())
                        .toArray())
                .limit(JUDGES)
                .toArray(double[][]::new);
    }

    /** Each judge answers each pair twice. */
    private static Fit fit(double[][] tastes, FitOptions options) {
        SplittableRandom random = new SplittableRandom(2);
        List<Comparison> answers = new ArrayList<>();
        for (int s = 0; s < JUDGES; s++) {
            for (int a = 0; a < OBJECTS.size(); a++) {
                for (int b = 0; b < OBJECTS.size(); b++) {
                    double lead = 0.4 * (b - a) + tastes[s][a] - tastes[s][b] + random.nextGaussian();
                    if (a != b) {
                        answers.add(Comparison.of(OBJECTS.get(a), OBJECTS.get(b), lead > 0 ? 1 : -1)
                                .by("j" + s));
                    }
                }
            }
        }
        return Pairworth.fit(Comparisons.of(answers), Pairworth.preset("thurstonian"), options);
    }
}
