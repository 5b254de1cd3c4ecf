package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Awkward;
import dev.pairworth.testing.Journey;
import dev.pairworth.testing.Specimen;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of data and every example model, under awkward names, through every command of a saved fit. */
@Tag("statistical")
class AwkwardNamesSweepTest {
    private static final List<String> OBJECTS = List.of("-p, q", "[r] \"s\"", "1.0", "話題");

    /** In a model file, colons and equals signs are syntax. */
    private static final List<String> COLUMNS =
            List.of("grade", "size, cm", "x[1]", "7", "-y \"z\"", "größe", "worth", "@t");

    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[\\w.]+");
    private static final Pattern WORD = Pattern.compile("[\\w.]+");

    @TempDir
    Path folder;

    private final Map<String, String> names = new HashMap<>();

    /** The sets of levels take turns, so that each kind meets all of them. */
    static Stream<Arguments> files() {
        return Stream.of(Awkward.values())
                .flatMap(kind -> IntStream.range(0, (kind.hasColumn() ? Awkward.COLUMNS : Awkward.LEVELS).size())
                        .filter(k -> kind.suits(Awkward.COLUMNS.get(k), levels(kind, k)))
                        .mapToObj(k -> Arguments.of(kind, Awkward.COLUMNS.get(k), levels(kind, k))));
    }

    private static List<String> levels(Awkward kind, int turn) {
        return Awkward.LEVELS.get((turn + kind.ordinal()) % Awkward.LEVELS.size());
    }

    static Stream<Specimen> examples() throws IOException {
        return Specimen.all().filter(each -> each.toString().endsWith(".yaml"));
    }

    @ParameterizedTest(name = "{0} {1} {2}")
    @MethodSource("files")
    void everyKindOfData(Awkward kind, String column, List<String> levels) {
        kind.travel(folder, column, levels);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void everyExampleModel(Specimen example) throws IOException {
        Comparisons data = example.data(1);
        rename(data.objects(), OBJECTS);
        rename(data.judges(), Awkward.LEVELS.stream().flatMap(List::stream).toList());
        rename(
                example.model().covariates().stream()
                        .filter(name -> !List.of("object", "judge", "order", "members", "home", "date")
                                .contains(name))
                        .toList(),
                COLUMNS);
        List<String> reading = new ArrayList<>(data.teams().isPresent() ? List.of("--teams", "+") : List.of());
        reading.addAll(table("object", data.objectTable()));
        reading.addAll(table("judge", data.judgeTable()));
        StringWriter csv = new StringWriter();
        Pairworth.writeCsv(data, csv);
        Path file = write("data", csv.toString().lines().map(line -> Stream.of(line.split(",", -1))));
        Path model = Files.writeString(folder.resolve("model.yaml"), yaml(example));
        Fit fit = new Journey(file, reading, List.of("--model", model.toString()), List.of()).travel();
        assertThat(fit.setup().data().objects()).containsExactlyInAnyOrderElementsOf(OBJECTS);
    }

    private void rename(List<String> plain, List<String> awkward) {
        IntStream.range(0, Math.min(plain.size(), awkward.size()))
                .forEach(k -> names.put(plain.get(k), awkward.get(k)));
    }

    private String renamed(String text) {
        return WORD.matcher(text)
                .replaceAll(word -> Matcher.quoteReplacement(names.getOrDefault(word.group(), word.group())));
    }

    /** The nodes keep their own names. */
    private String yaml(Specimen example) {
        return example.model()
                .toYaml()
                .lines()
                .map(line -> line.startsWith("  ")
                        ? line.substring(0, line.indexOf(':'))
                                + TOKEN.matcher(line.substring(line.indexOf(':')))
                                        .replaceAll(token -> Matcher.quoteReplacement(quoted(token.group())))
                        : line)
                .collect(Collectors.joining("\n"));
    }

    private String quoted(String token) {
        String bare = token.replace("\"", "");
        return renamed(bare).equals(bare) ? token : '"' + renamed(bare).replace("\"", "\\\"") + '"';
    }

    /** The flag that names it. */
    private List<String> table(String key, Table table) {
        if (table.columns().isEmpty()) {
            return List.of();
        }
        Stream<String> header = Stream.concat(Stream.of(key), table.columns().keySet().stream());
        Stream<Stream<String>> rows = table.names().stream()
                .map(name -> Stream.concat(
                        Stream.of(name), table.columns().values().stream().map(each -> each.text(table.row(name)))));
        return List.of(
                "--" + key + "s",
                write(key, Stream.concat(Stream.of(header), rows)).toString());
    }

    private Path write(String name, Stream<Stream<String>> rows) {
        return Journey.write(
                folder.resolve(name + ".csv"),
                rows.map(row -> row.map(this::renamed).toList()).toList());
    }
}
