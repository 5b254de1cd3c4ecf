package dev.pairworth.io.sheet;

import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What must be known of a shard's sheet to match its columns with another's.
 *
 * @param row the header's place among the rows; -1 if there is none
 * @param names the header's cells, after an empty one if the rows begin with R's row names
 */
record Heading(
        String sheet, Sheet.Kind kind, char delimiter, List<String> nested, int row, long line, List<String> names) {
    /** A name in any letter case, and which of the columns with that name it is. */
    record Key(String name, int occurrence) {
        /**
         * Whether the column is neither unnamed nor a data frame's row numbers, which only some shards may have kept.
         */
        boolean isNamed() {
            return !name.isEmpty() && !name.startsWith("__index_level_");
        }
    }

    /** The header is the first row that has the expected columns, or else the first that is as wide as most. */
    static Heading of(Sheet sheet, boolean headed, Set<Key> expected) {
        List<Line> rows = sheet.sample();
        int row = 0;
        if (sheet.kind() == Sheet.Kind.PREFLIB || !headed) {
            row = -1;
        } else if (sheet.kind() == Sheet.Kind.TEXT || sheet.kind() == Sheet.Kind.WORKBOOK) {
            int usual = rows.stream().mapToInt(Line::width).sorted().toArray()[rows.size() / 2];
            int titles = Math.min(rows.size(), Limits.TITLE_ROWS + 1);
            row = IntStream.concat(
                            IntStream.range(0, titles)
                                    .filter(r -> !expected.isEmpty()
                                            && named(keys(rows.get(r).texts())).equals(expected)),
                            IntStream.range(0, titles)
                                    .filter(r -> rows.get(r).width() >= usual || hasRowNames(rows, r)))
                    .findFirst()
                    .orElse(0);
            row = expected.isEmpty() && isData(rows, row) ? -1 : row;
        }
        List<String> names = new ArrayList<>(row < 0 ? List.of() : rows.get(row).texts());
        if (row >= 0 && sheet.kind() == Sheet.Kind.TEXT && hasRowNames(rows, row)) {
            names.add(0, "");
        }
        return new Heading(
                sheet.name(),
                sheet.kind(),
                sheet.delimiter(),
                sheet.nested(),
                row,
                rows.get(Math.max(row, 0)).number(),
                names);
    }

    private static boolean hasRowNames(List<Line> rows, int header) {
        int size = rows.get(header).cells().size();
        List<Line> below = rows.subList(header + 1, rows.size());
        return size > 1
                && below.stream().anyMatch(row -> row.width() > size)
                && below.stream()
                        .allMatch(row ->
                                row.cells().size() == size + 1 && row.text(0).matches("\\d+"));
    }

    /** A row of data is a ranking, or its texts all recur below it, or most do so in their own columns. */
    private static boolean isData(List<Line> rows, int row) {
        List<String> cells = rows.get(row).texts();
        List<List<String>> below = rows.stream()
                .skip(row + 1L)
                .map(Line::texts)
                .filter(other -> !other.equals(cells))
                .toList();
        Set<String> all = below.stream().flatMap(List::stream).collect(Collectors.toSet());
        long inOwnColumn = IntStream.range(0, cells.size())
                .filter(c -> !cells.get(c).isEmpty()
                        && below.stream()
                                .anyMatch(other ->
                                        c < other.size() && other.get(c).equals(cells.get(c))))
                .count();
        boolean ranking = cells.stream().anyMatch(cell -> cell.contains(">"))
                && (all.isEmpty() || all.stream().anyMatch(cell -> cell.contains(">")));
        return ranking || all.containsAll(cells) || 2 * inOwnColumn > cells.size();
    }

    List<Key> keys() {
        return keys(names);
    }

    Set<Key> named() {
        return named(keys());
    }

    static List<Key> keys(List<String> names) {
        Map<String, Integer> seen = new HashMap<>();
        List<Key> keys = new ArrayList<>();
        for (String name : names) {
            keys.add(new Key(Texts.fold(name), seen.merge(Texts.fold(name), 1, Integer::sum)));
        }
        return keys;
    }

    private static Set<Key> named(List<Key> keys) {
        return keys.stream().filter(Key::isNamed).collect(Collectors.toSet());
    }
}
