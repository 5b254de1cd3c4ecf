package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class EncodingTest {
    @TempDir
    Path folder;

    /** The library alone takes several of these in Windows-1252 for Japanese, Greek or ASCII. */
    @ParameterizedTest
    @CsvSource({
        "windows-1252, Café O’Neil Šaric€ Ærø Œuvre Þór Ísafjörður Ääni €€€€ Évry Besançon 5°",
        "UTF-8, Café 茶 Я 😀 \uFFFD Łódź",
        "UTF-16LE, Café 茶",
        "UTF-16BE, Café 茶",
        "Shift_JIS, お茶とコーヒー",
        "ISO-2022-JP, お茶",
        "windows-1251, Молоко"
    })
    void oneNameIsEnoughHoweverLate(String encoding, String names) throws IOException {
        for (String name : names.split(" ", -1)) {
            for (int before : new int[] {1, 7280, 7281}) { // the name straddles the first 64 KB
                Comparisons data = Pairworth.read(write("Tea,Milk\n".repeat(before) + name + ",Tea", encoding));
                assertThat(data.objects()).containsExactlyInAnyOrder("Tea", "Milk", name);
                assertThat(data.reading().notices()).hasSize(encoding.startsWith("UTF") ? 0 : 1);
            }
        }
    }

    @Test
    void theFlagWinsOverWhatTheBytesSuggest() throws IOException {
        Comparisons data = Pairworth.read(write("Café,Tea", "UTF-8"), given("windows-1252"));
        assertThat(data.objects()).contains("CafÃ©");
        assertThat(data.reading().notices()).singleElement().asString().contains("looks like UTF-8");
        Comparisons japanese = Pairworth.read(write("お茶,Tea", "ISO-2022-JP"), given("ISO-2022-JP"));
        assertThat(japanese.objects()).contains("お茶");
        assertThat(japanese.reading().notices()).isEmpty();
        assertThatThrownBy(() -> Pairworth.read(write("Café,Tea", "windows-1252"), given("UTF-8")))
                .hasMessageContaining("line 2: this line is not UTF-8");
    }

    @ParameterizedTest
    @CsvSource({"UTF-16, UTF-16LE", "UTF-16, UTF-16BE", "UTF-16LE, UTF-16LE", "UTF-32, UTF-32LE", "UTF-8, UTF-8"})
    void theFlagNeedNotSayWhetherThereIsAMark(String flag, String encoding) throws IOException {
        Path file = Files.write(
                folder.resolve("marked"), "\uFEFF[[\"winner\",\"loser\"],[\"Zoë\",\"P\"]]".getBytes(encoding));
        assertThat(Samples.summary(Pairworth.read(file, given(flag)))).isEqualTo("Zoë>P");
    }

    @Test
    void aMixtureIsRefusedHoweverLateItsUtf8() throws IOException {
        Path file = write("Müller,Tea\n".repeat(20_000) + "MÃ¼ller,Tea", "windows-1252");
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContaining("line 2: this line is not UTF-8");
    }

    private static ReadOptions given(String encoding) {
        return ReadOptions.defaults().withEncoding(Charset.forName(encoding));
    }

    private Path write(String rows, String encoding) throws IOException {
        return Files.write(folder.resolve("data"), ("winner,loser\n" + rows).getBytes(encoding));
    }
}
