package dev.pairworth.io;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.reading.Readings;
import dev.pairworth.io.sheet.Book;
import java.nio.file.Path;
import java.util.List;

/** Reads a file of comparisons; docs/reference/input.md describes the forms. */
public final class ComparisonReader {
    private ComparisonReader() {}

    public static Comparisons read(Path file, ReadOptions options) {
        return read(List.of(file), options);
    }

    /** Several files, or the files of a folder, are one data set. */
    public static Comparisons read(List<Path> files, ReadOptions options) {
        long start = System.nanoTime();
        return Book.read(files, options, book -> Readings.read(book, options, start));
    }
}
