package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Run;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardedTextTest {
    private static final String RED = "\033[31mRed";
    private static final String TURNED = "a" + (char) 0x202E + (char) 0x9B + (char) 0x7F + "b";
    private static final List<String> NAMES = List.of("=1+2", RED, TURNED, "C:\\users");

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeComparisons() throws IOException {
        StringBuilder text = new StringBuilder("judge,first,second,outcome,=note\007,wind\n");
        for (int row = 0; row < 24; row++) {
            text.append(String.join(
                            ",",
                            "@j\007" + row % 2,
                            NAMES.get(row % 4),
                            NAMES.get((row + 1 + row / 4 % 3) % 4),
                            row % 5 < 3 ? "first" : "second",
                            row % 3 == 0 ? "=2+3" : RED,
                            "-" + row % 7 + ".5"))
                    .append('\n');
        }
        file = Files.writeString(folder.resolve("odd.csv"), text);
    }

    @Test
    void aSimulationIsInertAndReadsBackTheSame() throws IOException {
        String csv = Run.of("simulate --design", file).out();
        assertInert(csv);
        assertThat(csv).contains(",-1.5\n");
        Comparisons design = Pairworth.read(file);
        Comparisons again = Pairworth.read(Files.writeString(folder.resolve("again.csv"), csv));
        assertThat(again.objects()).containsExactlyInAnyOrderElementsOf(NAMES);
        assertThat(IntStream.range(0, again.size()).mapToObj(r -> again.get(r).withOutcome(1)))
                .containsExactlyElementsOf(IntStream.range(0, design.size())
                        .mapToObj(r -> design.get(r).withOutcome(1))
                        .toList());
        assertInert(Run.of("simulate --json --design", file).out());
    }

    @Test
    void aSavedFitIsInertAndTakesNamesAsItShowsThem() throws IOException {
        Path saved = folder.resolve("fit");
        Run run = Run.of("fit --draws 20 --warmup 20 --model judged-tournament", file, "--out", saved);
        assertInert(run.out() + run.err());
        for (String name : List.of("draws.csv", "ranking.csv", "fit.json", "model.yaml")) {
            assertInert(Files.readString(saved.resolve(name)));
        }
        Fit fit = Pairworth.load(saved);
        assertThat(fit.posterior().draws().names()).contains("worth[" + RED + "]", "worth[" + TURNED + "]");

        assertThat(Run.of("predict --json --judge '@j\\u00071", saved, Words.inert(RED), Words.inert(TURNED))
                        .json())
                .containsEntry("/predictions/0/first", RED)
                .containsEntry("/predictions/0/second", TURNED)
                .containsEntry("/predictions/0/judge", "@j\0071");
        String sheet = Run.of("next --csv", saved).out();
        assertInert(sheet);
        assertThat(Run.of("predict --json", saved, "--pairs", Files.writeString(folder.resolve("next.csv"), sheet))
                        .json())
                .containsKey("/predictions/9/p_first");
    }

    @Test
    void onlyTheSpellingsOfControlCharactersAreReadAsSuch() {
        assertThat(Texts.clean("a\\u0041\\users\\u001b")).isEqualTo("a\\u0041\\users\033");
        assertThat(Texts.clean(" '=1")).isEqualTo("=1");
    }

    private static void assertInert(String text) {
        assertThat(text).isNotEmpty().doesNotContainPattern("(?m)(^|,)\"?[=@]");
        assertThat(text.replace("\n", "").chars().filter(Words::isControl)).isEmpty();
    }
}
