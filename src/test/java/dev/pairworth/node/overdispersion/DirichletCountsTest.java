package dev.pairworth.node.overdispersion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Ties;
import dev.pairworth.design.Design;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.model.Overdispersion;
import dev.pairworth.model.Prior;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Statistic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DirichletCountsTest {
    private static final Model MODEL = Pairworth.readModel(Path.of("models/beta-binomial.yaml"));
    private static final Comparisons PANELS = Pairworth.read(Path.of("data/simulated/panels.csv"));
    private static final FitOptions ML =
            FitOptions.defaults().withMethod(Method.ML).withReference("A");

    /**
     * From VGAM's betabinomial, less the binomial coefficients. The standard errors are from the Hessian of its
     * dbetabinom.
     */
    @Test
    void withoutTiesItMatchesVgam() {
        Fit fit = Pairworth.fit(PANELS, MODEL, ML.withTies(Ties.DROP));
        assertThat(Statistic.LOG_LIKELIHOOD.in(fit.estimation())).isCloseTo(-225.03009, within(1e-5));
        assertThat(fit.parameter("dispersion.correlation").estimate()).isCloseTo(0.0748646, within(1e-5));
        assertNear(fit, "worth[B]", 1.394003, 0.504334);
        assertNear(fit, "worth[F]", -0.303607, 0.416784);
    }

    /** From R's optim on the Dirichlet-multinomial likelihood, written with lgamma. */
    @Test
    void withTiesItMatchesTheDirichletMultinomial() {
        Fit fit = Pairworth.fit(PANELS, MODEL, ML);
        assertThat(Statistic.LOG_LIKELIHOOD.in(fit.estimation())).isCloseTo(-542.844732, within(1e-5));
        assertNear(fit, "worth[B]", 1.309686, 0.516308);
        assertNear(fit, "worth[D]", -0.315666, 0.473815);
        assertNear(fit, "log_tie", -0.168712, 0.205252);
        assertNear(fit, "dispersion", 0.302179, 0.058852);
    }

    /** Drawing single comparisons would give the standard errors of independence, which are half as large. */
    @Test
    void theBootstrapDrawsWholePairs() {
        assertThat(Pairworth.fit(PANELS, MODEL, ML.withBootstrap(100))
                        .parameter("worth[B]")
                        .sd())
                .isBetween(0.4, 1.0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-14, 1e-7, 1e-3, 0.3, 50})
    void theSeriesMatchesTheProduct(double step) {
        Rising rising = new Rising();
        for (int n : new int[] {24, 25, 60, 20_000}) {
            double log = rising.log(0.2, step, n);
            assertThat(log)
                    .isCloseTo(
                            IntStream.range(1, n)
                                    .mapToDouble(m -> Math.log(0.2 + m * step))
                                    .sum(),
                            withinPercentage(1e-8));
            assertThat(rising.byStart)
                    .isCloseTo(
                            IntStream.range(1, n)
                                    .mapToDouble(m -> 1 / (0.2 + m * step))
                                    .sum(),
                            withinPercentage(1e-8));
            assertThat(rising.byStep)
                    .isCloseTo(
                            IntStream.range(1, n)
                                    .mapToDouble(m -> m / (0.2 + m * step))
                                    .sum(),
                            withinPercentage(1e-8));
        }
    }

    private static Design design(Model model) {
        return Designs.of(
                model,
                Comparisons.of(List.of(
                        Comparison.of("A", "B", 1)
                                .with("home", 1)
                                .with("day", "x")
                                .by("j")
                                .times(3),
                        Comparison.of("B", "A", 1)
                                .with("home", -1)
                                .with("day", "x")
                                .by("j")
                                .times(2),
                        Comparison.of("B", "A", 0)
                                .with("home", -1)
                                .with("day", "y")
                                .by("j"),
                        Comparison.of("B", "A", 1)
                                .with("home", 1)
                                .with("day", "x")
                                .by("j"),
                        Comparison.of("A", "B", 1)
                                .with("home", 1)
                                .with("day", "x")
                                .by("k"))));
    }

    @Test
    void aUnitIsOneJudgesPairUnderTheSameCovariatesWhicheverSideIsFirst() {
        Design pooled = design(MODEL);
        assertThat(pooled.joint().orElseThrow().units().sums(pooled.data()::count))
                .containsExactlyInAnyOrder(6, 1, 1);
        Design daily = design(MODEL.with(new Overdispersion("dispersion", Prior.halfNormal(1), Optional.of("day"))));
        assertThat(daily.joint().orElseThrow().units().sums(daily.data()::count))
                .containsExactlyInAnyOrder(5, 1, 1, 1);
    }

    @Test
    void aGroupIsReadFromAModelFile(@TempDir Path folder) throws IOException {
        Model daily = MODEL.with(new Overdispersion("dispersion", Prior.exponential(2), Optional.of("day")));
        assertThat(Pairworth.readModel(Files.writeString(folder.resolve("daily.yaml"), daily.toYaml())))
                .isEqualTo(daily);
    }

    /** With three equal chances and s = 1, the parameters are 1/3 each. */
    @Test
    void drawsAndConditionalsFollowTheUrn() {
        Design design = design(MODEL);
        UnitLikelihood joint = (UnitLikelihood) design.joint().orElseThrow();
        double[] state = new double[design.stateSize()];
        state[joint.offset()] = 1;
        UnitLikelihood.GradientScorer scorer = joint.scorer(design);
        scorer.set(state);
        assertThat(scorer.logConditional(0)).isCloseTo(Math.log((1.0 / 3 + 2) / 6), within(1e-12));
        Variates random = Variates.seeded(1);
        double[] wins = new double[20_000];
        for (int d = 0; d < wins.length; d++) {
            int draw = d;
            scorer.draw(random, (r, outcome, count) -> wins[draw] += r < 3 && outcome == (r == 0 ? 1 : -1) ? count : 0);
        }
        assertThat(Vectors.mean(wins)).isCloseTo(2, within(0.05));
        assertThat(Vectors.variance(wins)).isCloseTo(6 * 2.0 / 9 * (1 + 5 * 0.5), within(0.12));
    }

    @Test
    void clustersMayNotDivideAUnit() {
        Comparisons data = Pairworth.read(Path.of("data/simulated/tasting.csv"));
        assertThatThrownBy(() -> Pairworth.fit(
                        data, MODEL, FitOptions.defaults().withMethod(Method.ML).withClusters(List.of("session"))))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("clusters divide");
    }

    private static void assertNear(Fit fit, String name, double estimate, double se) {
        assertThat(fit.parameter(name).estimate()).as(name).isCloseTo(estimate, within(2e-5));
        assertThat(fit.parameter(name).sd()).as(name).isCloseTo(se, within(2e-5));
    }
}
