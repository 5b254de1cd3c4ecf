package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Normal;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.Method;
import dev.pairworth.result.ScaleReliability;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;

/** The reference values are those of sirt's btm, version 4.1-15. */
class ScaleReliabilityTest {
    private static final Comparisons PROOFS = Pairworth.read(Path.of("data/proofs-rigour.csv"));
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(2).withWarmup(150).withDraws(300);

    private static ScaleReliability of(Fit fit) {
        return Pairworth.check(fit, LeaveOut.COMPARISON).scale().orElseThrow();
    }

    @Test
    void maximumLikelihoodMatchesSirt() throws IOException {
        ScaleReliability scale = of(Pairworth.fit(
                PROOFS, Pairworth.preset("bradley-terry"), FitOptions.defaults().withMethod(Method.ML)));
        assertThat(new double[] {scale.adjustment(), scale.rasch(), scale.separation()})
                .containsExactly(new double[] {0, 0.943206, 0.946258}, within(2e-6));
        assertMatch(scale.objects(), "items", 5, 6);
        assertMatch(scale.judges(), "judges", 2, 1);
        // One split has an sd of 0.049, so the median of 100 has 0.006, and so has the reference.
        assertThat(scale.splitHalves()).isCloseTo(0.888, within(0.03));
    }

    private static void assertMatch(List<ScaleReliability.Misfit> found, String file, int infit, int outfit)
            throws IOException {
        Map<String, String[]> expected =
                Files.readAllLines(Path.of("src/test/resources/numbers/proofs-rigour-" + file + "-eps0.csv")).stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .collect(Collectors.toMap(cells -> cells[0], cells -> cells));
        assertThat(found).hasSize(expected.size()).allSatisfy(each -> {
            assertThat(each.infit()).isCloseTo(Double.parseDouble(expected.get(each.name())[infit]), within(5e-6));
            assertThat(each.outfit()).isCloseTo(Double.parseDouble(expected.get(each.name())[outfit]), within(5e-6));
        });
    }

    @Test
    void anyOtherFitHasAdjustedWins() {
        ScaleReliability scale = of(Pairworth.fit(PROOFS, Pairworth.preset("tournament"), SHORT));
        assertThat(new double[] {scale.adjustment(), scale.rasch(), scale.separation()})
                .containsExactly(new double[] {0.3, 0.942213, 0.945370}, within(2e-6));
        assertThat(scale.judges().get(0).name()).isEqualTo("5426");
        assertThat(scale.judges().get(0).flagged()).isTrue();
        assertThat(scale.judges().get(0).infit()).isCloseTo(2.0180, within(1e-4));
        assertThat(scale.comparisonsNeeded()).isZero();
    }

    /** Among 300 objects, a squared correlation near 0.9 has an sd of 0.011, and one near 0.7 of 0.03. */
    @Test
    void soManyMoreComparisonsReachTheAim() {
        Fit first = marked(1500);
        ScaleReliability scale = of(first);
        assertThat(scale.posterior()).isCloseTo(trueReliability(first), within(0.1));
        assertThat(trueReliability(marked(1500 + (int) scale.comparisonsNeeded())))
                .isCloseTo(ScaleReliability.AIM, within(0.035));
    }

    private static double worth(int script) {
        return 0.8 * Normal.quantile((script + 0.5) / 300);
    }

    private static Fit marked(int decisions) {
        SplittableRandom random = new SplittableRandom(1);
        return Pairworth.fit(
                Comparisons.of(IntStream.range(0, decisions)
                        .mapToObj(k -> {
                            int b = (k + 1 + random.nextInt(299)) % 300;
                            return Comparison.of(
                                    "s" + k % 300,
                                    "s" + b,
                                    worth(k % 300) - worth(b) + random.nextGaussian() > 0 ? 1 : -1);
                        })
                        .toList()),
                SHORT);
    }

    private static double trueReliability(Fit fit) {
        SimpleRegression line = new SimpleRegression();
        fit.ranking()
                .forEach(each -> line.addData(
                        each.worth().estimate(),
                        worth(Integer.parseInt(each.object().substring(1)))));
        return line.getRSquare();
    }

    @Test
    void worthsThatDriftApartHaveNoSeparation() {
        Checks checks = Pairworth.check(Pairworth.fit(
                Pairworth.read(Path.of("data/lizards.csv")),
                FitOptions.defaults().withChains(1).withWarmup(50).withDraws(50)));
        assertThat(checks.scale().orElseThrow().separation()).isNaN();
        assertThat(checks.remarks().notices()).anyMatch(text -> text.startsWith("There is no scale separation"));
        assertThat(Pairworth.text(checks)).doesNotContain("V is the variance");
    }
}
