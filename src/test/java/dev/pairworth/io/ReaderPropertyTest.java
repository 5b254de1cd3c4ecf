package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Texts;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.Tag;

@Tag("long")
class ReaderPropertyTest {
    private static final List<String> HEADERS = List.of(
            "first",
            "second",
            "outcome",
            "winner",
            "loser",
            "home",
            "away",
            "home_score",
            "away_score",
            "neutral",
            "judge",
            "count",
            "date",
            "wins",
            "losses",
            "ties",
            "P",
            "Q",
            "P vs Q",
            "P_Q",
            "Q_R",
            "P_R",
            "first_x",
            "second_x",
            "a_wins",
            "a",
            "b",
            "",
            "n");
    private static final List<String> CELLS = List.of(
            "P",
            "Q",
            "R",
            "p",
            "first",
            "second",
            "tie",
            "0",
            "1",
            "2",
            "-1",
            "0.5",
            "1e999",
            "1,5",
            "1-0",
            "NA",
            "",
            " ",
            "true",
            "01/02/03",
            "2024-13-45",
            "\"",
            "\"\"",
            "½",
            "99999999999999999999",
            "[",
            "{",
            "\u202e",
            "#",
            "\n",
            "'",
            "\t",
            ";");

    @Provide
    Arbitrary<List<Comparison>> comparisons() {
        Arbitrary<String> names = Arbitraries.oneOf(
                        Arbitraries.of(
                                "NA",
                                "007",
                                "7",
                                "86.10",
                                "first",
                                "second",
                                "tie",
                                "1",
                                "-1",
                                "a,b",
                                "say \"hi\"",
                                "#1",
                                "null",
                                "A",
                                "a",
                                "=1+1"),
                        Arbitraries.strings()
                                .withChars("ab ,;|'\"{[é名")
                                .ofMinLength(1)
                                .ofMaxLength(6)
                                .map(Texts::clean))
                .filter(name -> !name.isEmpty());
        return Combinators.combine(Arbitraries.integers().between(1, 3), Arbitraries.of(true, false))
                .flatAs((strongest, judged) -> Combinators.combine(
                                names,
                                names,
                                Arbitraries.integers().between(-strongest, strongest),
                                Arbitraries.of(1.0, 1.0, 3.0, 0.125),
                                names,
                                Arbitraries.of("1", "0", "-1"))
                        .filter((first, second, outcome, count, judge, home) -> !first.equals(second))
                        .as((first, second, outcome, count, judge, home) -> new Comparison(
                                first, second, outcome, count, judged ? judge : null, Map.of("home", home)))
                        .list()
                        .ofMinSize(1)
                        .ofMaxSize(12));
    }

    @Property(tries = 1000, seed = "1")
    void whatIsWrittenIsReadBack(@ForAll("comparisons") List<Comparison> comparisons) throws IOException {
        Comparisons data = Comparisons.of(comparisons);
        StringWriter text = new StringWriter();
        Pairworth.writeCsv(data, text);
        assertThat(Samples.summary(read(text.toString(), ReadOptions.defaults().keepingCase())))
                .as(text.toString())
                .isEqualTo(Samples.summary(data));
    }

    /** Whatever the file, the reader gives comparisons or an error of its own that names the file. */
    @Tag("statistical")
    @Property(tries = 5000, seed = "1")
    void noFileCausesACrash(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        String delimiter = List.of(",", ",", ";", "\t", " ").get(random.nextInt(5));
        int width = 1 + random.nextInt(6);
        int start = random.nextInt(HEADERS.size());
        StringBuilder text = new StringBuilder();
        for (int row = 0, rows = 1 + random.nextInt(5); row < rows; row++) {
            for (int c = 0; c < width + (random.nextInt(12) == 0 ? 1 : 0); c++) {
                String header = HEADERS.get(
                        random.nextInt(5) == 0 ? random.nextInt(HEADERS.size()) : (start + c) % HEADERS.size());
                text.append(c > 0 ? delimiter : "")
                        .append(
                                row == 0
                                        ? header
                                        : CELLS.get(random.nextInt(random.nextInt(4) == 0 ? CELLS.size() : 10)));
            }
            text.append('\n');
        }
        try {
            ReadOptions options =
                    random.nextInt(8) == 0 ? ReadOptions.defaults().withoutHeader() : ReadOptions.defaults();
            assertThat(read(text.toString(), options).objects())
                    .hasSizeGreaterThan(1)
                    .doesNotContain("");
        } catch (InputException e) {
            assertThat(e.getMessage()).as(text.toString()).contains("sample");
        }
    }

    @Tag("statistical")
    @Property(tries = 3000, seed = "1")
    void aGarbledOrTruncatedContainerIsReadOrRefusedWithoutACrash(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        List<String> names = List.of(
                "votes-snappy.parquet",
                "votes-gzip.parquet",
                "votes-zstd.parquet",
                "votes-lz4_raw.parquet",
                "types.parquet",
                "games.pgn",
                "nested.json",
                "indexed.json",
                "three-headers.csv",
                "strict.xlsx",
                "appended.csv.gz");
        String name = names.get(random.nextInt(names.size()));
        byte[] bytes = Files.readAllBytes(Path.of("src/test/resources/input", name));
        for (int k = random.nextInt(4); k > 0; k--) {
            bytes[random.nextInt(bytes.length)] =
                    random.nextBoolean() ? (byte) random.nextInt() : bytes[random.nextInt(bytes.length)];
        }
        Path file = Files.write(
                Files.createTempFile("sample", name),
                random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
        try {
            assertThat(Pairworth.read(file).objects()).hasSizeGreaterThan(1);
        } catch (InputException e) {
            assertThat(e.getMessage()).contains("sample").doesNotContain("Exception");
        } finally {
            Files.delete(file);
        }
    }

    private static Comparisons read(String text, ReadOptions options) throws IOException {
        Path file = Files.writeString(Files.createTempFile("sample", ".csv"), text);
        try {
            return Pairworth.read(file, options);
        } finally {
            Files.delete(file);
        }
    }
}
