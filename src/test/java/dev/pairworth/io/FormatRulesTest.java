package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the specifications of PGN, OOXML, Parquet and PrefLib allow, and what their usual writers do. */
class FormatRulesTest {
    private static final Path FILES = Path.of("src/test/resources/containers");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "oneline-games.pgn, A>B A>C C>B",
        "cat-white-first.pgn, A>B A>C C>B",
        "split-tag.pgn, A>B C>B",
        "x-results.xlsx, Tea>0"
    })
    void allComparisonsAreRead(String file, String meaning) {
        Comparisons data = Pairworth.read(FILES.resolve(file));
        assertThat(Samples.summary(data)).isEqualTo(meaning);
        assertThat(data.reading().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        [White"A"][Black"B"]e4 e5 1-0{[White "X"]}[White"B"][Black"C"]d4 [#] 0-1 ; [White "Y"] | A>B C>B
        [ / White / "A" / ] [Black "B" / ] 1/2-1/2 [White "B"] [Black "C"] 1. e4 {a / b} 1-0   | A=B B>C
        [White "A "Ace" Z"] / [Black "B]"] / [Result "1-0"]                                    | A "Ace" Z>B]
        [White "A"] [Black "B"] [Result "1-0"] [White "B"] [Black "C"] [Result "1-0"]          | A>B B>C
        """)
    void gamesAreTokens(String text, String meaning) throws IOException {
        assertThat(Samples.summary(Pairworth.read(Samples.write(folder, text)))).isEqualTo(meaning);
    }

    @Test
    void aTagThatIsCutShortIsRefusedWhereverItStands() throws IOException {
        Path file = Samples.write(folder, "[White \"A\"] [Black \"B\"] / 1. e4 1-0 [White \"B");
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContaining("line 2: this is not a whole tag");
    }

    @ParameterizedTest
    @CsvSource({"Round", "GameId"})
    void anOpeningThatIsPlayedWithBothColoursIsTwoGames(String tag) throws IOException {
        String pair =
                "[T \"#\"][White \"A\"][Black \"B\"] 1-0 [T \"#\"][White \"B\"][Black \"A\"] 0-1 ".replace("T", tag);
        Comparisons data = Pairworth.read(Samples.write(folder, pair.replace('#', '1') + pair.replace('#', '2')));
        assertThat(data.total()).isEqualTo(4);
        assertThat(data.reading().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "zone-berlin.parquet, 2024-01-01",
        "zone-polars.parquet, 2024-01-01",
        "zone-int96.parquet, 2024-01-01",
        "utcdate-unknown.pgn, 2013-01-01",
        "x-fmt58-1904.xlsx, 2024-03-04",
        "x-iso-late.xlsx, 2024-03-04"
    })
    void aDateIsTheOneThatItsWriterSaw(String file, String first) {
        assertThat(dates(Pairworth.read(FILES.resolve(file)))).first().isEqualTo(first);
    }

    @ParameterizedTest
    @CsvSource({
        "888969600000 1112313600000, 1998-03-04 2005-04-01",
        "888969600 1112313600.5, 1998-03-04 2005-04-01",
        "888969600000000 1112313600000000000, 1998-03-04 2005-04-01",
        "-3063744000000 0 1296000000, 1872-11-30 1970-01-01 1970-01-16",
        "8.889696E11 1112313600, 1998-03-04 2005-04-01",
        "199803041530 20050401093000, 1998-03-04 2005-04-01"
    })
    void aMomentMayBeOneNumber(String numbers, String days) throws IOException {
        Path file = Samples.write(folder, "winner,loser,date / P,Q," + numbers.replace(" ", " / P,Q,"));
        assertThat(dates(Pairworth.read(file))).containsExactly(days.split(" "));
    }

    private static List<String> dates(Comparisons data) {
        return IntStream.range(0, data.size())
                .mapToObj(row -> data.get(row).covariates().getOrDefault("date", ""))
                .filter(date -> !date.isEmpty())
                .sorted()
                .toList();
    }

    @Test
    void aWholeNumberIsOneNameHoweverItIsWritten() throws IOException {
        Comparisons data =
                Pairworth.read(Samples.write(folder, "winner,loser / 1.0,100000 / 1e+05,1 / 1.1,1.10 / 01,1e5"));
        assertThat(data.objects()).containsExactlyInAnyOrder("1", "100000", "1.1", "1.10", "01", "1e5");
        assertThat(data.reading().notices().get(0)).contains("'1.0' into '1'");
        assertThat(data.withObjects(Pairworth.readObjects(Samples.write(folder, "object,size / 1.0,3")))
                        .objectTable()
                        .names())
                .containsExactly("1");
    }

    @Test
    void aFormulasPlaceholderIsNoValue() {
        assertThatThrownBy(() -> Pairworth.read(FILES.resolve("x-formula.xlsx")))
                .hasMessageContaining("line 2: '=B4' is a formula that was never calculated");
        assertThat(Pairworth.read(FILES.resolve("x-ranking.xlsx")).reading().warnings())
                .anyMatch(warning -> warning.contains("never calculated, as in cell B2"));
    }

    @ParameterizedTest
    @CsvSource({"objects-index.parquet, Tea", "objects-range.parquet, 8", "objects-filtered.parquet, Rum"})
    void aFramesIndexIsItsKeyUnlessItOnlyCountsRows(String file, String name) {
        assertThat(Pairworth.readObjects(FILES.resolve(file)).names()).contains(name);
    }

    @Test
    void uuidsKeepTheirDashes() {
        assertThat(Pairworth.read(FILES.resolve("uuid.parquet")).objects())
                .hasSameElementsAs(
                        Pairworth.readObjects(FILES.resolve("uuid-objects.csv")).names());
    }

    @Test
    void parquetFilesThatWereJoinedEndToEndAreWarnedOf() throws IOException {
        assertThat(Pairworth.read(FILES.resolve("shards-cat-equal.parquet"))
                        .reading()
                        .warnings())
                .singleElement()
                .asString()
                .contains("joined end to end");
        for (List<String> parts : List.of(List.of("uuid", "zone-berlin"), List.of("zone-berlin", "uuid"))) {
            Path first = FILES.resolve(parts.get(0) + ".parquet");
            Path joined = Files.write(folder.resolve("joined"), Files.readAllBytes(first));
            Files.write(
                    joined, Files.readAllBytes(FILES.resolve(parts.get(1) + ".parquet")), StandardOpenOption.APPEND);
            Comparisons data = Pairworth.read(joined);
            assertThat(Samples.summary(data)).isEqualTo(Samples.summary(Pairworth.read(first)));
            assertThat(data.reading().warnings()).hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "old-from-zero.soc, Oak>Elm>Fir*3 Fir>Elm>Oak*2",
        "dup-spaces.soc, North College (1)>South College>North College"
                + " (2)*2 South College>North College (2)>North College (1)"
    })
    void alternativesGoByNumber(String file, String meaning) {
        assertThat(Samples.rankings(Pairworth.read(FILES.resolve(file)))).isEqualTo(meaning);
    }
}
