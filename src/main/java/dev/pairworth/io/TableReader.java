package dev.pairworth.io;

import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Table;
import dev.pairworth.io.layout.TableLayout;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.reading.Layouts;
import dev.pairworth.io.sheet.Book;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Texts;
import java.nio.file.Path;
import java.util.List;

/** Reads a table of objects or of judges. */
public final class TableReader {
    private TableReader() {}

    public static Table objects(Path file, ReadOptions options) {
        return read(file, options, "objects", Vocabulary.OBJECT);
    }

    public static Table judges(Path file, ReadOptions options) {
        return read(file, options, "judges", Vocabulary.JUDGE);
    }

    private static Table read(Path file, ReadOptions options, String kind, List<String> keys) {
        // The sheet and the delimiter that were given are those of the comparisons.
        ReadOptions general =
                options.encoding().map(ReadOptions.defaults()::withEncoding).orElse(ReadOptions.defaults());
        return Book.read(file, general, book -> {
            Sheet sheet = choose(file, book.sheets(), kind, keys);
            return TableLayout.keyed(sheet, keys)
                    .orElseGet(() -> TableLayout.unkeyed(sheet))
                    .read(options);
        });
    }

    private static Sheet choose(Path file, List<Sheet> sheets, String kind, List<String> keys) {
        List<Sheet> named = sheets.stream()
                .filter(sheet -> sheets.size() == 1 || Texts.key(sheet.name()).equals(kind))
                .toList();
        List<Sheet> fitting = !named.isEmpty()
                ? named
                : sheets.stream()
                        .filter(sheet -> TableLayout.keyed(sheet, keys).isPresent()
                                && !Layouts.holdsPairs(sheet, ReadOptions.defaults()))
                        .toList();
        if (fitting.size() != 1) {
            throw InputException.at(
                    file.toString(),
                    0,
                    "it is not clear which sheet describes the " + kind + ". Call that sheet '" + kind + "'.");
        }
        return fitting.get(0);
    }
}
