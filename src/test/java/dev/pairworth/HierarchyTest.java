package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.report.json.ChecksJson;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class HierarchyTest {
    private static final FitOptions SHORT = FitOptions.defaults().withDraws(250).withWarmup(200);

    private static Fit fit(int objects, IntBinaryOperator wins) {
        return fit(objects, wins, "tournament");
    }

    /** Fits a group in which the function says how often one beat another. */
    private static Fit fit(int objects, IntBinaryOperator wins, String model) {
        List<Comparison> rows = new ArrayList<>();
        for (int i = 0; i < objects; i++) {
            for (int j = 0; j < objects; j++) {
                for (int k = i == j ? 0 : wins.applyAsInt(i, j); k > 0; k--) {
                    rows.add(Comparison.of("o" + i, "o" + j, 1));
                }
            }
        }
        return Pairworth.fit(Comparisons.of(rows), Pairworth.preset(model), SHORT);
    }

    private static Checks.Hierarchy hierarchy(Fit fit) {
        return Pairworth.check(fit).hierarchy().orElseThrow();
    }

    /** De Vries's definition in full, for probit chances. */
    private static double steepness(double[] worths) {
        int n = worths.length;
        double[][] p = new double[n][n];
        double[] won = new double[n];
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                p[i][j] = i == j ? 0 : Normal.cdf(worths[i] - worths[j]);
                won[i] += p[i][j];
            }
        }
        double[] scores = IntStream.range(0, n)
                .mapToDouble(i -> IntStream.range(0, n)
                        .mapToDouble(j -> p[i][j] * (1 + won[j]) - p[j][i] * (n - won[j]))
                        .sum())
                .map(score -> (score + n * (n - 1) / 2.0) / n)
                .sorted()
                .toArray();
        return IntStream.range(0, n)
                        .mapToDouble(i -> (i - (n - 1) / 2.0) * scores[i])
                        .sum()
                / (n * (n * n - 1) / 12.0);
    }

    @Test
    void steepnessIsTheSlopeOfDavidsScoresInEachDraw() {
        Fit fit = fit(6, (i, j) -> (i + j) % 4 == 0 ? 0 : i < j ? 2 + j : 1);
        double[][] worths = IntStream.range(0, 6)
                .mapToObj(i -> Arrays.stream(fit.posterior().draws().get("worth[o" + i + "]"))
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        double mean = IntStream.range(0, worths[0].length)
                .mapToDouble(d -> steepness(
                        Arrays.stream(worths).mapToDouble(each -> each[d]).toArray()))
                .average()
                .orElseThrow();
        assertThat(hierarchy(fit).steepness().value()).isCloseTo(mean, within(1e-4));
    }

    @Test
    void aPerfectOrderIsSteepAndTransitiveThoughSomePairsNeverMet() {
        Checks checks = Pairworth.check(fit(8, (i, j) -> i < j && j - i != 4 ? 20 : 0));
        Checks.Hierarchy found = checks.hierarchy().orElseThrow();
        assertThat(found.steepness().lower()).isGreaterThan(0.97);
        assertThat(found.transitiveShare()).isEqualTo(new Estimate(1, 1, 1));
        assertThat(found.triads()).isEqualTo(56 - 4 * 6);
        assertThat(checks.toString()).contains("Steepness is ", "is 1.00 (95% interval 1.00 to 1.00) in the 32 triads");
        assertThat(ChecksJson.of(checks))
                .contains("\"hierarchy\"", "\"steepness_lower\"", "\"transitive_share_upper\"");
    }

    @Test
    void coinFlipsAreFlatAndTransitiveOnlyByChance() {
        Checks.Hierarchy found = hierarchy(fit(
                20, (i, j) -> i < j ? 50 + (new Random(31L * i + 977L * j).nextInt(100) % 2 == 0 ? 1 : -1) : 50));
        assertThat(found.steepness().upper()).isLessThan(0.06);
        assertThat(0.75)
                .isBetween(
                        found.transitiveShare().lower(), found.transitiveShare().upper());
    }

    /** With one circle among ten, leaving out an object gives the share 1 three times, and 83 in 84 seven times. */
    @Test
    void theIntervalIsTheJackknifes() {
        Estimate share = hierarchy(fit(10, (i, j) -> (i + j == 2 ? i > j : i < j) ? 5 : 0))
                .transitiveShare();
        assertThat(share.lower()).isCloseTo(119 / 120.0 - 1.96 * Math.sqrt(0.9 * 2.1) / 84, within(1e-9));
    }

    @Test
    void circlesCountThoughTheModelHasNone() {
        // Each of five beats the next two, so 5 of the 10 triads are circles.
        Checks.Hierarchy found = hierarchy(fit(5, (i, j) -> Math.floorMod(j - i, 5) <= 2 ? 20 : 0));
        assertThat(found.transitiveShare()).isEqualTo(new Estimate(0.5, 0.5, 0.5));
    }

    @Test
    void pairsWithoutAMajorityMakeNoTriads() {
        Checks checks = Pairworth.check(fit(4, (i, j) -> 5));
        assertThat(checks.hierarchy().orElseThrow().triads()).isZero();
        assertThat(checks.toString()).contains("Steepness is ").doesNotContain("transitive triads");
        assertThat(ChecksJson.of(checks)).doesNotContain("NaN");
    }

    @Test
    void aFixedPriorGivesTriadsButNoSteepness() {
        Checks checks = Pairworth.check(fit(4, (i, j) -> i < j ? 5 : 1, "bradley-terry"));
        assertThat(checks.hierarchy().orElseThrow().steepness().value()).isNaN();
        assertThat(checks.toString()).contains("Steepness needs", "in the 4 triads");
    }

    @Test
    void twoObjectsAreNoHierarchy() {
        assertThat(Pairworth.check(fit(2, (i, j) -> 3 + i)).hierarchy()).isEmpty();
    }

    @Test
    @Tag("statistical")
    void theIntervalOfSteepnessCoversTheTruthWhenHalfThePairsNeverMet() {
        Variates random = Variates.seeded(1);
        int covered = 0;
        for (int group = 0; group < 150; group++) {
            double[] worths = new double[12];
            random.normals(worths, 0.3 * Math.pow(2, group % 3));
            int[][] wins = new int[12][12];
            for (int i = 0; i < 12; i++) {
                for (int j = 0; j < i; j++) {
                    if (j == i - 1 || random.uniform() < 0.4) {
                        wins[i][j] = (int) random.binomial(6, Normal.cdf(worths[i] - worths[j]));
                        wins[j][i] = 6 - wins[i][j];
                    }
                }
            }
            Estimate found = hierarchy(fit(12, (i, j) -> wins[i][j])).steepness();
            double truth = steepness(worths);
            covered += found.lower() <= truth && truth <= found.upper() ? 1 : 0;
        }
        assertThat(covered).isBetween(133, 149);
    }
}
