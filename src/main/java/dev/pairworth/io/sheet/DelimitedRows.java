package dev.pairworth.io.sheet;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import dev.pairworth.data.InputException;
import dev.pairworth.text.Words;
import java.io.Reader;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads text whose columns are separated by a character, or by runs of spaces. */
final class DelimitedRows {
    /**
     * The delimiters, in order of preference where several split the rows equally evenly: names hold commas more often
     * than tabs.
     */
    private static final String CANDIDATES = "\t;,|";

    private static final Pattern DECLARED = Pattern.compile("\"?sep=(.)\"?[\r\n]", Pattern.CASE_INSENSITIVE);
    private static final Pattern LINE_IN_MESSAGE = Pattern.compile("line (\\d+)");

    private static final int PREVIEW_ROWS = 200;

    private DelimitedRows() {}

    /** The delimiter that gives the most rows of one width. */
    static char detect(String preview) {
        Matcher declared = DECLARED.matcher(preview);
        if (declared.lookingAt() && !declared.group(1).equals("\"")) {
            return declared.group(1).charAt(0);
        }
        char best = ',';
        long bestRows = 0;
        for (int i = 0; i < CANDIDATES.length(); i++) {
            long rows = evenRows(preview, CANDIDATES.charAt(i));
            if (rows > bestRows) {
                best = CANDIDATES.charAt(i);
                bestRows = rows;
            }
        }
        // Spaces are part of so many names that they must do far better.
        return evenRows(preview, ' ') > 2 * bestRows ? ' ' : best;
    }

    private static long evenRows(String preview, char delimiter) {
        Map<Integer, Long> rowsByWidth = new HashMap<>();
        preview.lines().filter(line -> !line.isBlank()).limit(PREVIEW_ROWS).forEach(line -> {
            // A quoted stretch counts as one letter, and so does an opening quote that this line does not close.
            String bare = line.replaceAll("\"[^\"]*+\"?", "q");
            int width = delimiter == ' '
                    ? bare.strip().split(" +", -1).length
                    : 1 + (int) bare.chars().filter(c -> c == delimiter).count();
            rowsByWidth.merge(width, width > 1 ? 1L : 0L, Long::sum);
        });
        return rowsByWidth.values().stream().max(Long::compare).orElse(0L);
    }

    static Sheet sheet(Input input, Reader reader, char delimiter) {
        return sheet(input, reader, delimiter, Sheet.Kind.TEXT);
    }

    static Sheet sheet(Input input, Reader reader, char delimiter, Sheet.Kind kind) {

        Iterator<Line> records = CsvReader.builder()
                .fieldSeparator(delimiter)
                .commentCharacter('\0')
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowUnclosedQuote(false)
                .trimWhitespacesAroundQuotes(delimiter != ' ')
                .maxBufferSize(Limits.LINE_LENGTH + 1)
                .build(new LineHandler(input, delimiter == ' '), reader)
                .iterator();
        StrayQuotes quotes = new StrayQuotes(input, delimiter);
        return new Sheet(input, input.name(), "", kind, delimiter, () -> {
            try {
                return quotes.watch(records.hasNext() ? records.next() : null);
            } catch (CsvParseException e) {
                throw explain(input, e);
            }
        });
    }

    private static InputException explain(Input input, CsvParseException e) {
        if (e.getCause() instanceof InputException own) {
            return own;
        }
        String message = e.getMessage() + " " + e.getCause();
        Matcher number = LINE_IN_MESSAGE.matcher(message);
        long line = number.find() ? Long.parseLong(number.group(1)) : 1;

        if (message.contains("maximum") || message.contains("exceed")) {
            return tooLong(input, line);
        }
        return input.error(
                line,
                "a quoted value in this row is not closed properly."
                        + " Put quotes around the whole value, and double any quote inside it.");
    }

    static InputException tooLong(Input input, long line) {
        return input.error(
                line,
                "this row has more than " + Words.count(Limits.LINE_LENGTH, "character")
                        + ". Look for a quote that is never closed, or drop the columns of long text.");
    }
}
