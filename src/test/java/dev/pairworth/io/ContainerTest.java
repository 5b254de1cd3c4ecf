package dev.pairworth.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Table;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ContainerTest {
    private static final String CSV =
            "first,second,outcome\nZoë,St. Gallen,first\n86.10,Zoë,tie\nSt. Gallen,007,second\n";
    private static final String MEANING = "007>St. Gallen 86.10=Zoë Zoë>St. Gallen";
    private static final String[] RECORDS = {
        "{\"first\": \"Zo\\u00eb\", \"second\": \"St."
                + " Gallen\", \"outcome\": \"first\", \"turns\": [{\"text\": \"hi\"}]}",
        "{\"outcome\": \"tie\", \"second\": \"Zoë\", \"first\": 86.10}",
        "{\"first\": \"St. Gallen\", \"second\": \"007\", \"outcome\": \"second\"}",
        "{\"first\": \"St. Gallen\", \"second\": \"007\", \"outcome\": null}"
    };

    @TempDir
    Path folder;

    static Stream<String> texts() {
        return Stream.of(
                CSV,
                CSV.replace(',', ';'),
                CSV.replace(',', '\t'),
                CSV.replace(',', '|'),
                "sep=:\n" + CSV.replace(',', ':'),
                CSV.replace("St. Gallen", "\"St. Gallen\"").replace(",", "   "),
                CSV.replace("St. Gallen", "\"St. Gallen\"").replace(",", " , "),
                CSV.replace("\n", "\r\n"),
                CSV.replace("\n", "\r"),
                CSV.replace("\n", ",,\n,,,,\n\n"),
                "Results, spring 2024\n\n" + CSV.strip(),
                String.join("\n", RECORDS),
                "[\n" + String.join(",\n", RECORDS) + "\n]",
                "{\"meta\": {\"n\": 4}, \"votes\": [" + String.join(",", RECORDS) + "], \"version\": 2}",
                CSV.lines()
                        .map(line -> "[\"" + line.replace(",", "\",\"") + "\"]")
                        .collect(Collectors.joining(",", "[", "]")));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void anyTextInAnyEncodingGzippedOrNot(String text) throws IOException {
        for (String encoding : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252")) {
            for (String mark : encoding.startsWith("UTF") ? List.of("", "\ufeff") : List.of("")) {
                byte[] bytes = (mark + text).getBytes(encoding);
                assertThat(Samples.summary(read(bytes))).as(encoding).isEqualTo(MEANING);
                assertThat(Samples.summary(read(gzip(bytes)))).as(encoding).isEqualTo(MEANING);
            }
        }
    }

    @Test
    void standardInput() throws IOException {
        InputStream before = System.in;
        try {
            System.setIn(new ByteArrayInputStream(gzip(utf8(CSV))));
            assertThat(Samples.summary(Pairworth.read(Path.of("-")))).isEqualTo(MEANING);
        } finally {
            System.setIn(before);
        }
    }

    @Test
    void aKeyThatFirstAppearsLateStillCounts() throws IOException {
        String game = "{\"home\": \"P\", \"away\": \"Q\", \"result\": \"H\"";
        assertThat(Samples.summary(read(utf8((game + "}\n").repeat(2000) + game + ", \"neutral\": true}"))))
                .isEqualTo("P>Q P>Q@P*2000");
    }

    @Test
    void anEncodingThatIsAssumedIsSaidAndCanBeGiven() throws IOException {
        byte[] polish = "winner,loser\nŁódź,P\n".getBytes("windows-1250");
        assertThat(read(polish).reading().notices())
                .singleElement()
                .asString()
                .contains("line 2", "Windows-1252", "--encoding");
        ReadOptions options = ReadOptions.defaults().withEncoding(Charset.forName("windows-1250"));
        assertThat(Pairworth.read(folder.resolve("data"), options).objects()).contains("Łódź");
    }

    @Test
    void aWorkbookWithNotesTablesNumbersAndDates() throws IOException {
        Path file = Files.write(folder.resolve("book.xlsx"), workbook("Games"));
        Comparisons data = Pairworth.read(file);
        assertThat(Samples.summary(data)).isEqualTo(MEANING);
        assertThat(data.get(0).covariates()).containsEntry("date", "2024-03-04");
        assertThat(Pairworth.readObjects(file).names()).containsExactly("Zoë");
        assertThat(Samples.summary(read(gzip(workbook("Games"))))).isEqualTo(MEANING);
    }

    @Test
    void severalSheetsOfComparisonsNeedAChoice() throws IOException {
        Path file = Files.write(folder.resolve("book.xlsx"), workbook("2023", "2024"));
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContainingAll("'2023' and '2024'", "--sheet");
        assertThatThrownBy(() -> Pairworth.read(file, ReadOptions.defaults().withSheet("2025")))
                .hasMessageContaining("no sheet '2025'");
        assertThat(Pairworth.read(file, ReadOptions.defaults().withSheet("2024"))
                        .reading()
                        .source())
                .endsWith("sheet '2024'");
    }

    @Test
    void aTableGetsTheSameCare() throws IOException {
        Path file = Files.write(
                folder.resolve("objects"),
                gzip("\ufeffSizes\r\n\r\nSize ; Team \r\n1,5;ZOË\r\n2.000,25; 007\r\n;;\r\n"
                        .getBytes(StandardCharsets.UTF_16LE)));
        Table table = read(utf8(CSV)).withObjects(Pairworth.readObjects(file)).objectTable();
        assertThat(Stream.of("Zoë", "007")
                        .map(name -> table.columns().get("Size").number(table.row(name))))
                .containsExactly(1.5, 2000.25);
    }

    static Stream<Arguments> unreadable() throws IOException {
        ByteArrayOutputStream mixed = new ByteArrayOutputStream();
        mixed.write(utf8(CSV));
        mixed.write("Zoë,007,tie\n".getBytes(StandardCharsets.ISO_8859_1));
        return Stream.of(
                Arguments.of("there is nothing in it", new byte[0]),
                Arguments.of(
                        "no comparisons to work from. Skipped: 1 unanswered", utf8("first,second,outcome\nP,Q,\n")),
                Arguments.of("line 5: this line is not UTF-8", mixed.toByteArray()),
                Arguments.of("line 5: this is not a text file", utf8(CSV + "\0\0")),
                Arguments.of("an old .xls workbook", HexFormat.of().parseHex("d0cf11e0a1b11ae1")),
                Arguments.of("damaged or cut short", Arrays.copyOf(gzip(utf8(CSV)), 40)),
                Arguments.of("damaged or cut short", Arrays.copyOf(workbook("Games"), 900)),
                Arguments.of("line 2: this is not well-formed JSON", utf8(RECORDS[0] + "\n{\"first\": \"P\", ")),
                Arguments.of("the key 'first' twice", utf8("{\"first\": \"P\", \"first\": \"Q\"}")),
                Arguments.of("nested more than 100 deep", utf8("{\"a\": " + "[".repeat(5000))),
                Arguments.of("line 1: there are more than 20,000 columns", utf8("a,".repeat(30_000))),
                Arguments.of(
                        "line 5: this row has more than 10,000,000 characters",
                        gzip(utf8(CSV + "x".repeat(11_000_000)))));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("unreadable")
    void whatCannotBeReadIsExplained(String message, byte[] bytes) {
        assertThatThrownBy(() -> read(bytes)).isInstanceOf(InputException.class).hasMessageContaining(message);
    }

    private static byte[] workbook(String... sheets) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Notes").value(0, 0, "Collected in spring");
            Worksheet objects = book.newWorksheet("Teams");
            objects.value(0, 0, "team");
            objects.value(0, 1, "size");
            objects.value(1, 0, "Zoë");
            for (String name : sheets) {
                Worksheet sheet = book.newWorksheet(name);
                sheet.value(0, 1, "Results");
                List<String> lines = CSV.lines().toList();
                for (int r = 0; r < lines.size(); r++) {
                    for (int c = 0; c < 3; c++) {
                        sheet.value(r + 2, c + 1, lines.get(r).split(",")[c]);
                    }
                }
                sheet.value(2, 4, "Date");
                sheet.value(3, 4, LocalDate.of(2024, 3, 4));
                sheet.style(3, 4).format("dd/mm/yyyy").set();
                sheet.value(4, 1, 86.1);
                sheet.style(4, 1).format("0.00").set();
                sheet.value(5, 2, 7);
                sheet.style(5, 2).format("000").set();
            }
        }
        return bytes.toByteArray();
    }

    private Comparisons read(byte[] bytes) throws IOException {
        return Pairworth.read(Files.write(folder.resolve("data"), bytes));
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    @Test
    void aTableWithoutAKnownKeyIsKeyedByItsNamesOrItsFirstColumn(@TempDir Path scratch) throws IOException {
        assertThat(Pairworth.readObjects(Samples.write(scratch, "size,name / 1,P"))
                        .names())
                .containsExactly("P");
        assertThat(Pairworth.readObjects(Samples.write(scratch, "tree,size / P,1"))
                        .names())
                .containsExactly("P");
    }
}
