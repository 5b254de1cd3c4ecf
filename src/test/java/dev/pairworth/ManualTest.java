package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs what the README, the manual, the help and the notebooks show. */
@Tag("long")
class ManualTest {
    @Test
    void theReadmeShowsWhatItsFirstCommandPrints() throws IOException {
        // The last digits of a chain may differ between processors, and with them the order of two that are level.
        UnaryOperator<String> shape = text -> text.replaceAll("[-<>]?\\d[\\d.,]*", "#")
                .replaceAll("Barcelona|St. Gallen", "level")
                .replaceAll("\\s+", " ")
                .strip();
        assertThat(shape.apply(Run.of("fit data/universities.csv").out()))
                .startsWith(shape.apply(
                        matches("(?s)```text\n(.*?)```", "README.md").get(0)));
    }

    @Test
    void theReadmesCommandsRun(@TempDir Path folder) throws IOException {
        List<String> commands = matches("(?m)^    \\./pairworth ([^#\n]*)", "README.md");
        assertThat(commands).hasSizeGreaterThan(4);
        for (String command : commands.subList(1, commands.size())) {
            Run run = Run.of(
                    command.split(" ")[0],
                    Arrays.stream(command.strip().split(" "))
                            .skip(1)
                            .map(word -> word.equals("hockey-fit") ? folder : word)
                            .toArray());
            assertThat(run.status()).as(command + run.err()).isZero();
        }
    }

    @Test
    void theJavaOfTheManualRuns() throws IOException {
        List<String> blocks = new ArrayList<>();
        for (String page : List.of("docs/java.md", "docs/models.md", "README.md")) {
            blocks.addAll(matches("(?s)```java\n(.*?)```", page));
        }
        evaluate(blocks);
    }

    @ParameterizedTest
    @ValueSource(strings = {"universities", "tournament", "own-graph"})
    void aNotebooksCodeRuns(String name) throws IOException {
        String notebook = Files.readString(Path.of("notebooks", name + ".ipynb"));
        assertThat(notebook).contains("image/png").doesNotContain("\"output_type\": \"error\"");
        Map<String, String> json = new Run(0, notebook, "").json();
        Map<String, String> cells = new LinkedHashMap<>();
        json.forEach((path, line) -> {
            String cell = path.replaceFirst("/source/\\d+$", "");
            if ("code".equals(json.get(cell + "/cell_type"))
                    && !line.startsWith("%")
                    && !line.startsWith("org.rapaio")) {
                cells.merge(cell, line.replace("../data", "data"), String::concat);
            }
        });
        evaluate(List.copyOf(cells.values()));
    }

    @Test
    void everyCommandHasAnExampleAndCompletes() {
        String script = Run.of("completion").out();
        List<String> commands = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(Run.of("--help").out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(commands).hasSize(11).allSatisfy(command -> {
            assertThat(Run.of(command, "--help").prose()).containsPattern("Examples?: .*pairworth " + command);
            assertThat(script).contains("_picocli_pairworth_" + command);
        });
        assertThat(script).contains("--min-leaf");
        assertThat(Run.of("--version").out().strip()).matches("pairworth \\d+\\.\\d+\\.\\d+");
    }

    private static List<String> matches(String pattern, String file) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(Path.of(file)))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static void evaluate(List<String> blocks) {
        assertThat(blocks).hasSizeGreaterThan(4);
        try (JShell shell = JShell.builder()
                .executionEngine("local")
                .compilerOptions("-cp", System.getProperty("java.class.path"))
                .build()) {
            for (String block : blocks) {
                for (String rest = block; !rest.isBlank(); ) {
                    SourceCodeAnalysis.CompletionInfo next =
                            shell.sourceCodeAnalysis().analyzeCompletion(rest);
                    SnippetEvent event = shell.eval(next.source()).get(0);
                    assertThat(event.status()).as(next.source()).isEqualTo(Snippet.Status.VALID);
                    assertThat(event.exception()).as(next.source()).isNull();
                    rest = next.remaining();
                }
            }
        }
    }
}
