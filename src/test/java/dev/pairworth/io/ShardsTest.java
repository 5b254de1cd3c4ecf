package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.testing.Run;
import dev.pairworth.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class ShardsTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        winner,loser / P,Q                  | Loser;Winner / R;Q                         | P>Q Q>R
        winner,loser                        | Spring / loser,winner / R,Q / R,P          | P>R Q>R
        winner,loser / P,Q                  | {"loser": "R", "winner": "Q"}              | P>Q Q>R
        ,winner,loser / 0,P,Q               | loser,winner / R,Q                         | P>Q Q>R
        winner,loser / P,Q                  | loser winner / 1 R Q / 2 R P               | P>Q P>R Q>R
        P,Q / Q,R / R,P                     | Q,P / P,R                                  | P>Q P>R Q>P Q>R R>P
        {"winner": "P", "loser": "Q"}       | {"x": 3, "loser": "R", "winner": "Q"}      | P>Q Q>R
        [White "P"] [Black "Q"] 1-0         | [ECO "A00"] [Black "Q"] [White "R"] 0-1    | P>Q Q>R
        """)
    void columnsAreMatchedByName(String one, String other, String meaning) throws IOException {
        assertThat(Samples.summary(read(one, other))).isEqualTo(meaning);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        P > Q > R                           | R > Q > P                                  | P>Q>R R>Q>P
        3 / 1,P / 2,Q / 3,R / 2,2,1 / 2,1,2,3 | 3 / 0,R / 1,Q / 2,P / 1,1,1 / 1,0,2,1    | P>Q>R*2 R>P>Q
        """)
    void rankingsAreJoinedToo(String one, String other, String meaning) throws IOException {
        Comparisons data = read(one, other);
        assertThat(Samples.rankings(data)).isEqualTo(meaning);
        assertThat(data.reading().warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        winner,loser / P,Q            | winner,lost / Q,R                | b, line 1: its columns are not those of a: it lacks 'loser', and has 'lost'
        {"winner": "P", "loser": "Q"} | {"winner": "P", "lost": "Q"}     | b, line 1: its columns are not those of a
        winner,loser / P,Q            | [White "P"] [Black "Q"] 1-0      | b: this is another kind of file than a
        winner,loser / P,Q / Q,P      | loser,winner / Q,R / Q,R / Q,R,S | b, line 4: this row has 3 values
        winner,loser / P,Q / Q,P      | winner,loser / Q,R / #REF!,R     | b, line 3: '#REF!'
        """)
    void anErrorNamesTheShardAndItsOwnLine(String one, String other, String message) {
        assertThatThrownBy(() -> read(one, other)).hasMessageStartingWith(message);
    }

    @Test
    void aCovariatesFlawIsPlacedAfterReading() throws IOException {
        Comparisons data = read("winner,loser,size / P,Q,1 / Q,P,2", "winner,loser,size / P,R,3 / R,Q,big");
        assertThatThrownBy(() -> data.covariates().values().forEach(Column::isNumeric))
                .hasMessageContaining("file 2, line 3: ");
    }

    @Test
    void aFolderIsItsFilesOfDataInTheOrderOfTheirNumbers() throws IOException {
        Path tenth = write("part-10.csv", "winner,loser / Q,R");
        Path second = write("part-2.csv", "winner,loser" + " / P,Q".repeat(1500));
        for (String stray : List.of("README.md", "_SUCCESS", ".part-2.csv.crc", "dataset_info.json", "notes.txt")) {
            write(stray, "Not data.");
        }
        Comparisons data = Pairworth.read(folder);
        assertThat(Samples.summary(data)).isEqualTo("P>Q*1500 Q>R");
        assertThat(data.reading().notices())
                .satisfiesExactly(
                        passed -> assertThat(passed).contains(": 'notes.txt'."),
                        joined -> assertThat(joined).endsWith("part-2.csv and part-10.csv."));
        assertThat(data.reading().source()).isEqualTo(folder.toString());
        assertThat(data.reading().sha256())
                .isEqualTo(HexFormat.of().formatHex(Sha256.of(Sha256.of(second) + "\n" + Sha256.of(tenth) + "\n")));
        write("all.jsonl", "{}");
        assertThatThrownBy(() -> Pairworth.read(folder)).hasMessageContaining(".jsonl and .csv files");
    }

    @Test
    void shardsThatAreMissingOrRepeatedAreNotPassedOver() throws IOException {
        Path shards = Path.of("src/test/resources/containers/shards");
        Path first = shards.resolve("train-00000-of-00002.parquet");
        assertThat(Pairworth.read(shards).total()).isEqualTo(4);
        assertThat(Pairworth.read(shards).reading().warnings()).isEmpty();
        assertThat(Pairworth.read(first).reading().warnings())
                .singleElement()
                .asString()
                .contains("has 2 shards");
        assertThatThrownBy(() -> Pairworth.read(List.of(shards, first), ReadOptions.defaults()))
                .hasMessageContaining("named twice");
        assertThat(read("winner,loser / P,Q", "winner,loser / P,Q").reading().warnings())
                .singleElement()
                .asString()
                .startsWith("b is a copy of a");
    }

    @Test
    void aJointSheetCanBeReadAgainAndAgain() throws IOException {
        write("a", "winner,loser" + " / P,Q".repeat(1200));
        write("b", "loser,winner / R,Q");
        List<String> last = Book.read(folder, ReadOptions.defaults(), book -> {
            List<String> found = new ArrayList<>();
            for (Sheet sheet = book.sheets().get(0); found.size() < 3; sheet = book.again(sheet)) {
                Sheet own = sheet;
                own.read(0, line -> {
                    if (line.text(1).equals("R")) {
                        found.add(own.place(line.number()));
                    }
                });
            }
            return found;
        });
        assertThat(last).containsExactly("b, line 2", "b, line 2", "b, line 2");
    }

    @Test
    void theAdvisedCommandAndTheSavedFitHaveAllFiles() throws IOException {
        Path one = write("a.csv", "winner,loser / P,Q / Q,R / R,P");
        Path other = write("b c.csv", "winner,loser / P,R / Q,P");
        Path saved = folder.resolve("fit");
        Run run = Run.of("fit --chains 1 --warmup 20 --draws 20", one, other, "--out", saved);
        assertThat(run.err()).contains("pairworth fit " + one + " '" + other + "' ");
        Comparisons kept = Pairworth.load(saved).setup().data();
        assertThat(kept.total()).isEqualTo(5);
        assertThat(kept.reading().source()).isEqualTo(one + " and 1 more file");
        assertThat(Files.readString(saved.resolve("report.html")))
                .contains("b c.csv")
                .doesNotContain(folder.toString());
    }

    private Comparisons read(String one, String other) throws IOException {
        return Pairworth.read(List.of(write("a", one), write("b", other)), ReadOptions.defaults());
    }

    private Path write(String name, String lines) throws IOException {
        return Files.writeString(folder.resolve(name), lines.replace(" / ", "\n") + "\n");
    }
}
