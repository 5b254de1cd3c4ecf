package dev.pairworth.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.model.Period;
import dev.pairworth.result.Backtest;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import dev.pairworth.testing.League;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class BacktestTest {
    private static final FitOptions OVER_TIME = FitOptions.defaults().overTime();

    private static List<List<Backtest.Chances>> before(String day, Backtest backtest) {
        return backtest.forecasts().stream()
                .filter(each -> each.date().toString().compareTo(day) < 0)
                .map(each -> List.of(each.chances(), each.elo()))
                .toList();
    }

    /** Not even a result of the same month may count. */
    @ParameterizedTest
    @CsvSource({"true,", "true, thurstone", "false,", "false, dynamic"})
    void aLaterResultChangesNoEarlierForecast(boolean overTime, String preset) {
        List<Comparison> games =
                new ArrayList<>(new League(8, 4, 0.3, 0.3).play(1).games());
        List<Backtest> both = new ArrayList<>();
        for (int turn = 0; turn < 2; turn++) {
            both.add(Pairworth.backtest(
                    Comparisons.of(games),
                    preset == null ? null : Pairworth.preset(preset),
                    overTime ? OVER_TIME : FitOptions.defaults(),
                    LocalDate.of(2004, 11, 1),
                    Period.MONTH));
            games.replaceAll(game -> game.covariates().get("date").compareTo("2005-01") < 0
                    ? game
                    : game.withOutcome(-1).with("margin", -30));
        }
        assertThat(before("2005-02", both.get(0))).isNotEmpty().isEqualTo(before("2005-02", both.get(1)));
        assertThat(before("2005-03", both.get(0))).isNotEqualTo(before("2005-03", both.get(1)));
    }

    @Test
    void theLetterCaseOfTheHeadersChangesNothing() {
        List<Comparison> games = new League(12, 4, 0.3, 0.3).play(1).games();
        Comparisons lower = Comparisons.of(games.subList(1, games.size()));
        Comparisons upper = lower.renaming(name -> name.equals("home") ? name : name.toUpperCase(Locale.ROOT));
        assertThat(before("2100", Pairworth.backtest(upper, null, OVER_TIME, null, null)))
                .isNotEmpty()
                .isEqualTo(before("2100", Pairworth.backtest(lower, null, OVER_TIME, null, null)));
        Comparisons result = Comparisons.of(games.subList(0, 1));
        assertThat(Pairworth.update(Pairworth.fit(upper, OVER_TIME), result).ranking())
                .isEqualTo(Pairworth.update(Pairworth.fit(lower, OVER_TIME), result)
                        .ranking());
    }

    @Test
    void beingListedFirstIsAdvisedAndThenCountsAsHomeForBothForecasts() {
        List<Comparison> games = new League(40, 12, 0.3, 0.3).play(1).games();
        Comparisons unmarked = Comparisons.of(games).renaming(name -> name.equals("home") ? "ground" : name);
        assertThat(Pairworth.backtest(unmarked, null, OVER_TIME, null, null)
                        .remarks()
                        .warnings())
                .anyMatch(text -> text.contains("listed first did clearly better"));
        Backtest ordered = Pairworth.backtest(unmarked, null, OVER_TIME.withAdjustments(List.of("order")), null, null);
        Backtest atHome = Pairworth.backtest(Comparisons.of(games), null, OVER_TIME, null, null);
        assertThat(ordered.remarks().warnings()).isEmpty();
        assertThat(ordered.logLoss()).isCloseTo(atHome.logLoss(), within(1e-4));
        assertThat(ordered.baselineLogLoss()).isCloseTo(atHome.baselineLogLoss(), within(1e-4));
    }

    @Test
    void aThinLastYearDoesNotChooseTheBoard() {
        long[] days = LongStream.concat(LongStream.range(0, 2000), LongStream.of(2500, 2600))
                .toArray();
        // A usual year has 281 of the 2,002, so the last 140 and the one before them count.
        assertThat(Calendar.activeSince(days).toEpochDay()).isEqualTo(1861);
        assertThat(Calendar.activeSince(Arrays.copyOf(days, 2000)).toEpochDay()).isEqualTo(1999 - 365);
        long[] byYear = IntStream.range(0, 1010)
                .mapToLong(k -> LocalDate.of(k < 1000 ? 1990 + k / 200 : 1995 + k % 2, 1, 1)
                        .toEpochDay())
                .toArray();
        assertThat(Calendar.activeSince(byYear)).isEqualTo(LocalDate.of(1994, 1, 1));
    }

    @Test
    void ratingsSayThatAnEarlierDayBringsNobodyBack() {
        List<Comparison> games =
                new ArrayList<>(new League(8, 3, 0.3, 0.3).play(1).games());
        games.add(Comparison.of("gone", League.name(0), 1)
                .with("date", "2001-09-01")
                .with("home", 1)
                .with("margin", 3));
        Fit fit = Pairworth.fit(Comparisons.of(games), OVER_TIME);
        assertThat(Pairworth.ratings(fit, 1, Map.of(), LocalDate.of(2001, 1, 1))
                        .remarks()
                        .notices())
                .anyMatch(text -> text.contains("leaves off 1 object"));
        assertThat(Pairworth.ratings(fit, 1, Map.of(), LocalDate.of(2002, 1, 1))
                        .remarks()
                        .notices())
                .isEmpty();
    }

    @Test
    void anEffectOfOrderIsRefusedWhereWinnersComeFirst() {
        List<Comparison> won = new League(8, 3, 0.3, 0.3)
                .play(1).games().stream().filter(game -> game.outcome() > 0).toList();
        assertThatThrownBy(() -> Pairworth.backtest(
                        Comparisons.of(won), null, OVER_TIME.withAdjustments(List.of("order")), null, null))
                .hasMessageContaining("never loses");
    }

    @Test
    void theForecastsAreCalibratedAndAheadOfElo() {
        Backtest backtest = Pairworth.backtest(
                Comparisons.of(new League(40, 12, 0.2, 0.6).play(1).games()),
                null,
                OVER_TIME,
                LocalDate.of(2005, 7, 1),
                null);
        assertThat(backtest.comparisons()).isEqualTo(8 * 30 * 20);
        assertThat(backtest.difference()).isLessThan(-2 * backtest.se());
        assertThat(backtest.calibration())
                .allSatisfy(bin -> assertThat(bin.observed().value())
                        .isCloseTo(
                                bin.forecast(),
                                within(3.5 * Math.sqrt(bin.forecast() * (1 - bin.forecast()) / bin.comparisons()))));
    }

    /** The filter forgets how the clubs' errors go together, which the posterior of the same model keeps. */
    @Test
    void theFilterForecastsNearlyAsTheFitDoes() {
        List<Comparison> games = new League(20, 5, 0.3, 0.4).play(2).games();
        LocalDate last =
                LocalDate.parse(games.get(games.size() - 1).covariates().get("date"));
        Fit fit = Pairworth.fit(Comparisons.of(games.subList(0, games.size() - 10)), OVER_TIME);
        assertThat(Pairworth.backtest(Comparisons.of(games), null, OVER_TIME, last, null)
                        .forecasts())
                .hasSize(10)
                .allSatisfy(each -> assertThat(Pairworth.predict(
                                        fit,
                                        Matchup.of(
                                                        each.comparison().first(),
                                                        each.comparison().second())
                                                .atHome()
                                                .with("date", last))
                                .first()
                                .value())
                        .isCloseTo(each.chances().first(), within(0.04)));
    }

    @Test
    void aFileOfWinnersAndLosersIsCalibratedToo() {
        List<Comparison> games = new League(20, 6, 0.2, 0)
                .play(3).games().stream()
                        .filter(game -> game.outcome() != 0)
                        .map(game -> (game.outcome() > 0
                                        ? Comparison.of(game.first(), game.second(), 1)
                                        : Comparison.of(game.second(), game.first(), 1))
                                .with("date", game.covariates().get("date")))
                        .toList();
        assertThat(Pairworth.backtest(Comparisons.of(games), null, OVER_TIME, null, null)
                        .calibration())
                .filteredOn(bin -> bin.comparisons() > 50)
                .isNotEmpty()
                .allSatisfy(bin -> assertThat(bin.observed().value()).isCloseTo(bin.forecast(), within(0.2)));
    }

    @Test
    void theScoresFollowFromTheForecasts() {
        Backtest.Chances even = new Backtest.Chances(0.5, 0, 0.5);
        LocalDate day = LocalDate.of(2020, 1, 1);
        Backtest backtest = new Backtest(
                List.of(
                        new Backtest.Entry(
                                day, Comparison.of("a", "b", 1).times(3), new Backtest.Chances(0.8, 0, 0.2), even),
                        new Backtest.Entry(day, Comparison.of("a", "b", -1), new Backtest.Chances(0.8, 0, 0.2), even)),
                Period.DAY,
                "",
                "",
                Remarks.NONE);
        assertThat(backtest.logLoss()).isCloseTo(-(3 * Math.log(0.8) + Math.log(0.2)) / 4, within(1e-12));
        assertThat(backtest.brier()).isCloseTo((3 * 0.04 + 0.64) / 4, within(1e-12));
        assertThat(backtest.se()).isCloseTo(Math.log(4) / 4, within(1e-12));
        assertThat(backtest.calibration().get(0).observed().lower()).isCloseTo(0.3006, within(1e-4));
        assertThat(Pairworth.csv(backtest).lines())
                .hasSize(5)
                .startsWith("date,first,second,outcome,p_first,p_tie,p_second,elo_p_first,elo_p_tie,elo_p_second");
    }

    @Test
    void theCommandDrawsItsChartAndRefusesAStartWithoutAPast(@TempDir Path folder) throws IOException {
        String file = "data/simulated/seasons.csv";
        Run run = Run.of("backtest", file, "--over-time", "--json", "--chart", folder.resolve("c.png"));
        assertThat(run.json())
                .containsEntry("/baseline/name", "Elo")
                .containsKeys("/log_loss", "/brier", "/difference", "/se");
        assertThat(ImageIO.read(folder.resolve("c.png").toFile()).getWidth()).isPositive();
        assertThat(run.err()).isEmpty();
        assertThat(Run.of("backtest", file, "--over-time", "--min-comparisons", "9", "--draws", "50")
                        .err())
                .contains("--min-comparisons has no effect", "--draws has no effect");
        assertThat(Run.of("backtest", file, "--since", "1990").err()).contains("Give --since another date");
    }
}
