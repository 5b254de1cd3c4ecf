package dev.pairworth.io.sheet;

import dev.pairworth.text.Texts;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of a sheet.
 *
 * @param number the line of the file on which it begins, or its row in a workbook
 */
public record Line(long number, List<String> cells) {
    /** A cell as it stands in the file; empty beyond the row's end, or for a column of -1. */
    public String raw(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    public String text(int column) {
        return Texts.clean(raw(column));
    }

    /** A row may read its cells only when asked, and only until the next row comes. This one can be kept. */
    public Line lasting() {
        return new Line(number, List.copyOf(cells));
    }

    /** The number of cells up to the last that holds anything. */
    public int width() {
        int width = cells.size();
        while (width > 0 && text(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public List<String> texts() {
        return IntStream.range(0, width()).mapToObj(this::text).toList();
    }
}
