package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The files were written by DuckDB 1.5.6. Those of votes have three row groups, and nested columns among the flat ones.
 */
class ParquetTest {
    private static final String FOLDER = "src/test/resources/input/";

    @ParameterizedTest
    @ValueSource(strings = {"snappy", "gzip", "zstd", "lz4_raw"})
    void everyCodecGivesTheVotes(String codec) {
        List<String> names = List.of("Oak", "Elm", "Fïr");
        Comparisons expected = Comparisons.of(IntStream.range(0, 4500)
                .filter(i -> i % 7 != 0 && i % 4 != 3)
                .mapToObj(
                        i -> Comparison.of(names.get(i % 3), names.get((i + 1) % 3), i % 5 == 0 ? 0 : 1 - 2 * (i % 2)))
                .toList());

        Comparisons data = Pairworth.read(
                Path.of(FOLDER, "votes-" + codec + ".parquet"),
                ReadOptions.defaults().withConditions(List.of("turn<3")));

        assertThat(Samples.summary(data)).isEqualTo(Samples.summary(expected));
    }

    /** The note's page was packed again by Commons Compress, with a window of 256 kB. */
    @Test
    void snappyMayRepeatBytesFromFarBack() {
        assertThat(Pairworth.read(Path.of(FOLDER, "far-snappy.parquet")).get(0).covariates())
                .containsEntry("note", "far and away" + "x".repeat(100_000) + "far and away");
    }

    @Test
    void zstandardWithoutATemporaryFolderNamesTheRemedy(@TempDir Path folder) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Djava.io.tmpdir=" + folder.resolve("missing"),
                        "-cp",
                        System.getProperty("java.class.path"),
                        "dev.pairworth.cli.Main",
                        "read",
                        FOLDER + "votes-zstd.parquet")
                .redirectErrorStream(true)
                .start();

        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("Zstandard", "-Djava.io.tmpdir=FOLDER")
                .doesNotContain("Exception");
        assertThat(process.waitFor()).isNotZero();
    }

    @Test
    void everyTypeIsSpelledAsInText() {
        assertThat(Pairworth.read(Path.of(FOLDER, "types.parquet")).get(0).covariates())
                .isEqualTo(Map.of(
                        "day",
                        "2024-02-29",
                        "micros",
                        "1969-12-31T23:00:00Z",
                        "nanos",
                        "2024-03-01T12:00:00Z",
                        "millis",
                        "2024-03-02T01:00:00Z",
                        "small",
                        "-12.50",
                        "wide",
                        "1234567890123456789.125",
                        "single",
                        "0.1",
                        "nothing_there",
                        "",
                        "unsigned",
                        "4000000000",
                        "big",
                        "-9007199254740993"));
    }

    @Test
    void aColumnThatIsNotNeededIsNotReadBeyondTheFirstRows(@TempDir Path folder) throws IOException {
        byte[] bytes = Files.readAllBytes(Path.of(FOLDER, "votes-snappy.parquet"));
        int footer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(bytes.length - 8);
        List<ColumnChunk> columns = Util.readFileMetaData(
                        new ByteArrayInputStream(bytes, bytes.length - 8 - footer, footer))
                .getRow_groups()
                .get(1)
                .getColumns();
        int turns = (int) columns.get(columns.size() - 1).getMeta_data().getData_page_offset();
        Arrays.fill(bytes, turns, turns + 20, (byte) -1);
        Path file = Files.write(folder.resolve("votes"), bytes);

        assertThat(Pairworth.read(file, ReadOptions.defaults().withCovariates(List.of()))
                        .total())
                .isEqualTo(4500 - 643);
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContaining("damaged");
    }
}
