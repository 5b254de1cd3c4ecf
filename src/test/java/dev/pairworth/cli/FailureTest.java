package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.testing.Program;
import dev.pairworth.testing.Run;
import dev.pairworth.text.Causes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class FailureTest {
    private static final Pattern NEEDS = Pattern.compile("needs about ([\\d,]+) MB");

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"simulate --objects 5000", "next --objects 5000000", "simulate --judges 5000000 --pairs 1"})
    void aDesignBeyondMemoryIsRefusedBeforeItIsMade(String command) throws Exception {
        Run run = run("-Xmx256m -XX:+ExitOnOutOfMemoryError", command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).containsPattern(NEEDS).contains("--objects").doesNotContain("chains");
    }

    @ParameterizedTest
    @ValueSource(strings = {"simulate --objects 700", "next --objects 400000 --count 20000 --json"})
    void theAmountThatARefusalNamesIsEnough(String command) throws Exception {
        Matcher needs = NEEDS.matcher(run("-Xmx24m", command).err());
        assertThat(needs.find()).isTrue();
        assertThat(run("-Xmx" + needs.group(1) + "m", command).status()).isZero();
    }

    @Test
    void mirroredRowsBeyondMemoryAreRefusedAndBothRemediesWork() throws Exception {
        Path games = Files.write(
                scratch.resolve("games.csv"),
                Stream.concat(
                                Stream.of("game_id,team,opponent,result,copy"),
                                IntStream.range(0, 120_000).mapToObj("%1$d,Oak,Elm,W,1\n%1$d,Elm,Oak,L,2"::formatted))
                        .toList());
        Run refused = run("-Xmx32m", "read " + games);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err())
                .containsPattern("at most [\\d,]+ rows can be matched")
                .contains("--where");
        assertThat(run("-Xmx32m", "read --where copy=1 " + games).out()).contains("120,000 comparisons");
        assertThat(run("-Xmx128m", "read " + games).out()).contains("120,000 comparisons");
    }

    @Test
    void theAdviceForAFullHeapIsTheCommandsOwn() throws Exception {
        Run run = run("-Xmx24m", "simulate --objects 3000 --judges 5000 --pairs 1 --model factor --team-size 1000");
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("not enough memory", "fewer --objects").doesNotContain("chains");
    }

    @Test
    void aReportBeyondMemoryLosesNeitherTheAnswerNorTheFit() throws Exception {
        Path games = Files.writeString(
                scratch.resolve("games.csv"),
                Run.of("simulate --objects 300 --pairs 20000").out());
        Path folder = scratch.resolve("fit");
        try (Program program =
                Program.start(scratch, "-Xmx24m", "fit --draws 200 --warmup 50 --json", games, "--out", folder)) {
            Run run = program.finish();
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("The fit is saved", "pairworth report");
            assertThat(Pairworth.json(Pairworth.load(folder))).isEqualTo(run.out());
        }
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {
                "fit x --chains abc, 'abc' is not a whole number",
                "fit x --seed 99999999999999999999, is too large",
                "tree x --alpha q, 'q' is not a number",
                "fit a\0b, cannot name a file",
                "simulate --objects a\0b, cannot name a file"
            })
    void aBadValueIsExplainedInPlainWords(String command, String words) {
        Run run = Run.of(command);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(words).doesNotContain("java.", "Exception");
    }

    @Test
    void aCauseNamesNoClass() {
        assertThat(Causes.of(new UncheckedIOException(new IOException("No space left")), "?"))
                .isEqualTo("No space left");
        assertThat(Causes.of(new AccessDeniedException("/fit"), "?")).isEqualTo("permission denied");
        assertThat(Causes.of(new NoClassDefFoundError("sun/awt/X11FontManager"), "?"))
                .isEqualTo("?");
        assertThat(Causes.of(new NullPointerException("Cannot invoke \"String.length()\""), "?"))
                .isEqualTo("?");
        assertThat(Causes.of(new StackOverflowError(), "?")).isEqualTo("?");
    }

    private Run run(String javaOptions, String command) throws Exception {
        try (Program program = Program.start(scratch, javaOptions, command)) {
            return program.finish();
        }
    }
}
