package dev.pairworth.power;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.Analysis;
import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Power;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.junit.jupiter.api.Test;

class PowerTest {
    private static final Analysis CLUSTERED = Analysis.of(Pairworth.fit(
            prompts(), Pairworth.preset("tournament"), FitOptions.defaults().withClusters(List.of("prompt"))));

    /**
     * Four objects on 40 prompts, where each has an effect of sd 0.6 on each prompt. The first two change places in a
     * copy of most prompts, which leaves them undecided.
     */
    private static Comparisons prompts() {
        Random random = new Random(1);
        double[] worths = {0.6, 0.5, 0, -0.6};
        List<Comparison> votes = new ArrayList<>();
        for (int prompt = 0; prompt < 22; prompt++) {
            double[] own = IntStream.range(0, 4)
                    .mapToDouble(i -> worths[i] + 0.6 * random.nextGaussian())
                    .toArray();
            for (int k = 0; k < 24; k++) {
                int a = k % 4;
                int b = (a + 1 + k / 4 % 3) % 4;
                int outcome = own[a] - own[b] + random.nextGaussian() > 0 ? 1 : -1;
                votes.add(Comparison.of("m" + a, "m" + b, outcome).with("prompt", "q" + prompt));
                if (prompt >= 4) {
                    votes.add(Comparison.of("m" + (a < 2 ? 1 - a : a), "m" + (b < 2 ? 1 - b : b), outcome)
                            .with("prompt", "r" + prompt));
                }
            }
        }
        return Comparisons.of(votes);
    }

    /**
     * With the usual draws, the chance after a few more votes has a Monte Carlo error of 0.025, and with these 0.01.
     */
    private static Analysis duel(int wins, int losses) {
        return Analysis.of(Pairworth.fit(
                Comparisons.of(List.of(
                        Comparison.of("a", "b", 1).times(wins),
                        Comparison.of("a", "b", -1).times(losses))),
                Pairworth.preset("thurstone"),
                FitOptions.defaults().withDraws(25_000)));
    }

    /** Under a flat prior the chance of a win is Beta(wins, losses), and the further wins are beta-binomial. */
    private static double closedForm(int wins, int losses, int more) {
        return IntStream.rangeClosed(0, more)
                .filter(k -> Math.abs(Beta.regularizedBeta(0.5, wins + k, losses + more - k) - 0.5) >= 0.45)
                .mapToDouble(k -> Math.exp(Beta.logBeta(wins + k, losses + more - k)
                                - Beta.logBeta(wins, losses)
                                - Beta.logBeta(k + 1, more - k + 1))
                        / (more + 1))
                .sum();
    }

    @Test
    void twoObjectsFollowTheBetaBinomial() {
        Power power = duel(215, 185).power("a", "b");
        assertThat(power.curve()).hasSizeGreaterThan(5);
        // The exact chance is a sawtooth in the amount, since wins are whole, so neighbouring amounts are averaged.
        power.curve().stream()
                .skip(1)
                .forEach(point -> assertThat(point.pSettled())
                        .as("%s more", point.more())
                        .isCloseTo(
                                IntStream.rangeClosed(-10, 10)
                                        .mapToDouble(k -> closedForm(215, 185, (int) point.more() + k))
                                        .average()
                                        .orElseThrow(),
                                within(0.05)));
        assertThat(closedForm(215, 185, (int) power.needed())).isCloseTo(0.8, within(0.025));
    }

    @Test
    void aSettledPairNeedsNothingAndAnEvenOneMayBeEqual() {
        assertThat(duel(70, 30).power("b", "a").needed()).isZero();
        assertThat(duel(50, 50).power().remarks().notices()).anyMatch(notice -> notice.contains("may simply be equal"));
    }

    @Test
    void aSmallRecordIsCalledRough() {
        assertThat(duel(8, 5).power().remarks().notices()).anyMatch(notice -> notice.contains("moves in steps"));
        assertThat(duel(26, 20).power().remarks().notices()).noneMatch(notice -> notice.contains("moves in steps"));
    }

    @Test
    void newVotesBringNewPromptsAndTheSameOnesCannotSettleIt() {
        Power votes = CLUSTERED.power("m0", "m1");
        Power prompts = CLUSTERED.power(List.of("m0", "m1"), "prompt");
        assertThat(votes.needed()).isPositive();
        assertThat(votes.newUnits().get("prompt")).isCloseTo(1.0 / 24, within(1e-12));
        assertThat(24 * prompts.needed()).isCloseTo(votes.needed(), withinPercentage(5));
        assertThat(votes.remarks().notices()).anyMatch(notice -> notice.contains("same values of 'prompt' would not"));
        assertThat(prompts.toString()).containsIgnoringWhitespaces("new values of 'prompt'");
    }

    @Test
    void theWholeOrderTakesAtLeastAsMuchAsItsLeader() {
        Power whole = CLUSTERED.power();
        assertThat(whole.neededForLeader())
                .isCloseTo(CLUSTERED.power("m0", "m1").needed(), withinPercentage(25));
        assertThat(whole.needed()).isGreaterThanOrEqualTo(whole.neededForLeader());
        assertThat(whole.curve().get(0).reliability())
                .isCloseTo(CLUSTERED.check().scale().orElseThrow().posterior(), within(1e-9));
        assertThat(CLUSTERED.report(whole)).contains("image/svg+xml", "Leader settled");
        assertThat(whole.curve()).map(Power.Point::reliability).isSorted();
    }

    @Test
    void categoriesThatAreASampleGetNewValuesToo() {
        FitOptions options =
                FitOptions.defaults().withClusters(List.of("prompt")).withCategories(List.of("prompt"));
        Power power = Analysis.of(Pairworth.fit(prompts(), Pairworth.preset("tournament"), options))
                .power(List.of("m0", "m1"), "prompt");
        assertThat(power.needed())
                .isCloseTo(CLUSTERED.power(List.of("m0", "m1"), "prompt").needed(), withinPercentage(15));
    }

    @Test
    void theThreadsDoNotMatter() {
        assertThat(Analysis.of(CLUSTERED.fit(), FitOptions.defaults().withThreads(1))
                        .power("m0", "m1"))
                .isEqualTo(Analysis.of(CLUSTERED.fit(), FitOptions.defaults().withThreads(3))
                        .power("m0", "m1"));
    }

    @Test
    void whatHasNoAnswerIsRefused() {
        assertThatThrownBy(() -> CLUSTERED.power("m0")).hasMessageContaining("two different objects");
        assertThatThrownBy(() -> CLUSTERED.power(List.of(), "scene")).hasMessageContaining("--more names 'scene'");
        Fit apart = Pairworth.fit(Comparisons.of(List.of(Comparison.of("a", "b", 1), Comparison.of("c", "d", 1))));
        assertThatThrownBy(() -> Analysis.of(apart).power("a", "c")).hasMessageContaining("never met");
        Fit estimate = Pairworth.fit(prompts(), FitOptions.defaults().withMethod(Method.ML));
        assertThatThrownBy(() -> Analysis.of(estimate).power()).hasMessageContaining("--method bayes");
        Fit timed = Pairworth.fit(
                Pairworth.read(Path.of("data/simulated/seasons.csv")),
                FitOptions.defaults().overTime());
        assertThatThrownBy(() -> Analysis.of(timed).power()).hasMessageContaining("change in time");
    }
}
