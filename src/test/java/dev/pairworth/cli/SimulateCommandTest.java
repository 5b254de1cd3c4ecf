package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class SimulateCommandTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"probit, 0.6914625, 0.2417303", "logit, 0.6224593, 0.1951152", "cauchit, 0.6475836, 0.1652493"})
    void outcomesHaveTheirExactProbabilities(String link, double win, double tie) {
        int count = 200_000;
        Run run = Run.of("simulate --model thurstone --set worth[A]=1 --set worth[B]=0 --set threshold[1]=0.5 --link "
                + link + " --pairs " + count);
        double tolerance = 4.5 * 0.5 / Math.sqrt(count);
        assertThat(share(run, "A,B,first|B,A,second")).isCloseTo(win, within(tolerance));
        assertThat(share(run, ".*,tie")).isCloseTo(tie, within(tolerance));
    }

    @Test
    void aGivenCovarianceSetsHowMuchJudgesDiffer() {
        // The difference has variance 2 + 3 - 2 * 1, and the error adds 1: Phi(1 / 2).
        Run run = Run.of("simulate --model thurstonian --judges 50000 --set worth[A]=1 --set worth[B]=0"
                + " --set taste.cov[A,A]=2 --set taste.cov[B,B]=3 --set taste.cov[B,A]=1");
        assertThat(share(run, ".*(A,B,first|B,A,second)")).isCloseTo(0.6914625, within(4.5 * 0.5 / Math.sqrt(50_000)));
    }

    @Test
    void aFitRecoversTheTruthOfGradedData() throws IOException {
        Path truth = folder.resolve("truth.json");
        Run run = Run.of(
                "simulate --objects 30 --pairs 5000 --grades 6 --home --set"
                        + " spread=0.7 --set threshold[1]=0.5 --set threshold[2]=1.4 --truth",
                truth);
        Fit fit = Pairworth.fit(Pairworth.read(Files.writeString(folder.resolve("games.csv"), run.out())));
        assertThat(Pairworth.readValues(truth).numbers())
                .hasSize(34)
                .allSatisfy((name, value) -> assertThat(fit.parameter(name).estimate())
                        .as(name)
                        .isCloseTo(value, within(4.5 * fit.parameter(name).sd())));
    }

    @Test
    void valuesFromAFitBringItsModelLinkAndGrades() throws IOException {
        Path fit = Files.writeString(folder.resolve("fit.json"), """
                {"data": {"grades": 4}, "model": {"name": "thurstone", "link": "logit"}, "parameters": [
                 {"name": "worth[A]", "estimate": 3}, {"name": "worth[B]", "estimate": 0}, {"name": "threshold[1]", "estimate": 1}]}""");
        Run run = Run.of("simulate --pairs 20000 --values", fit);
        assertThat(share(run, "A,B,\\+2|B,A,-2"))
                .isCloseTo(1 / (1 + Math.exp(-2)), within(4.5 * 0.33 / Math.sqrt(20_000)));
        assertThat(run.out()).doesNotContain("tie");
    }

    @Test
    void anObjectThatTheScheduleMissesStillHasAWorth() {
        assertThat(Run.of("simulate --json --objects 9 --pairs 1").json())
                .containsValues("worth[object1]", "worth[object5]", "worth[object9]");
    }

    @Test
    void aGeneratedDesignUsesEveryPairBeforeItRepeatsOne() {
        Map<String, Long> counts = Run.of("simulate --objects 7 --pairs 42")
                .out()
                .lines()
                .skip(1)
                .collect(Collectors.groupingBy(
                        line -> Arrays.stream(line.split(","))
                                .limit(2)
                                .sorted()
                                .toList()
                                .toString(),
                        Collectors.counting()));
        assertThat(counts.values()).hasSize(21).containsOnly(2L);
    }

    @Test
    void aGivenDesignKeepsItsRowsAndAFitGivesTheValues() throws IOException {
        Path fit = Files.writeString(
                folder.resolve("fit.json"),
                Run.of("fit data/hockey.csv --json --draws 20").out());
        Run run = Run.of("simulate --design data/hockey.csv --values", fit);
        assertThat(run.out().lines())
                .hasSize(1084)
                .anyMatch(line -> line.matches("Ohio State,Quinnipiac,\\w+,2009-10-08,1"))
                .anyMatch(line -> line.contains(",tie,"));
        Path design = Files.writeString(folder.resolve("design.csv"), "first,second,count\nA,B,3\nB,C,2\n");
        assertThat(Run.of("simulate --design", design).out().lines()).hasSize(6);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --set spraed=1                                         | Did you mean 'spread'?
            --set spread=-1                                        | must be above zero
            --set spread                                           | takes a name and a number
            --objects 3 --set worth[object1]=1                     | Give all the worths or none
            --set threshold[1]=2 --set threshold[2]=1              | Thresholds must increase
            --model thurstonian --set taste.cov[object1,object1]=1 | without variance
            --objects 1                                            | at least two objects
            --grades 1                                             | from 2 to 101 grades
            """)
    void badValuesAreExplained(String flags, String message) {
        Run run = Run.of("simulate " + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static double share(Run run, String pattern) {
        return run.out()
                .lines()
                .skip(1)
                .mapToInt(line -> line.matches(pattern) ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @Test
    void ranksServeAsADesignOfRankings() {
        Run run = Run.of("simulate --design data/salad.csv --model plackett-luce --json");
        assertThat(run.json()).containsKey("/observations/0/alternatives/3/object");
    }

    @Test
    void newOutcomesDoNotKeepTheRealMargins(@TempDir Path own) throws IOException {
        Path games = Files.writeString(
                own.resolve("games.csv"), "home_team,away_team,home_score,away_score\nA,B,77,0\nB,C,0,77\nC,A,77,0\n");
        Run run = Run.of("simulate --design", games);
        assertThat(run.out().lines()).hasSize(4);
        assertThat(run.out()).doesNotContain("77");
    }
}
