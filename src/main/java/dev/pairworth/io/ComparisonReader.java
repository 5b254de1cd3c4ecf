package dev.pairworth.io;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.layout.Layouts;
import dev.pairworth.io.ranking.Rankings;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Reads a file of comparisons; docs/input.md describes the forms. */
public final class ComparisonReader {
    private ComparisonReader() {}

    public static Comparisons read(Path file, ReadOptions options) {
        return read(List.of(file), options);
    }

    /** Several files, or the files of a folder, are one data set. */
    public static Comparisons read(List<Path> files, ReadOptions options) {
        long start = System.nanoTime();
        return Book.read(files, options, book -> {
            Sheet sheet = choose(book.name(), book.sheets(), options);
            return layout(book, sheet, options).read(new ArrayList<>(book.notices()), start);
        });
    }

    /** Rankings are looked for only where no pairs are found, unless the options or the file say that it holds them. */
    private static Layout layout(Book book, Sheet sheet, ReadOptions options) {
        boolean declared = Rankings.areDeclared(sheet, options);
        Optional<Layout> rankings = declared ? Rankings.find(sheet, options) : Optional.empty();
        if (rankings.isPresent()) {
            return rankings.get();
        }
        try {
            Layout pairs = Layouts.of(sheet, options);
            return (notices, start) -> {
                Idle.notice(Rankings.flags(options), "the file holds pairs").ifPresent(notices::add);
                try {
                    return pairs.read(notices, start);
                } catch (InputException e) {
                    // Two of three options pass for sides until a verdict names the third.
                    if (declared || !Rankings.areEvident(sheet, options)) {
                        throw e;
                    }
                    return Rankings.find(book.again(sheet), options)
                            .orElseThrow(() -> e)
                            .read(book.notices(), start);
                }
            };
        } catch (InputException e) {
            return (declared ? rankings : Rankings.find(sheet, options)).orElseThrow(() -> e);
        }
    }

    private static Sheet choose(String source, List<Sheet> sheets, ReadOptions options) {
        List<Sheet> fitting = sheets.stream()
                .filter(sheet -> sheets.size() > 1 && Layouts.holdsComparisons(sheet, options))
                .toList();
        if (fitting.isEmpty() && sheets.size() > 1) {
            fitting = sheets.stream()
                    .filter(sheet -> Rankings.areIn(sheet, options))
                    .toList();
        }
        if (fitting.size() > 1) {
            throw InputException.at(
                            source,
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
