package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Matchup;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.math.Normal;
import dev.pairworth.result.Board;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.LeaveOut;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Thirty careful judges, and a coin that casts 71% of the votes. */
@Tag("long")
class NewJudgeTest {
    private static final Fit FIT = Pairworth.fit(
            Pairworth.read(Path.of("src/test/resources/answers/one-bot.csv")),
            Pairworth.preset("careless-judges"),
            FitOptions.defaults().withChains(1).withWarmup(200).withDraws(400));

    private static final double MEAN = FIT.judges().stream()
            .mapToDouble(judge -> judge.reliability().value())
            .average()
            .orElseThrow();

    @Test
    void aPredictionIsForAJudgeLikeTheJudges() {
        double ofJudges = FIT.judges().stream()
                .mapToDouble(
                        judge -> Pairworth.predict(FIT, Matchup.of("m5", "m0").by(judge.judge()))
                                .first()
                                .value())
                .average()
                .orElseThrow();
        assertThat(Pairworth.predict(FIT, "m5", "m0").first().value())
                .isCloseTo(0.91, within(0.03))
                .isCloseTo(ofJudges, within(0.02));
    }

    /** Draws the judges' level given their reliabilities, then a judge around it, and then an answer. */
    @Test
    void aPredictionMatchesAnswersOfSimulatedJudges() {
        Design design = BoundDesigns.of(FIT);
        JudgeReliabilities effect = design.blocks(JudgeReliabilities.class).get(0);
        double[][] draws = List.of("worth[m5]", "worth[m0]", "reliability.sd").stream()
                .map(name -> FIT.posterior().draws().get(name)[0])
                .toArray(double[][]::new);
        assertThat(FIT.states().size()).isEqualTo(draws[0].length);
        SplittableRandom random = new SplittableRandom(1);
        int answers = 400_000;
        int wins = 0;
        for (int k = 0; k < answers; k++) {
            int d = k % draws[0].length;
            double mean = 1
                    + Arrays.stream(FIT.states().get(d), effect.offset(), effect.offset() + effect.size())
                            .average()
                            .orElseThrow();
            double level = mean + draws[2][d] / Math.sqrt(effect.size()) * random.nextGaussian();
            double reliability = level + draws[2][d] * random.nextGaussian();
            wins += reliability * (draws[0][d] - draws[1][d]) + random.nextGaussian() > 0 ? 1 : 0;
        }
        assertThat(Pairworth.predict(FIT, Matchup.of("m5", "m0").with("order", 0))
                        .first()
                        .value())
                .isCloseTo((double) wins / answers, within(0.002));
    }

    /** Elo's curve has the slope of a new judge's chance between equals. */
    @Test
    void eloIsForSuchAJudgeToo() {
        List<Board.Entry> entries = FIT.board().entries();
        double gap = entries.get(0).standing().worth().estimate()
                - entries.get(5).standing().worth().estimate();
        assertThat(entries.get(0).elo().value() - entries.get(5).elo().value())
                .isCloseTo(MEAN * gap * Normal.density(0) * 1600 / Math.log(10), within(15.0));
    }

    /** A careful judge who is left out is scored about as well as by the reliability that is known to be theirs. */
    @Test
    void aJudgeWhoIsLeftOutIsExpectedToBeLikeTheOthers() {
        Checks checks = Pairworth.check(FIT, LeaveOut.JUDGE);
        double byComparison = Pairworth.check(FIT, LeaveOut.COMPARISON)
                .crossValidation()
                .orElseThrow()
                .elpd();
        assertThat(checks.crossValidation().orElseThrow().elpd()).isCloseTo(byComparison, within(25.0));
        assertThat(FIT.judges().get(0).verdict()).isEqualTo(JudgeReliability.Verdict.RANDOM);
    }
}
