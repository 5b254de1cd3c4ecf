package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Ties;
import dev.pairworth.math.Normal;
import dev.pairworth.model.Model;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class CheckTest {
    private static final FitOptions SHORT = FitOptions.defaults().withDraws(250).withWarmup(300);

    @Test
    void theUniversitiesExposeTheIndependentModel() {
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"));
        ModelComparison comparison = Pairworth.check(
                Map.of(
                        "independent",
                        Pairworth.fit(data, Pairworth.preset("thurstone"), SHORT),
                        "tastes",
                        Pairworth.fit(data, Pairworth.preset("thurstonian"), SHORT.withDraws(100))),
                LeaveOut.AUTO);
        ModelComparison.Entry independent = comparison.entries().get(1);
        assertThat(independent.name()).isEqualTo("independent");
        assertThat(independent.crossValidation().leaveOut()).isEqualTo(LeaveOut.JUDGE);
        assertThat(independent.difference()).isLessThan(-8 * independent.se());
        Checks.Predictive circles =
                independent.checks().predictive(Checks.Feature.CIRCULAR_TRIADS).orElseThrow();
        assertThat(circles.observed()).isLessThan(circles.replicated().lower() / 5);
        assertThat(circles.fails()).isTrue();
        assertThat(independent.checks().m2().orElseThrow().pValue()).isLessThan(1e-10);
        Checks.Transitivity found = independent.checks().transitivity().orElseThrow(); // as R's eba counts them
        assertThat(List.of(
                        found.triads(),
                        found.weak().observed(),
                        found.moderate().observed(),
                        found.strong().observed()))
                .containsExactly(20L, 0L, 1L, 2L);
    }

    @Test
    void theTrueModelPassesAndAJudgeWhoAnswersBackwardsFitsWorst() {
        Model model = Pairworth.preset("judged-tournament");
        List<String> objects = Plan.numbered("o", 5);
        Map<String, Double> truth = new HashMap<>(Map.of("disagreement", 0.5, "threshold[1]", 0.3));
        IntStream.range(0, 5).forEach(i -> truth.put("worth[" + objects.get(i) + "]", 0.8 * i));
        Comparisons data = Pairworth.simulate(
                        model,
                        new Plan(objects, Plan.numbered("j", 150), 10, false)
                                .schedule(1)
                                .asDesign(Grades.of(3)),
                        truth,
                        1)
                .data();
        Checks checks = Pairworth.check(Pairworth.fit(data, model, SHORT));
        assertThat(checks.predictive()).hasSize(4).noneMatch(Checks.Predictive::fails);
        assertThat(checks.m2().orElseThrow().pSimulated()).isGreaterThan(0.001);
        assertThat(checks.leaningOnPrior()).isEmpty();
        Comparisons spoiled = Comparisons.of(IntStream.range(0, data.size())
                .mapToObj(data::get)
                .map(row -> row.judge().equals("j007") ? row.withOutcome(-row.outcome()) : row)
                .toList());
        assertThat(Pairworth.check(Pairworth.fit(spoiled, model, SHORT))
                        .judges()
                        .get(0)
                        .name())
                .isEqualTo("j007");
    }

    /** With two objects, each leave-one-out probability is a ratio of integrals over one difference. */
    @Test
    void leavingOutAComparisonMatchesExactRefitting() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(14),
                Comparison.of("A", "B", -1).times(6)));
        DoubleBinaryOperator evidence = (wins, losses) -> Math.log(IntStream.range(-4000, 4000)
                .mapToDouble(k -> k / 500.0)
                .map(d -> Math.exp(-d * d / 36 + wins * Normal.logCdf(d) + losses * Normal.logCdf(-d)))
                .sum());
        double exact = 20 * evidence.applyAsDouble(14, 6)
                - 14 * evidence.applyAsDouble(13, 6)
                - 6 * evidence.applyAsDouble(14, 5);
        Checks checks = Pairworth.check(Pairworth.fit(
                data, Pairworth.preset("thurstone"), FitOptions.defaults().withDraws(4000)));
        assertThat(checks.crossValidation().orElseThrow().elpd()).isCloseTo(exact, within(0.12));
    }

    @Test
    void fitsThatKeepDifferentColumnsAreComparedComparisonByComparison() {
        Path file = Path.of("data/hockey.csv");
        Fit merged = Pairworth.fit(Pairworth.read(file, ReadOptions.defaults().withCovariates(Set.of())), SHORT);
        Fit split = Pairworth.fit(Pairworth.read(file), SHORT);
        assertThat(merged.setup().data().size()).isLessThan(split.setup().data().size());
        ModelComparison.Entry second = Pairworth.check(Map.of("a", merged, "b", split), LeaveOut.AUTO)
                .entries()
                .get(1);
        assertThat(second.difference()).isCloseTo(0, within(1e-6));
        assertThat(second.se()).isCloseTo(0, within(1e-4));
        Fit homeless = Pairworth.fit(
                Comparisons.of(IntStream.range(0, split.setup().data().size())
                        .mapToObj(r -> split.setup().data().get(r).with("home", 0))
                        .toList()),
                Pairworth.preset("tournament"),
                SHORT);
        assertThat(Pairworth.check(Map.of("a", homeless, "b", split), LeaveOut.AUTO)
                        .of("a")
                        .difference())
                .isLessThan(-10);

        Fit other = Pairworth.fit(Pairworth.read(file), SHORT.withTies(Ties.DROP));
        assertThatThrownBy(() -> Pairworth.check(Map.of("a", merged, "b", other), LeaveOut.AUTO))
                .hasMessageContaining("different data");
    }

    @Test
    void anUnbeatenObjectLeansOnThePrior() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(30),
                Comparison.of("B", "C", 1).times(20),
                Comparison.of("B", "C", -1).times(15)));
        Checks checks = Pairworth.check(Pairworth.fit(data, Pairworth.preset("bradley-terry")));
        assertThat(checks.leaningOnPrior()).containsExactly("A");
        assertThat(checks.remarks().warnings()).anyMatch(text -> text.contains("leans on the prior"));
    }

    @Test
    void aWinnerOfEveryComparisonIsBoundedByItsNarrowWins() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 1).times(60),
                Comparison.of("A", "B", 2).times(20),
                Comparison.of("B", "C", 1).times(20),
                Comparison.of("B", "C", -1).times(15)));
        assertThat(Pairworth.check(Pairworth.fit(data, Pairworth.preset("thurstone")))
                        .leaningOnPrior())
                .isEmpty();
    }
}
