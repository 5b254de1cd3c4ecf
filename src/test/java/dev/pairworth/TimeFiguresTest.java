package dev.pairworth;

import static dev.pairworth.testing.Posteriors.assertInterval;
import static dev.pairworth.testing.Posteriors.draws;
import static dev.pairworth.testing.Posteriors.each;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Matchup;
import dev.pairworth.data.Remedy;
import dev.pairworth.math.Normal;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Ratings;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rankings and predictions where worths change in time. */
@Tag("long")
class TimeFiguresTest {
    private static final String SHORT = "fit --chains 1 --warmup 100 --draws 400 ";

    @TempDir
    static Path folder;

    private static Path games;
    private static Path saved;
    private static Run run;
    private static Fit fit;

    /** Four clubs play from 2001 to 2020, and eight others only in 2001. A season runs from September to February. */
    @BeforeAll
    static void fitALeague() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] worths = new double[12];
        StringBuilder text = new StringBuilder("date,season,first,second,first_score,second_score\n");
        for (int season = 2001; season < 2020; season++) {
            Arrays.setAll(worths, i -> 0.8 * worths[i] + 0.4 * random.nextGaussian());
            int clubs = season == 2001 ? 12 : 4;
            for (int game = 0; game < 6 * clubs; game++) {
                int a = random.nextInt(clubs);
                int b = (a + 1 + random.nextInt(clubs - 1)) % clubs;
                long margin = Math.round(10 * (worths[a] - worths[b] + random.nextGaussian()));
                LocalDate day = LocalDate.of(season, 9, 10).plusMonths(season == 2001 ? 0 : 5 * (game % 2));
                text.append(day + "," + season + ",c" + a + ",c" + b + "," + (100 + margin) + ",100\n");
            }
        }
        games = Files.writeString(folder.resolve("games.csv"), text);
        saved = folder.resolve("fit");
        run = Run.of(SHORT + "--model dynamic --ties drop --json --out", saved, games);
        fit = Pairworth.load(saved);
    }

    private static List<String> objects(Ratings ratings) {
        return ratings.ratings().stream()
                .map(rating -> rating.standing().object())
                .toList();
    }

    @Test
    void retiredObjectsGetAWarningWithADateThatLeavesThemOff() {
        assertThat(run.err().replaceAll("\\s+", " "))
                .contains("8 objects last compared before 2019", "add --active-since 2019.");
        assertThat(fit.remarks().remedies()).map(Remedy::toString).contains("--active-since 2019");
        assertThat(Run.of("predict --elo", saved).err()).contains("--active-since");

        Run refit = Run.of(SHORT + "--model dynamic --ties drop --json --active-since 2019", games);
        Run predicted = Run.of("predict --json --active-since 2019", saved);
        assertThat(refit.err() + predicted.err()).doesNotContain("last compared");
        assertThat(predicted.json()).containsKey("/ranking/3/object").doesNotContainKey("/ranking/4/object");
        for (String field : List.of("object", "p_best", "rank_upper", "elo_lower")) {
            assertThat(predicted.json())
                    .containsEntry("/ranking/0/" + field, refit.json().get("/ranking/0/" + field));
        }
    }

    @Test
    void retiredObjectsAreNotProposed() {
        Path active = saved.resolveSibling("active");
        Run.of(SHORT + "--model dynamic --ties drop --active-since 2019 --out", active, games);
        assertThat(Run.of("next --top 1 --count 12", active).out())
                .contains("c0")
                .doesNotContainPattern("c([4-9]|1\\d)");
    }

    @Test
    void theChanceOfBeingBestIsAmongTheActive() {
        Ratings ratings = Pairworth.ratings(fit, 1, Map.of(), LocalDate.of(2019, 1, 1));
        List<double[]> active = objects(ratings).stream()
                .map(club -> draws(fit, "worth[" + club + "]"))
                .toList();
        double[] leads = each(fit, d -> active.stream().allMatch(other -> other[d] <= active.get(0)[d]) ? 1 : 0);

        assertThat(objects(ratings)).containsExactlyInAnyOrder("c0", "c1", "c2", "c3");
        assertThat(ratings.ratings().get(0).standing().pBest()).isCloseTo(StatUtils.mean(leads), within(1e-9));
    }

    @Test
    void atADateOnlyTheComparisonsBeforeItKeepAnObjectActive() {
        assertThat(objects(Pairworth.ratings(fit, 1, "2005", Map.of(), LocalDate.of(2001, 1, 1))))
                .hasSize(12);
        assertThat(objects(Pairworth.ratings(fit, 1, "2005", Map.of(), LocalDate.of(2004, 1, 1))))
                .hasSize(4);
        assertThat(Run.of("predict --date 2005 --active-since 2010", saved)
                        .err()
                        .replaceAll("\\s+", " "))
                .contains("the last comparison is on 2005-09-10");
    }

    @Test
    void aFutureRatingIsTheLastWorthWalkedOn() {
        List<double[]> last = fit.ranking().stream()
                .map(each -> draws(fit, each.worth().name()))
                .toList();
        double[] drift = draws(fit, "drift");
        SplittableRandom random = new SplittableRandom(1);
        double[] ratings = IntStream.range(0, 50 * drift.length)
                .map(k -> k % drift.length)
                .mapToDouble(d -> {
                    double[] then = last.stream()
                            .mapToDouble(own -> own[d] + drift[d] * Math.sqrt(25) * random.nextGaussian())
                            .toArray();
                    return 1500 + Normal.density(0) * 1600 / Math.log(10) * (then[0] - StatUtils.mean(then));
                })
                .toArray();

        // The 2.5% point of 400 draws has an error of 0.13 sds.
        assertInterval(
                Pairworth.ratings(fit, 1, "2045")
                        .of(fit.ranking().get(0).object())
                        .elo(),
                ratings,
                0.5);
    }

    @Test
    void aPastRatingAgreesWithThePredictionForThatDate() {
        assertSameGap(fit, "2010-03-01");
    }

    @Test
    void eachNodeReadsItsOwnColumn() {
        Path clocks = folder.resolve("clocks");
        Run.of(
                "fit --chains 1 --warmup 50 --draws 50 --model src/test/resources/answers/two-clocks.yaml --out",
                clocks,
                games);
        Fit both = Pairworth.load(clocks);
        Matchup february = Matchup.of("c0", "c1").with("date", "2010-02-10");
        Prediction given = Pairworth.predict(both, february.with("season", "2009"));

        assertThat(given.matchup().covariates()).containsEntry("season", "2009").containsEntry("date", "2010-02-01");
        assertThat(Pairworth.predict(both, february)).isEqualTo(given);
        assertThat(Pairworth.predict(both, february.with("season", "2003")).lead())
                .isNotEqualTo(given.lead());
        assertSameGap(both, "2010-02-10");
    }

    /** Both clubs played in that period, so its worths are in the state and nothing is drawn. */
    private static void assertSameGap(Fit of, String date) {
        Ratings then = Pairworth.ratings(of, 1, date);
        ToDoubleFunction<String> worth =
                club -> then.of(club).standing().worth().estimate();

        assertThat(worth.applyAsDouble("c0") - worth.applyAsDouble("c1"))
                .isCloseTo(
                        Pairworth.predict(of, Matchup.of("c0", "c1").with("date", date))
                                .lead()
                                .value(),
                        within(1e-4));
    }
}
