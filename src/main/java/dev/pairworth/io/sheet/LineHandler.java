package dev.pairworth.io.sheet;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import java.util.ArrayList;
import java.util.List;

/** Makes lines of the parser's fields, within the limits, and with no record between the two. */
final class LineHandler extends AbstractBaseCsvCallbackHandler<Line> {
    private final Input input;
    private final boolean spaced;
    private List<String> cells = new ArrayList<>();
    private long size;

    /** If the columns are spaced, the nothing between two spaces is no cell. */
    LineHandler(Input input, boolean spaced) {
        this.input = input;
        this.spaced = spaced;
    }

    @Override
    protected void handleBegin(long line) {
        cells = new ArrayList<>(cells.size());
        size = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        size += length;
        if (size > Limits.LINE_LENGTH) {
            throw DelimitedRows.tooLong(input, getStartingLineNumber());
        }
        if (spaced && !quoted && length == 0) {
            return;
        }
        if (cells.size() == Limits.COLUMNS) {
            throw Limits.tooManyColumns(input.name(), getStartingLineNumber());
        }
        cells.add(new String(buffer, offset, length));
    }

    @Override
    protected Line buildRecord() {
        return new Line(getStartingLineNumber(), cells);
    }
}
