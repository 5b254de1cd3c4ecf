package dev.pairworth.io.layout;

import dev.pairworth.data.InputException;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row taken as the names of a sheet's columns, with the rows under it. */
public final class Header {

    private final Sheet sheet;
    private final int index;
    private final List<String> names;
    private final List<String> keys;
    private final Map<String, Integer> columnByKey = new HashMap<>();

    private Header(Sheet sheet, int index, List<String> names) {
        this.sheet = sheet;
        this.index = index;
        this.names = List.copyOf(names);
        keys = names.stream().map(Texts::key).toList();
        for (int c = 0; c < keys.size(); c++) {
            columnByKey.putIfAbsent(keys.get(c), c);
        }
    }

    /** The rows that could be the header, from the top. */
    public static List<Header> candidates(Sheet sheet) {
        return among(
                        sheet,
                        0,
                        sheet.kind() == Sheet.Kind.PGN || sheet.kind() == Sheet.Kind.PARQUET
                                ? 1
                                : Limits.TITLE_ROWS + 1)
                .toList();
    }

    static Stream<Header> among(Sheet sheet, int from, int to) {
        return IntStream.range(from, Math.min(to, sheet.sample().size())).mapToObj(index -> at(sheet, index));
    }

    /** The first row that is as wide as most rows are: the header, if no names are known to look for. */
    public static Header likeliest(Sheet sheet) {
        int[] widths = sheet.sample().stream().mapToInt(Line::width).sorted().toArray();
        List<Header> candidates = candidates(sheet);
        return candidates.stream()
                .filter(header -> header.size() >= widths[widths.length / 2])
                .findFirst()
                .orElse(candidates.get(0));
    }

    /** For a file without a header: the columns are called by their numbers. */
    public static Header absent(Sheet sheet) {
        return numbered(sheet, "column ");
    }

    static Header numbered(Sheet sheet, String prefix) {
        int width = sheet.sample().stream().mapToInt(Line::width).max().orElse(0);
        return new Header(
                sheet,
                -1,
                IntStream.rangeClosed(1, width).mapToObj(c -> prefix + c).toList());
    }

    private static Header at(Sheet sheet, int index) {
        Line line = sheet.sample().get(index);
        List<String> names = new ArrayList<>(line.texts());
        List<Line> below = sheet.sample().subList(index + 1, sheet.sample().size());
        // R's write.table gives its row names no header.
        boolean rowNames = sheet.delimiter() != '\0'
                && below.size() > 1
                && below.stream()
                        .allMatch(row -> row.cells().size() == line.cells().size() + 1)
                && below.stream().anyMatch(row -> row.width() > names.size())
                && below.stream().allMatch(row -> row.text(0).matches("\\d+") || names.contains(row.text(0)))
                && below.stream().map(row -> row.text(0)).distinct().count() == below.size();
        if (rowNames) {
            names.add(0, "");
        }
        return new Header(sheet, index, names);
    }

    public Sheet sheet() {
        return sheet;
    }

    public int size() {
        return names.size();
    }

    public List<String> names() {
        return names;
    }

    public String name(int column) {
        return names.get(column);
    }

    public String quoted(int column) {
        return index < 0 ? name(column) : name(column).isEmpty() ? "column " + (column + 1) : Words.quote(name(column));
    }

    public String key(int column) {
        return keys.get(column);
    }

    /** The column with this key, or -1. */
    public int withKey(String key) {
        return key.isEmpty() ? -1 : columnByKey.getOrDefault(key, -1);
    }

    /** The column with the earliest of these keys that the test allows, or -1. */
    public int find(List<String> wanted, IntPredicate allowed) {
        return wanted.stream()
                .mapToInt(this::withKey)
                .filter(c -> c >= 0 && allowed.test(c))
                .findFirst()
                .orElse(-1);
    }

    /** The column that a flag names, by header or by number. Only a number tells two of one name apart. */
    int named(String name, String flag) {
        int column = names.contains(name) ? names.indexOf(name) : withKey(Texts.key(name));
        if (column < 0 && name.matches("0*[1-9]\\d{0,4}") && Integer.parseInt(name) <= size()) {
            return Integer.parseInt(name) - 1;
        }
        if (column < 0) {
            throw error(flag + " names " + Words.quote(name) + ", but there is no such column. "
                    + Spelling.suggest(name, names));
        }
        requireUnique(column);
        return column;
    }

    /** The same, or the several that it names with plus signs between them. */
    public int[] allNamed(String names, String flag) {
        boolean several = names.contains("+") && !this.names.contains(names) && withKey(Texts.key(names)) < 0;
        return (several ? Stream.of(names.split("\\+", -1)) : Stream.of(names))
                .mapToInt(name -> named(name.strip(), flag))
                .toArray();
    }

    public boolean isUnique(int column) {
        return name(column).isEmpty()
                || names.stream().filter(name(column)::equalsIgnoreCase).count() == 1;
    }

    /** Refuses a column that has a twin, since either could be meant. */
    public void requireUnique(int column) {
        if (!isUnique(column)) {
            throw error("there are two columns called " + quoted(column)
                    + ". Rename or remove one, or give its number to a flag.");
        }
    }

    /** The first rows under the header. */
    public List<Line> sample() {
        return sheet.sample().subList(index + 1, sheet.sample().size());
    }

    /** What a column holds in the first rows, without the empty cells. */
    public List<String> values(int column) {
        return sample().stream()
                .map(line -> line.text(column))
                .filter(text -> !text.isEmpty())
                .toList();
    }

    /** Whether the first rows hold something in a column, and nothing but what passes. */
    public boolean holdsOnly(int column, Predicate<String> test) {
        List<String> values =
                values(column).stream().filter(text -> !Numbers.isMissing(text)).toList();
        return !values.isEmpty() && values.stream().allMatch(test);
    }

    public boolean holdsNumbers(int column) {
        return holdsOnly(column, text -> !Double.isNaN(Coding.number(text)));
    }

    /** Reads every row under the header, but not a repeat of it, as where files were joined. */
    public void read(Consumer<Line> action) {
        List<String> own = index < 0 || sheet.kind() == Sheet.Kind.PARQUET
                ? List.of()
                : sheet.sample().get(index).texts();
        int padded = index < 0
                ? size()
                : Math.max(size(), sheet.sample().get(index).cells().size());
        // Under a header with empty cells at its end there may be notes; a workbook's cells cannot slip sideways.
        int allowed = sheet.delimiter() == '\0' ? Integer.MAX_VALUE : padded;
        sheet.read(index + 1, line -> {
            if (line.cells().size() > allowed && line.width() > allowed) {
                throw sheet.error(
                        line.number(),
                        "this row has " + Words.count(line.width(), "value") + " for " + Words.count(size(), "column")
                                + ", the last being " + Words.quote(line.text(line.width() - 1))
                                + ". Put quotes around a value that holds the delimiter, or give the column a header.");
            }
            if (own.isEmpty()
                    || !line.text(own.size() - 1).equals(own.get(own.size() - 1))
                    || !line.texts().equals(own)) {
                action.accept(line);
            }
        });
    }

    /** Whether any rows stand above it. */
    boolean followsTitle() {
        return index > 0;
    }

    public long line() {
        return sheet.sample().get(Math.max(index, 0)).number();
    }

    public InputException error(String message) {
        return sheet.error(line(), message);
    }
}
