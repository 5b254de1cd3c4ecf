package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Run;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The remarks of a fit as a whole, and the command that they end with. */
@Tag("long")
class AdvisedCommandTest {
    @TempDir
    Path folder;

    @Test
    void remarksAreWrappedInOrderOfHarmAndNameOnePreset() throws IOException {
        StringWriter err = new StringWriter();
        List<String> words = new ArrayList<>(List.of(("fit --model tournament" + Run.BRIEF).split(" ")));
        words.add(votes().toString());
        Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), words.toArray(String[]::new));
        List<String> lines = err.toString().lines().toList();
        assertThat(lines.subList(0, lines.size() - 1)).allMatch(line -> line.length() <= 100);
        assertThat(new Run(0, "", err.toString()).err())
                .containsSubsequence(
                        "warning: The chains have not converged",
                        "warning: Comparisons with the same 'the judge's $prompt'",
                        "note: Some judges follow the ranking far less",
                        "To follow this advice, run:")
                .contains("--model careless-judges")
                .doesNotContain("judge-thresholds");
    }

    @Test
    void aShellTakesTheLastLineAndNoAdviceIsLeft() throws IOException {
        List<String> advised = advised(Run.of("fit --model tournament --seed 7 --where count>0" + Run.BRIEF, votes()));
        assertThat(advised)
                .containsSequence("--model", "careless-judges")
                .containsSequence("--where", "count>0")
                .containsSequence("--seed", "7")
                .doesNotContain("--draws", "tournament");
        advised.addAll(List.of("--draws", "50"));
        Run again = Run.of("fit", advised.subList(2, advised.size()).toArray());
        assertThat(again.status()).as(again.err()).isEqualTo(Main.UNTRUSTED);
        assertThat(again.prose()).contains("careless-judges", "$prompt");
        assertThat(again.err()).doesNotContain("Add --", "note: Some judges");
    }

    @Test
    void anotherPresetKeepsWhatTheDefaultFound() throws IOException {
        assertThat(advised(Run.of("fit" + Run.BRIEF, votes())))
                .containsSequence("--model", "careless-judges")
                .containsSequence("--cluster", "the judge's $prompt");
    }

    @Test
    void aPresetThatTheApproximationRefusesGetsAnExactSampler() throws IOException {
        assertThat(advised(Run.of("fit --model tournament --sampler ep --draws 50", votes())))
                .containsSequence("--model", "careless-judges")
                .doesNotContain("--sampler", "--draws");
    }

    @Test
    void aDoubtfulApproximationIsFollowedByAnExactFit() throws IOException {
        Path file = Files.writeString(folder.resolve("sweep.csv"), "winner,loser,count\nA,B,20\nB,C,10\nC,B,10\n");
        Run run = Run.of("fit --model thurstone --sampler ep --seed 7", file);
        assertThat(run.status()).isZero();
        assertThat(run.err()).containsPattern("warning: .*'A'.*--sampler auto");
        assertThat(advised(run)).containsSequence("--seed", "7").doesNotContain("--sampler");
    }

    @Test
    void underOverTimeTheExactSamplerIsNamed() throws IOException {
        Path file = Files.writeString(
                folder.resolve("two-judges.csv"),
                "winner,loser,date,judge\n"
                        + "A,B,2020-01-01,p\nB,C,2020-01-01,q\nC,A,2020-02-01,p\nA,C,2020-03-01,q\n".repeat(5));
        assertThat(advised(Run.of("fit --model thurstonian --over-time --sampler auto", file)))
                .containsSequence("--sampler", "nuts");
    }

    @Test
    void aModelFileIsKeptAndSoIsTheMethodThatWouldGoWithAPreset() throws IOException {
        Path model = Files.copy(Path.of("models/thurstone.yaml"), folder.resolve("own.yaml"));
        Run run = Run.of("fit --method ml", votes(), "--model", model);
        assertThat(run.err()).contains("--model careless-judges");
        assertThat(advised(run)).containsSequence("--method", "ml").contains(model.toString(), "--cluster");
    }

    @Test
    void aClusterThatIsAllowedForIsNotAdvised() throws IOException {
        Path file = votes();
        Files.writeString(file, Files.readString(file).replaceAll("(?m)^j[0369],.*\n", ""));
        String remarks = Run.of("fit --method laplace", file).err().split("To follow")[0];
        assertThat(remarks).contains("--model judge-thresholds").doesNotContain("--cluster");
    }

    @Test
    void aQuotedValueStaysOnTheLineOfItsFlag() {
        String flag = "--cluster " + Words.typed("Ann's own  scene");
        assertThat(Words.wrapped("word ".repeat(17) + "add " + flag + ". It's  done.", "  ")
                        .lines())
                .last()
                .isEqualTo("  " + flag + ". It's  done.");
    }

    @Test
    void withoutAdviceThereIsNoCommand() {
        assertThat(Run.of("fit data/citations.csv --method ml").err()).doesNotContain("To follow");
    }

    /** The words of the last line, as a shell splits them. */
    private static List<String> advised(Run run) throws IOException {
        List<String> lines = run.err().lines().toList();
        assertThat(lines.get(lines.size() - 2)).isEqualTo("To follow this advice, run:");
        Process shell = new ProcessBuilder("sh", "-c", "printf '%s\\n' " + lines.get(lines.size() - 1)).start();
        return new ArrayList<>(new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .toList());
    }

    /** Prompts suit some objects, a third of the judges guess, and every other judge often calls a tie. */
    private Path votes() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] suits = random.doubles(6 * 20, -1, 1).toArray();
        StringBuilder csv = new StringBuilder("judge,the judge's $prompt,first,second,outcome,count\n");
        for (int vote = 0; vote < 2400; vote++) {
            int judge = vote % 12;
            int prompt = random.nextInt(20);
            int a = random.nextInt(6);
            int b = (a + random.nextInt(1, 6)) % 6;
            double gap = 0.5 * (a - b) + suits[6 * prompt + a] - suits[6 * prompt + b];
            double lead = (judge % 3 == 0 ? 0 : gap) + random.nextGaussian();
            String outcome = Math.abs(lead) < (judge % 2 == 0 ? 0.9 : 0.05) ? "tie" : lead > 0 ? "first" : "second";
            csv.append("j%s,p%s,m%s,m%s,%s,1\n".formatted(judge, prompt, a, b, outcome));
        }
        return Files.writeString(folder.resolve("Ann's votes.csv"), csv);
    }
}
