package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.check.OpposedJudges;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.JudgeReliability.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class JudgeVerdictTest {
    private static final Path CASES = Path.of("src/test/resources/answers");

    private static Fit fit(Comparisons data) {
        return Pairworth.fit(
                data,
                Pairworth.preset("careless-judges"),
                FitOptions.defaults().withChains(1).withWarmup(120).withDraws(120));
    }

    private static JudgeReliability judge(double comparisons, double reliability, double reach) {
        return new JudgeReliability(
                "j",
                comparisons,
                new Estimate(reliability, reliability - reach, reliability + reach),
                Optional.empty());
    }

    private static List<String> warnings(int many, JudgeReliability one, int others, JudgeReliability other) {
        return OpposedJudges.warnings(
                Stream.concat(Collections.nCopies(many, one).stream(), Collections.nCopies(others, other).stream())
                        .toList());
    }

    @Test
    void aJudgeWhoFavoursASideIsNotSound(@TempDir Path folder) throws IOException {
        Fit fit = fit(Pairworth.read(CASES.resolve("position.csv")));
        assertThat(fit.judges()).allSatisfy(judge -> {
            assertThat(judge.verdict()).isEqualTo(judge.judge().equals("j4") ? Verdict.FAVOURS_FIRST : Verdict.SOUND);
            assertThat(judge.bothOrders()).isEqualTo(300);
        });
        assertThat(Pairworth.text(fit).replaceAll("\\s+", " "))
                .contains("3 sound and 1 favours-first", "Self-agreement");
        Pairworth.save(fit, folder);
        assertThat(Pairworth.load(folder).judges()).isEqualTo(fit.judges());
        assertThat(Files.readAllLines(folder.resolve("judges.csv")).get(1)).startsWith("j4,favours-first,600,");
    }

    @Test
    void aBiasMustBeClearAndMaterial() {
        assertThat(Stream.of(
                                new Estimate(-0.5, -0.7, -0.3),
                                new Estimate(0.1, 0.05, 0.15),
                                new Estimate(0.5, -0.1, 1.1))
                        .map(bias -> new JudgeReliability("j", 100, new Estimate(1, 0.8, 1.2), Optional.of(bias)))
                        .map(JudgeReliability::verdict))
                .containsExactly(Verdict.FAVOURS_SECOND, Verdict.SOUND, Verdict.SOUND);
    }

    /** Each prompt comes in both orders. A judge names its true result, or else takes the first side. */
    @Test
    void selfAgreementIsCountedWithinAPrompt() {
        SplittableRandom random = new SplittableRandom(1);
        List<Comparison> votes = new ArrayList<>();
        int[] same = new int[3];
        for (int prompt = 0; prompt < 60; prompt++) {
            int truth = random.nextInt(3) - 1;
            for (int judge = 0; judge < same.length; judge++) {
                int one = random.nextDouble() < 0.4 * judge ? 1 : truth;
                int other = random.nextDouble() < 0.4 * judge ? 1 : -truth;
                same[judge] += one == -other ? 1 : 0;
                for (Comparison vote : List.of(Comparison.of("A", "B", one), Comparison.of("B", "A", other))) {
                    votes.add(vote.by("j" + judge).with("prompt", "p" + prompt).with("batch", "b" + random.nextInt(5)));
                }
            }
        }
        assertThat(fit(Comparisons.of(votes)).judges()).hasSize(3).allSatisfy(judge -> {
            assertThat(judge.bothOrders()).isEqualTo(60);
            assertThat(judge.selfAgreement()).isCloseTo(same[judge.judge().charAt(1) - '0'] / 60.0, within(1e-9));
        });
    }

    @Test
    void eightHonestJudgesAgainstTwelveContraryOnesGetTheWarning() {
        assertThat(fit(Pairworth.read(CASES.resolve("careless-majority.csv")))
                        .remarks()
                        .warnings())
                .anyMatch(text -> text.contains("A large camp of judges opposes"));
    }

    @Test
    void aCampMayBeLargeInJudgesOrInComparisons() {
        assertThat(warnings(12, judge(60, 5, 2), 8, judge(60, -5, 2))).hasSize(1);
        assertThat(warnings(600, judge(5, 4, 6), 400, judge(5, -3.5, 6))).hasSize(1);
        assertThat(warnings(65, judge(4, 3.4, 3.3), 35, judge(4, -2.2, 3.2))).hasSize(1);
        assertThat(warnings(30, judge(40, 5, 2), 1, judge(800, -5, 1))).hasSize(1);
        assertThat(warnings(1, judge(3000, 2, 0.2), 30, judge(40, -1.5, 1))).hasSize(1);
        assertThat(warnings(17, judge(60, 1.4, 0.5), 3, judge(60, -1.4, 0.5))).isEmpty();
        assertThat(warnings(8, judge(60, 2.8, 1), 12, judge(60, -0.2, 1))).isEmpty();
        assertThat(warnings(10, judge(20, 6.6, 4), 1, judge(900, -0.24, 0.29))).isEmpty();
        assertThat(warnings(20, judge(60, 2, 1), 1, judge(800, -0.18, 0.15))).isEmpty();
    }
}
