package dev.pairworth.io.sheet;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Warns where two stray quotes make one value of several rows, which is valid CSV. */
final class StrayQuotes {
    /** A value with one line break is suspected only if it is shorter than this, since prose has commas too. */
    private static final int LONGEST_NAME = 100;

    private static final int MOST_WARNINGS = 5;

    private final Input input;
    private final char delimiter;
    private @Nullable Line previous;

    StrayQuotes(Input input, char delimiter) {
        this.input = input;
        this.delimiter = delimiter;
    }

    /** Passes on each row, and null after the last. Only a row that took several lines is looked at. */
    @Nullable
    Line watch(@Nullable Line next) {
        Line row = previous;
        if (row != null
                && (next == null || next.number() > row.number() + 1)
                && input.warnings().size() < MOST_WARNINGS) {
            IntStream.range(0, row.cells().size())
                    .filter(c -> holdsRows(row, c))
                    .findFirst()
                    .ifPresent(c -> input.warnings()
                            .add(input.name() + ", line " + row.number()
                                    + ": a quote that opens here closes on line "
                                    + (row.number() + row.raw(c).lines().count() - 1)
                                    + ", so what look like rows were read as one value."
                                    + " Remove the two quotes if they are strays."));
        }
        previous = next;
        return next;
    }

    /** Whether the row's lines would each be a whole row without the quotes around this cell. */
    private boolean holdsRows(Line row, int column) {
        long[] marks = row.raw(column)
                .lines()
                .mapToLong(part -> part.chars().filter(c -> c == delimiter).count())
                .toArray();
        if (marks.length < 2 || row.cells().size() < 2) {
            return false;
        }
        marks[0] += column;
        marks[marks.length - 1] += row.cells().size() - 1 - column;
        // Quotes in different columns leave the row with another width than its lines have.
        return Arrays.stream(marks).allMatch(count -> count == marks[0])
                && (marks.length > 2
                        ? marks[0] > 0
                        : marks[0] == row.cells().size() - 1 && row.raw(column).length() < LONGEST_NAME);
    }
}
