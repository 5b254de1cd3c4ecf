package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Models with time in them are scored on the future, and so are those beside them. */
class ForwardScoreTest {
    private static final Path CASES = Path.of("src/test/resources/numbers");
    private static final FitOptions QUICK = FitOptions.defaults().withChains(2).withDraws(300);

    @Test
    void underDriftTheModelsWithTimeWin() {
        Comparisons data = Pairworth.read(CASES.resolve("drift.csv"));
        Fit recent = Pairworth.fit(data, Pairworth.readModel(CASES.resolve("half-life.yaml")), QUICK);
        ModelComparison comparison = Pairworth.check(
                Map.of(
                        "static", Pairworth.fit(undated(data), Pairworth.preset("tournament"), QUICK),
                        "recent", recent,
                        "dynamic", Pairworth.fit(data, Pairworth.preset("dynamic"), QUICK)),
                LeaveOut.AUTO);

        assertThat(comparison.entries())
                .allMatch(entry -> entry.crossValidation().leaveOut() == LeaveOut.FUTURE
                        && entry.crossValidation().units() == 588);
        assertThat(comparison.entries().get(2).name()).isEqualTo("static");
        assertThat(comparison.of("static").difference()
                        - comparison.of("recent").difference())
                .isLessThan(-3 * comparison.of("static").se());
        assertThat(comparison.of("recent").checks().predictive()).isNotEmpty().noneMatch(Checks.Predictive::fails);
        assertThat(Pairworth.json(comparison)).contains("\"future\"").doesNotContain("NaN");
        assertThat(Pairworth.check(recent, LeaveOut.COMPARISON).remarks().warnings())
                .anyMatch(text -> text.contains("today's worths"));
    }

    /** Two objects have one unknown, so the chance of each year's games given the earlier ones is a plain integral. */
    @Test
    void theScoreIsThatOfExactForecasts() {
        int[] wins = {9, 8, 3, 1};
        List<Comparison> games = new ArrayList<>();
        for (int year = 0; year < wins.length; year++) {
            for (int k = 0; k < 10; k++) {
                games.add(Comparison.of("A", "B", k < wins[year] ? 1 : -1).with("date", (2001 + year) + "-01-01"));
            }
        }
        Model model = ModelReader.parse(
                "likelihood: {link: probit, half-life: 365 days}\nnodes:"
                        + " {worth: {over: object, sd: 1}}\npredictor: [worth]",
                "test");

        double exact = 0;
        for (int year = 1; year < wins.length; year++) {
            double total = 0;
            double win = 0;
            for (double lead = -8; lead < 8; lead += 0.01) {
                double log = -lead * lead / 4;
                for (int past = 0; past < year; past++) {
                    log += Math.pow(0.5, year - 1 - past)
                            * (wins[past] * Normal.logCdf(lead) + (10 - wins[past]) * Normal.logCdf(-lead));
                }
                total += Math.exp(log);
                win += Math.exp(log) * Normal.cdf(lead);
            }
            exact += wins[year] * Math.log(win / total) + (10 - wins[year]) * Math.log(1 - win / total);
        }
        Comparisons data = Comparisons.of(games);
        double[] scores = IntStream.rangeClosed(1, 8)
                .mapToDouble(seed -> Pairworth.check(Pairworth.fit(data, model, QUICK.withSeed(seed)))
                        .crossValidation()
                        .orElseThrow()
                        .elpd())
                .toArray();
        assertThat(Vectors.variance(scores)).isLessThan(0.4 * 0.4);
        assertThat(Vectors.mean(scores))
                .isCloseTo(exact, within(5 * Math.sqrt(Vectors.variance(scores) / scores.length)));
    }

    @Test
    void aStaticFitIsScoredOnTheFutureIfItIsAskedAndHasDates() {
        Comparisons data = Pairworth.read(CASES.resolve("drift.csv"));
        Fit dated = Pairworth.fit(data, Pairworth.preset("tournament"), QUICK);
        assertThat(Pairworth.check(dated, LeaveOut.FUTURE)
                        .crossValidation()
                        .orElseThrow()
                        .units())
                .isEqualTo(588);
        Fit undated = Pairworth.fit(undated(data), Pairworth.preset("tournament"), QUICK);
        assertThatThrownBy(() -> Pairworth.check(undated, LeaveOut.FUTURE)).hasMessageContaining("several dates");
    }

    private static Comparisons undated(Comparisons data) {
        return Comparisons.of(IntStream.range(0, data.size())
                .mapToObj(data::get)
                .map(game -> Comparison.of(game.first(), game.second(), game.outcome())
                        .times(game.count()))
                .toList());
    }
}
