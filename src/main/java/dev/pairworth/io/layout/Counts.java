package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Limits;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;

/** Reads columns that count comparisons. */
public record Counts(Header header, NumberStyle style) {
    public static Counts of(Header header, ReadOptions options, int... columns) {
        List<String> values = Arrays.stream(columns)
                .boxed()
                .flatMap(column -> header.values(column).stream())
                .distinct()
                .toList();
        return new Counts(header, new NumberStyle(values, header.sheet(), options, true));
    }

    /** The count in a cell, or NaN if there is none. */
    public double at(Line line, int column) {
        double count = style.number(header, line, column);
        if (count < 0 || count > Limits.COUNT) {
            throw header.sheet()
                    .error(
                            line.number(),
                            Words.quote(line.text(column)) + " under " + header.quoted(column)
                                    + " cannot be a count, which runs from 0 to " + Words.number(Limits.COUNT)
                                    + ". Correct it.");
        }
        return count;
    }
}
