package dev.pairworth.io.sheet;

import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Recognises PrefLib's files of orders, whose lines have no columns. */
final class PrefLibLines {
    private static final Pattern CURRENT = Pattern.compile("\\s*+(?:#.*+\\s++){0,20}# ?(?:DATA TYPE:"
            + " *(?:soc|soi|toc|toi)\\b|NUMBER ALTERNATIVES:|ALTERNATIVE NAME \\d)");
    private static final Pattern TOTALS = Pattern.compile("\\d+ *, *\\d+ *, *\\d+");
    /** A delimiter that no text has. */
    private static final char UNIT_SEPARATOR = 0x1f;

    private PrefLibLines() {}

    /** The old format has the number of objects, a line for each, numbered from 0 or 1, and three totals. */
    static boolean begins(String preview) {
        if (CURRENT.matcher(preview).lookingAt()) {
            return true;
        }
        String first = preview.stripLeading().lines().findFirst().orElse("").strip();
        if (!first.matches("[1-9]\\d{0,5}")) {
            return false;
        }
        int objects = Integer.parseInt(first);
        List<String> lines = preview.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        int shift = lines.size() > 1 && lines.get(1).startsWith("0,") ? 1 : 0;
        return lines.size() > 3
                && IntStream.range(1, Math.min(objects + 1, lines.size() - 1))
                        .allMatch(k -> lines.get(k).startsWith((k - shift) + ","))
                && (lines.size() <= objects + 1
                        || TOTALS.matcher(lines.get(objects + 1)).matches());
    }

    static Sheet sheet(Input input, Reader reader) {
        return DelimitedRows.sheet(input, reader, UNIT_SEPARATOR, Sheet.Kind.PREFLIB);
    }
}
