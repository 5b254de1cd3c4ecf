package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;

/** How large a file may be. Each limit is above what real files need; docs/reference/input.md lists them. */
public final class Limits {
    public static final int LINE_LENGTH = 10_000_000;
    public static final int COLUMNS = 20_000;
    public static final int NESTING = 100;
    public static final long UNPACKED_BYTES = 8L << 30;
    public static final long UNPACKED_WORKBOOK_BYTES = 1L << 30;
    public static final int UNPACKED_PAGE_BYTES = 1 << 30;
    public static final int TITLE_ROWS = 30;
    public static final int OBJECTS = 1_000_000;
    public static final double COUNT = 1e12;

    private Limits() {}

    static InputException tooManyColumns(String source, long line) {
        return InputException.at(
                source,
                line,
                "there are more than " + Words.count(COLUMNS, "column")
                        + ". Give one row for each comparison instead.");
    }
}
