package dev.pairworth.text;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** A table, which prints aligned for a terminal and can also go on a page. {@link Columns} builds it. */
public final class TextTable implements Part {
    /**
     * One cell.
     *
     * @param key what it sorts by; NaN for its text
     * @param shade from -1 to 1 where it is coloured by its value, and otherwise NaN
     */
    public record Cell(String text, double key, double shade) {
        public Cell {
            text = Words.printable(text);
        }

        public static Cell of(String text) {
            return new Cell(text, Double.NaN, Double.NaN);
        }

        public static Cell of(String text, double key) {
            return new Cell(text, key, Double.NaN);
        }
    }

    /** A column, whose first cell is its header. */
    record Column(boolean left, List<Cell> cells) {}

    private final List<Column> columns;

    TextTable(List<Column> columns) {
        this.columns = List.copyOf(columns);
    }

    /** The header, and then the other rows. */
    public List<List<Cell>> rows() {
        return IntStream.range(0, columns.get(0).cells().size())
                .mapToObj(r ->
                        columns.stream().map(column -> column.cells().get(r)).toList())
                .toList();
    }

    public boolean isLeftAligned(int column) {
        return columns.get(column).left();
    }

    @Override
    public String toString() {
        int[] widths = columns.stream()
                .mapToInt(column -> column.cells().stream()
                        .mapToInt(cell -> width(cell.text()))
                        .max()
                        .orElse(0))
                .toArray();
        StringBuilder text = new StringBuilder();
        for (List<Cell> row : rows()) {
            StringJoiner line = new StringJoiner("  ");
            for (int c = 0; c < widths.length; c++) {
                String cell = row.get(c).text();
                String padding = " ".repeat(widths[c] - width(cell));
                line.add(isLeftAligned(c) ? cell + padding : padding + cell);
            }
            text.append(line.toString().stripTrailing()).append('\n');
        }
        return text.toString();
    }

    /** East Asian characters and emoji take two cells of a terminal, and combining marks none. */
    private static int width(String text) {
        return text.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
                .sum();
    }

    private static boolean isWide(int c) {
        return (c >= 0x2E80 && c <= 0xA4CF)
                || (c >= 0xAC00 && c <= 0xD7A3)
                || (c >= 0xFF01 && c <= 0xFF60)
                || c >= 0x1F300;
    }
}
