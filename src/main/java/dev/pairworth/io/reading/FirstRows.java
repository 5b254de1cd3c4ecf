package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The first rows of a sheet, column by column, as the layouts see them when they propose readings. */
final class FirstRows {
    private final Header header;
    private final ReadOptions options;
    private final List<Remedy> flags;
    private final List<Field> fields;
    private @Nullable List<Lineup> lineups;

    FirstRows(Header header, ReadOptions options, List<Remedy> flags) {
        this.header = header;
        this.options = options;
        this.flags = flags;
        // Files that were joined repeat their header.
        List<Line> rows = header.sheet().sample();
        List<String> top = flags.isEmpty() ? header.names() : rows.get(0).texts();
        List<Line> lines = header.sample().stream()
                .filter(line -> line.equals(rows.get(0)) || !line.texts().equals(top))
                .toList();
        boolean headed = options.hasHeader() && flags.isEmpty();
        fields = IntStream.range(0, header.size())
                .mapToObj(c -> new Field(header, c, lines, headed))
                .toList();
    }

    /** The first rows of a sheet, which are taken to have no header if that is itself a row of data. */
    static FirstRows of(Header header, ReadOptions options) {
        boolean named =
                header.sheet().kind() == Sheet.Kind.PGN || header.sheet().kind() == Sheet.Kind.PARQUET;
        if (options.hasHeader() && !named) {
            FirstRows bare = new FirstRows(Header.absent(header.sheet()), options, List.of(Flag.NO_HEADER.any()));
            if (bare.beginsWithData()) {
                return bare;
            }
        }
        return new FirstRows(header, options, List.of());
    }

    /**
     * Whether the first row's sides, or most of its cells, come again. A verdict may repeat a header, so one cell
     * proves nothing.
     */
    private boolean beginsWithData() {
        return 2
                                * fields.stream()
                                        .filter(field -> recurs(field.cell(0), List.of(field)))
                                        .count()
                        > fields.size()
                || lineups().stream()
                        .map(lineup -> lineup.fields().subList(0, 2))
                        .anyMatch(two -> two.stream().anyMatch(field -> recurs(field.cell(0), two)));
    }

    private boolean recurs(String cell, List<Field> among) {
        return !cell.isEmpty()
                && among.stream()
                        .anyMatch(field -> IntStream.range(1, rows())
                                .anyMatch(row -> field.cell(row).equals(cell)));
    }

    /** The flags that every reading of these rows needs. */
    List<Remedy> flags() {
        return flags;
    }

    List<Field> fields() {
        return fields;
    }

    int rows() {
        return fields.isEmpty() ? 0 : fields.get(0).rows();
    }

    /** The sets of columns that name a row's sides or alternatives, the likeliest first. */
    List<Lineup> lineups() {
        if (lineups == null) {
            List<Field> named = Stream.of(Role.FIRST, Role.SECOND)
                    .flatMap(role -> in(options, role).stream())
                    .toList();
            lineups = named.size() == 2 ? List.of(Lineup.of(named)) : Stocks.lineups(this);
        }
        return lineups;
    }

    /** The columns that the user gave a role. */
    List<Field> given(Role role) {
        return in(options, role);
    }

    /** The columns that some options give a role, as far as they exist. */
    List<Field> in(ReadOptions given, Role role) {
        try {
            String names = given.columns().getOrDefault(role, ReadOptions.NONE);
            return names.equals(ReadOptions.NONE)
                    ? List.of()
                    : Arrays.stream(header.allNamed(names, role.flag()))
                            .mapToObj(fields::get)
                            .toList();
        } catch (InputException noSuchColumn) {
            return List.of();
        }
    }

    Remedy flag(Role role, List<Field> columns) {
        return role.set(header.spelled(columns.stream().map(Field::index).toList()));
    }

    Remedy flag(Role role, Field column) {
        return flag(role, List.of(column));
    }

    String quoted(Field field) {
        return header.quoted(field.index());
    }
}
