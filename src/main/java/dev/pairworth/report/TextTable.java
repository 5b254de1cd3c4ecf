package dev.pairworth.report;

import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;

/** Columns of text, aligned for a terminal. */
final class TextTable {
    private final String alignment;
    private final List<List<String>> rows = new ArrayList<>();

    /** The alignment has an 'l' or an 'r' for each column. Any but the first is left out if its header is empty. */
    TextTable(String alignment, List<String> header) {
        this.alignment = alignment;
        add(header);
    }

    void add(List<String> cells) {
        rows.add(cells.stream().map(Words::printable).toList());
    }

    @Override
    public String toString() {
        int[] widths = new int[rows.get(0).size()];
        Arrays.setAll(
                widths,
                c -> rows.stream().mapToInt(row -> width(row.get(c))).max().orElse(0));
        StringBuilder text = new StringBuilder();
        for (List<String> row : rows) {
            StringJoiner line = new StringJoiner("  ");
            for (int c = 0; c < widths.length; c++) {
                if (c > 0 && rows.get(0).get(c).isEmpty()) {
                    continue;
                }
                String padding = " ".repeat(widths[c] - width(row.get(c)));
                line.add(alignment.charAt(c) == 'l' ? row.get(c) + padding : padding + row.get(c));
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
