package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Remedy;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.testing.Votes;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class MajoritiesTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(1).withWarmup(120).withDraws(120);

    private final List<Comparison> games = new ArrayList<>();

    private static List<String> warnings(Fit fit) {
        return fit.remarks().warnings().stream()
                .filter(text -> text.startsWith("The ranking contradicts"))
                .toList();
    }

    private void play(String first, String second, int wins, int losses, UnaryOperator<Comparison> setting) {
        games.add(setting.apply(Comparison.of(first, second, 1).times(wins)));
        games.add(setting.apply(Comparison.of(first, second, -1).times(losses)));
    }

    /** A does far better than B against two others. */
    private void playTheField(UnaryOperator<Comparison> setting) {
        for (String other : List.of("C", "D")) {
            play("A", other, 170, 30, setting);
            play(other, "A", 30, 170, setting);
            play("B", other, 100, 100, setting);
            play(other, "B", 100, 100, setting);
        }
    }

    @Test
    void theFirstChoiceOfMostDoesNotComeLastInSilence() {
        Comparisons ballots = Pairworth.read(Path.of("src/test/resources/answers/bullet-ballots.txt"));
        Fit fit = Pairworth.fit(ballots, SHORT);
        assertThat(warnings(fit))
                .singleElement()
                .asString()
                .contains("'Oak' is ranked below 'Elm'", "52.6% of their 3,000", "--model classes");
        assertThat(fit.remarks().remedies()).contains(new Remedy("--model", "classes", "Pairworth.preset"));

        Fit camps = Pairworth.fit(ballots, Pairworth.preset("classes"), SHORT);
        assertThat(warnings(camps)).isEmpty();
        assertThat(Pairworth.predict(camps, "Oak", "Elm").first().value()).isCloseTo(0.526, within(0.015));
    }

    @Test
    void pairsGetAModelThatFollowsTheMajority() {
        playTheField(game -> game);
        play("B", "A", 35, 15, game -> game);
        play("A", "B", 15, 35, game -> game);
        Comparisons data = Comparisons.of(games);
        assertThat(warnings(Pairworth.fit(data, SHORT)))
                .singleElement()
                .asString()
                .contains("'B' is ranked below 'A'", "70.0% of their 100", "--model intransitive");
        assertThat(warnings(Pairworth.fit(data, Pairworth.preset("thurstone"), SHORT.withMethod(Method.ML))))
                .singleElement()
                .asString()
                .contains("--method bayes");
        Fit cycles = Pairworth.fit(data, Pairworth.preset("intransitive"), SHORT);
        assertThat(Pairworth.predict(cycles, "B", "A").first().value()).isCloseTo(0.7, within(0.08));
        assertThat(warnings(cycles)).noneMatch(text -> text.contains("--model"));
    }

    @Test
    void aMajorityWonAtHomeIsNoContradiction() {
        playTheField(game -> game.with(Comparisons.HOME, 0));
        play("B", "A", 70, 30, game -> game.with(Comparisons.HOME, 1));
        play("C", "D", 190, 10, game -> game.with(Comparisons.HOME, 1));
        play("D", "C", 190, 10, game -> game.with(Comparisons.HOME, 1));
        Fit fit = Pairworth.fit(Comparisons.of(games), SHORT);
        assertThat(fit.standing("A").rank()).isEqualTo(1);
        assertThat(warnings(fit)).isEmpty();
    }

    @Test
    void aMajorityOfOtherTimesIsNoContradiction() {
        playTheField(game -> game.with("date", "2024-06-01"));
        play("B", "A", 70, 30, game -> game.with("date", "2014-06-01"));
        Fit fit = Pairworth.fit(Comparisons.of(games), Pairworth.preset("dynamic"), SHORT);
        assertThat(fit.standing("A").rank()).isEqualTo(1);
        assertThat(warnings(fit)).isEmpty();
    }

    @Test
    void aMajorityOnOnePromptIsNotClear() {
        IntStream.range(0, 8).forEach(prompt -> playTheField(game -> game.with("prompt", "p" + prompt)));
        play("B", "A", 70, 30, game -> game.with("prompt", "odd"));
        Fit fit = Pairworth.fit(Comparisons.of(games), SHORT.withClusters(List.of("prompt")));
        assertThat(fit.standing("A").rank()).isEqualTo(1);
        assertThat(warnings(fit)).isEmpty();
    }

    /** Close worths in 190 pairs, a third of the files with prompts and a third with tastes. The bound is 1% a file. */
    @Tag("statistical")
    @Test
    void chanceSeldomRaisesIt() {
        assertThat(IntStream.range(0, 60).filter(seed -> {
                    int kind = seed % 3;
                    Votes votes =
                            new Votes(20, 6000, 10, kind == 2 ? 10 : 0, kind == 1 ? 0.8 : 0, kind == 2 ? 0.8 : 0, 0);
                    return !warnings(Pairworth.fit(
                                    Comparisons.of(votes.draw(seed)),
                                    SHORT.withWarmup(50).withDraws(50)))
                            .isEmpty();
                }))
                .hasSizeLessThanOrEqualTo(2);
    }
}
