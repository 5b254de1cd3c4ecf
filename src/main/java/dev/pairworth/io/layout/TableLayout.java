package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Table;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A row for each object or judge: its name, and its covariates. */
public record TableLayout(Header header, int key) {
    /** The layout under the first header that has one of these keys, if there is one. */
    public static Optional<TableLayout> keyed(Sheet sheet, List<String> keys) {
        Header likeliest = Header.likeliest(sheet);
        return Header.candidates(sheet).stream()
                .filter(header -> header.size() > 1 && header.line() <= likeliest.line())
                .map(header -> new TableLayout(header, header.find(keys, column -> true)))
                .filter(layout -> layout.key() >= 0)
                .findFirst();
    }

    /** Keyed by a column called name or id, or by a data frame's index, or else by the first that holds anything. */
    public static TableLayout unkeyed(Sheet sheet) {
        Header header = Header.likeliest(sheet);
        int named = header.find(Vocabulary.ROW_NAME, column -> true);
        int first = IntStream.range(0, header.size())
                .filter(c -> !header.values(c).isEmpty())
                .findFirst()
                .orElse(0);
        int index = sheet.index().map(header.names()::indexOf).orElse(-1);
        // Filtering a frame leaves its row numbers as an index without a name.
        boolean rowNumbers = index >= 0
                && header.name(index).startsWith("__index_level_")
                && header.holdsNumbers(index)
                && Set.copyOf(header.values(first)).size() == header.sample().size()
                && !header.holdsOnly(first, text -> text.matches("-?\\d+\\.\\d+"));
        return new TableLayout(header, named >= 0 ? named : index >= 0 && !rowNumbers ? index : first);
    }

    public Table read(ReadOptions options) {
        List<Kept> columns = IntStream.range(0, header.size())
                .filter(c -> c != key && !header.name(c).isEmpty())
                .mapToObj(c -> new Kept(header.name(c), c))
                .toList();
        header.requireUnique(key);
        columns.forEach(column -> header.requireUnique(column.column()));
        List<Map.Entry<String, Line>> rows = new ArrayList<>();
        header.read(line -> {
            if (line.text(key).isEmpty()) {
                throw header.sheet()
                        .error(
                                line.number(),
                                "this row has no name under " + header.quoted(key) + ". Add it, or remove the row.");
            }
            rows.add(Map.entry(line.text(key), line.lasting()));
        });
        return table(header, columns, rows, options);
    }

    static Table table(Header header, List<Kept> columns, List<Map.Entry<String, Line>> rows, ReadOptions options) {
        List<NumberStyle> styles = columns.stream()
                .map(column -> new NumberStyle(
                        rows.stream()
                                .map(row -> row.getValue().text(column.column()))
                                .distinct()
                                .toList(),
                        header.sheet(),
                        options,
                        false))
                .toList();
        Table.Builder table = Table.builder(
                header.sheet().source(), columns.stream().map(Kept::name).toList());
        for (Map.Entry<String, Line> row : rows) {
            Line line = row.getValue();
            table.addAt(
                    line.number(),
                    row.getKey(),
                    IntStream.range(0, columns.size())
                            .mapToObj(c ->
                                    styles.get(c).plain(line.text(columns.get(c).column())))
                            .toList());
        }
        return table.build();
    }
}
