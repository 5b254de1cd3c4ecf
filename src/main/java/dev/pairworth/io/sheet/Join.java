package dev.pairworth.io.sheet;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.text.Lines;
import dev.pairworth.text.Words;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * How one sheet of each shard goes into a joint sheet. Columns are matched by name, and have the first shard's order.
 */
final class Join {
    private final List<String> files = new ArrayList<>();
    private final List<Heading> headings = new ArrayList<>();
    private final Map<Heading.Key, String> columns = new LinkedHashMap<>();
    private Optional<InputException> flaw = Optional.empty();

    Join(String file, Heading first) {
        add(file, first);
    }

    /** Adds the next shard's sheet with the first one's name, or its only one. */
    void add(String file, List<Sheet> sheets) {
        Heading first = headings.get(0);
        Optional<Sheet> same = sheets.stream()
                .filter(sheet -> sheets.size() == 1 || sheet.name().equals(first.sheet()))
                .findFirst();
        if (same.isEmpty()) {
            refuse(InputException.at(
                    file,
                    0,
                    "it is not clear which of its sheets goes with " + files.get(0)
                            + ". Give the sheets one name, or choose them by number with ",
                    Flag.SHEET.any(),
                    "."));
        }
        add(file, Heading.of(same.orElse(sheets.get(0)), first.row() >= 0, first.named()));
    }

    private void add(String file, Heading heading) {
        files.add(file);
        headings.add(heading);
        List<Heading.Key> keys = heading.keys();
        for (int c = 0; c < keys.size(); c++) {
            if (headings.size() == 1 || keys.get(c).isNamed()) {
                columns.putIfAbsent(keys.get(c), heading.names().get(c));
            }
        }
    }

    /** Why the sheets are not one data set, if they are not. JSON may leave keys out, and a game any tags. */
    Optional<InputException> check() {
        boolean sparse = headings.stream().allMatch(heading -> heading.kind() == Sheet.Kind.JSON);
        Heading model = sparse
                ? Collections.max(
                        headings,
                        Comparator.comparingInt(heading -> heading.names().size()))
                : headings.get(0);
        String other = files.get(headings.indexOf(model));
        for (int f = 0; f < files.size(); f++) {
            Heading own = headings.get(f);
            List<String> more = beyond(own, model);
            List<String> fewer = sparse ? List.of() : beyond(model, own);
            if (own.kind() != model.kind() && (standsAlone(own) || standsAlone(model))) {
                refuse(InputException.at(
                        files.get(f),
                        0,
                        "this is another kind of file than " + other
                                + ". Convert each with 'pairworth read FILE --csv', or read them apart."));
            } else if (own.kind() != Sheet.Kind.PGN && !(more.isEmpty() && fewer.isEmpty())) {
                refuse(mismatch(f, other, more, sparse ? beyond(model, own) : fewer));
            }
        }
        return flaw;
    }

    private InputException mismatch(int file, String other, List<String> more, List<String> fewer) {
        List<String> differences = new ArrayList<>();
        if (!fewer.isEmpty()) {
            differences.add("lacks " + Words.and(fewer));
        }
        if (!more.isEmpty()) {
            differences.add("has " + Words.and(more));
        }
        return InputException.at(
                files.get(file),
                headings.get(file).line(),
                "its columns are not those of " + other + ": it " + String.join(", and ", differences)
                        + ". Give the files of a data set the same header, or leave this one out.");
    }

    private static boolean standsAlone(Heading heading) {
        return heading.kind() == Sheet.Kind.PGN || heading.kind() == Sheet.Kind.PREFLIB;
    }

    private static List<String> beyond(Heading one, Heading other) {
        List<Heading.Key> keys = one.keys();
        Set<Heading.Key> known = other.named();
        return IntStream.range(0, keys.size())
                .filter(c -> keys.get(c).isNamed() && !known.contains(keys.get(c)))
                .mapToObj(c -> Words.quote(one.names().get(c)))
                .toList();
    }

    private void refuse(InputException error) {
        flaw = flaw.or(() -> Optional.of(error));
    }

    /** A notice of the first shard that leaves out some keys of JSON, since their cells are then empty. */
    Optional<String> notice() {
        Heading widest = Collections.max(
                headings, Comparator.comparingInt(heading -> heading.names().size()));
        return IntStream.range(0, files.size())
                .filter(f -> headings.get(f).kind() == Sheet.Kind.JSON
                        && !beyond(widest, headings.get(f)).isEmpty())
                .mapToObj(f -> "No record of " + files.get(f) + " has " + Words.and(beyond(widest, headings.get(f)))
                        + ", which other files have. Those cells were taken to be empty.")
                .findFirst();
    }

    List<Heading> headings() {
        return headings;
    }

    /** The first shard's header, with the columns that only others have. */
    Line header(Line own) {
        return columns.size() == headings.get(0).names().size()
                ? own
                : new Line(own.number(), List.copyOf(columns.values()));
    }

    /** Puts a shard's rows in the joint sheet's columns. Cells beyond its header stay beyond, to be refused there. */
    UnaryOperator<Line> rowsOf(int file) {
        List<Heading.Key> keys = headings.get(file).keys();
        if (keys.equals(List.copyOf(columns.keySet()))) {
            return file == 0 ? line -> line : line -> new Line(Lines.of(file, line.number()), line.cells());
        }
        Map<Heading.Key, Integer> places = new HashMap<>();
        keys.forEach(key -> places.put(key, places.size()));
        int[] from = columns.keySet().stream()
                .mapToInt(key -> places.getOrDefault(key, -1))
                .toArray();
        return line -> new Line(Lines.of(file, line.number()), new AbstractList<>() {
            @Override
            public String get(int column) {
                return line.raw(column < from.length ? from[column] : column - from.length + keys.size());
            }

            @Override
            public int size() {
                return from.length + Math.max(0, line.cells().size() - keys.size());
            }
        });
    }
}
