package dev.pairworth.io;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.layout.Layouts;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Reads a file of comparisons; docs/input.md describes the forms. */
public final class ComparisonReader {
    private ComparisonReader() {}

    public static Comparisons read(Path file, ReadOptions options) {
        long start = System.nanoTime();
        return Book.read(
                file,
                options,
                book -> Layouts.of(choose(file, book.sheets(), options), options)
                        .read(new ArrayList<>(book.notices()), start));
    }

    private static Sheet choose(Path file, List<Sheet> sheets, ReadOptions options) {
        List<Sheet> fitting = sheets.stream()
                .filter(sheet -> sheets.size() > 1 && Layouts.holdsComparisons(sheet, options))
                .toList();
        if (fitting.size() > 1) {
            throw InputException.at(
                            file.toString(),
                            0,
                            (sheets.get(0).kind() == Sheet.Kind.JSON ? "the lists " : "the sheets ")
                                    + Words.and(fitting.stream()
                                            .map(sheet -> Words.quote(sheet.name()))
                                            .toList()) + " all hold comparisons. Choose one with --sheet.")
                    .advising(Flag.SHEET.any());
        }
        // Where none fits, the largest gives the most useful error.
        return fitting.isEmpty()
                ? Collections.max(
                        sheets, Comparator.comparingInt(sheet -> sheet.sample().size()))
                : fitting.get(0);
    }
}
