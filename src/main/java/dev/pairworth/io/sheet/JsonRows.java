package dev.pairworth.io.sheet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonStreamContext;
import com.fasterxml.jackson.core.JsonToken;
import dev.pairworth.data.Names;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Reads JSON Lines, an array of records, or the arrays of records anywhere within one object. Records are arrays, or
 * objects whose keys become the header. A nested value goes by its path, such as score.ft, and each of a pair by its
 * number too.
 */
final class JsonRows {
    /** Nested values beyond these are passed over, since an object's keys may be ids. */
    private static final int MAX_DEPTH = 3;

    private static final int MAX_NESTED = 200;
    private static final int MAX_LISTS = 20;

    /** The columns of one list of records, and what it has besides. */
    private static final class Columns {
        final Map<String, Integer> places = new LinkedHashMap<>();
        final Set<String> passedOver = new LinkedHashSet<>();
        long nested;
    }

    private final Input input;
    private final JsonText text;
    private final JsonParser json;

    /** The columns of each list of records, by its path, which is "" for records at the top. */
    private final Map<String, Columns> lists = new LinkedHashMap<>();

    private JsonRows(Input input, JsonText.Source source) throws IOException {
        this.input = input;
        text = new JsonText(input, source);
        json = text.parser();
    }

    /** A first pass finds every key, since a record may leave some out. */
    static List<Sheet> sheets(Input input, JsonText.Source source, Optional<String> wanted) throws IOException {
        JsonRows survey = new JsonRows(input, source);
        boolean single = survey.text.guarded(() -> Optional.of(survey.survey())).orElseThrow();
        List<String> inner = survey.lists.keySet().stream()
                .filter(path -> single && !path.isEmpty())
                .toList();
        Optional<Sheet> frame =
                single && inner.isEmpty() ? JsonFrame.sheet(input, new JsonText(input, source)) : Optional.empty();
        if (frame.isPresent()) {
            return List.of(frame.get());
        }
        List<Sheet> sheets = new ArrayList<>();
        for (String path : inner.size() < 2 || wanted.isEmpty()
                ? inner
                : List.of(inner.get(Names.indexOf(wanted.get(), inner, "list")))) {
            sheets.add(new JsonRows(input, source).sheet(path, inner.size() > 1, survey.columns(path)));
        }
        // One comparison alone may hold lists too, as of messages.
        if (inner.isEmpty() || (inner.size() > 1 && wanted.isEmpty())) {
            sheets.add(new JsonRows(input, source).sheet("", false, survey.columns("")));
        }
        return sheets;
    }

    private Sheet sheet(String path, boolean named, Columns columns) {
        return Sheet.headed(
                        input,
                        named ? path : "",
                        Sheet.Kind.JSON,
                        List.copyOf(columns.places.keySet()),
                        () -> text.guarded(() -> next(path, columns)).orElse(null))
                .passingOver(columns.passedOver);
    }

    private Columns columns(String path) {
        return lists.computeIfAbsent(path, absent -> new Columns());
    }

    /** Returns whether the file is one object. */
    private boolean survey() throws IOException {
        long records = 0;
        boolean listed = false;
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            listed |= token == JsonToken.START_ARRAY;
            if (token == JsonToken.START_OBJECT) {
                note("", records++ == 0 && !listed);
            }
        }
        return records == 1 && !listed;
    }

    private void note(String path, boolean seeksLists) throws IOException {
        Columns columns = columns(path);
        fields(
                "",
                0,
                (key, depth, value) -> {
                    if (!columns.places.containsKey(key) && (depth == 0 || columns.nested++ < MAX_NESTED)) {
                        columns.places.put(key, columns.places.size());
                    }
                    if (columns.places.size() - Math.min(columns.nested, MAX_NESTED) > Limits.COLUMNS) {
                        throw Limits.tooManyColumns(input.name(), text.line());
                    }
                },
                key -> {
                    String inner = path.isEmpty() ? key : path + "." + key;
                    if (columns.passedOver.size() < MAX_NESTED) {
                        columns.passedOver.add(key);
                    }
                    if (seeksLists && (lists.containsKey(inner) || lists.size() <= MAX_LISTS)) {
                        note(inner, true);
                    } else {
                        json.skipChildren();
                    }
                });
    }

    private interface Cells {
        void accept(String key, int depth, String value);
    }

    /** Takes a record in a list, on whose start the parser stands. */
    private interface WinLossRecords {
        void accept(String key) throws IOException;
    }

    private void fields(String prefix, int depth, Cells cells, WinLossRecords records) throws IOException {
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token == JsonToken.START_OBJECT && depth < MAX_DEPTH) {
                fields(prefix + name + ".", depth + 1, cells, records);
            } else if (token == JsonToken.START_ARRAY) {
                items(prefix + name, depth + 1, cells, records);
            } else {
                cells.accept(prefix + name, depth, text.value());
            }
        }
    }

    /** Two values, as a score or two sides are, count together as "2-0" and each alone. */
    private void items(String key, int depth, Cells cells, WinLossRecords records) throws IOException {
        List<String> values = new ArrayList<>();
        boolean numbers = true;
        long count = 0;
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken(), count++) {
            numbers &= token.isNumeric();
            if (token == JsonToken.START_OBJECT) {
                records.accept(key);
            } else if (token.isScalarValue() && count < 2) {
                values.add(text.value());
            } else {
                json.skipChildren();
            }
        }
        if (count == 2 && values.size() == 2) {
            if (numbers) {
                cells.accept(key, depth, values.get(0) + "-" + values.get(1));
            }
            cells.accept(key + ".1", depth, values.get(0));
            cells.accept(key + ".2", depth, values.get(1));
        }
    }

    private Optional<Line> next(String path, Columns columns) throws IOException {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            JsonStreamContext within = json.getParsingContext();
            if (token == JsonToken.START_OBJECT
                    && (path.isEmpty()
                            || (within.getParent().inArray()
                                    && pathTo(within.getParent()).equals(path)))) {
                return Optional.of(object(columns));
            }
            if (token.isScalarValue() && path.isEmpty()) {
                if (!columns.places.isEmpty() || !within.inArray()) {
                    throw input.error(
                            text.line(), Words.quote(json.getText()) + " stands where a record should. Remove it.");
                }
                return Optional.of(array());
            }
        }
        return Optional.empty();
    }

    private static String pathTo(JsonStreamContext context) {
        String above = context.inRoot() ? "" : pathTo(context.getParent());
        return !context.inObject() ? above : (above.isEmpty() ? "" : above + ".") + context.getCurrentName();
    }

    private Line object(Columns columns) throws IOException {
        long line = text.line();
        String[] cells = new String[columns.places.size()];
        fields(
                "",
                0,
                (key, depth, value) -> {
                    Integer column = columns.places.get(key);
                    if (column != null && cells[column] != null && depth == 0) {
                        throw input.error(
                                text.line(), "this record has the key " + Words.quote(key) + " twice. Keep one.");
                    }
                    if (column != null && cells[column] == null) {
                        cells[column] = value;
                    }
                },
                key -> json.skipChildren());
        Arrays.setAll(cells, column -> Objects.requireNonNullElse(cells[column], ""));
        return new Line(line, Arrays.asList(cells));
    }

    /** The parser stands on the array's first value. */
    private Line array() throws IOException {
        long line = text.line();
        List<String> cells = new ArrayList<>();
        do {
            cells.add(text.value());
            if (cells.size() > Limits.COLUMNS) {
                throw Limits.tooManyColumns(input.name(), line);
            }
        } while (json.nextToken() != JsonToken.END_ARRAY);
        return new Line(line, cells);
    }
}
