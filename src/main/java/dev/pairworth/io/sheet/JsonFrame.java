package dev.pairworth.io.sheet;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pairworth.data.Memory;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads a table that is one JSON object without records, as pandas writes with the orientations columns, index and
 * split, or as a list for each column. It must be held in memory, since a row's values lie far apart.
 */
final class JsonFrame {
    private static final int BYTES_PER_CELL = 120;

    private final Input input;
    private final JsonText text;

    /**
     * The values, by the outer key and the inner one, which in a list is the place. A value that is no list has one
     * item.
     */
    private final Map<String, Map<String, List<String>>> parts = new LinkedHashMap<>();

    private final Set<String> lists = new HashSet<>();
    private int scalars;
    private long cells;

    private JsonFrame(Input input, JsonText text) {
        this.input = input;
        this.text = text;
    }

    /** None if the object is one record. */
    static Optional<Sheet> sheet(Input input, JsonText text) {
        return text.guarded(new JsonFrame(input, text)::read);
    }

    private Optional<Sheet> read() throws IOException {
        JsonParser json = text.parser();
        json.nextToken();
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            JsonToken token = json.nextToken();
            if (token.isScalarValue()) {
                scalars++;
                continue;
            }
            Map<String, List<String>> part = new LinkedHashMap<>();
            parts.put(name, part);
            if (token == JsonToken.START_ARRAY) {
                lists.add(name);
            }
            while (!json.nextToken().isStructEnd()) {
                String key = token == JsonToken.START_ARRAY ? Integer.toString(part.size()) : json.currentName();
                if (token != JsonToken.START_ARRAY) {
                    json.nextToken();
                }
                part.put(key, items(json));
            }
        }
        return lists.containsAll(List.of("columns", "data"))
                ? Optional.of(split())
                : scalars > 0 || parts.size() < 2 ? Optional.empty() : Optional.of(keyed());
    }

    private List<String> items(JsonParser json) throws IOException {
        List<String> items = new ArrayList<>(1);
        boolean listed = json.currentToken() == JsonToken.START_ARRAY;
        for (boolean first = true; listed ? json.nextToken() != JsonToken.END_ARRAY : first; first = false) {
            items.add(text.value());
            if (++cells % 4096 == 0) {
                Memory.require(
                        (double) cells * BYTES_PER_CELL
                                + 2.0 * json.currentLocation().getCharOffset(),
                        input.name() + ", which is not a list of records,",
                        "write it as JSON Lines or CSV");
            }
        }
        return items;
    }

    private Sheet split() {
        return sheet(
                part("columns").values().stream()
                        .map(name -> String.join(" ", name))
                        .toList(),
                part("data").values().stream());
    }

    private Sheet keyed() {
        Set<String> inner = parts.values().stream()
                .flatMap(part -> part.keySet().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
        if (!Collections.disjoint(inner, parts.keySet()) && lists.isEmpty()) {
            throw input.error(
                    0,
                    "this looks like a matrix as nested objects, which does not say whether the"
                            + " outer or the inner name won. Give it as CSV, with the winners as its rows.");
        }
        boolean pairs = lists.stream()
                                .filter(name -> part(name).values().stream().allMatch(items -> items.size() > 1))
                                .count()
                        > 1
                && lists.size() < 5;
        if (pairs || lists.stream().anyMatch(name -> part(name).size() != inner.size())) {
            throw input.error(
                    0,
                    "this object holds the separate lists "
                            + Words.and(
                                    parts.keySet().stream().map(Words::quote).toList())
                            + ", as of names, pairs of indices and counts, which Pairworth does not read."
                            + " Give a record for each pair, with the two names and their wins and ties.");
        }
        boolean byColumn = !lists.isEmpty()
                || inner.stream().allMatch(key -> key.matches("\\d+"))
                || (inner.size() > parts.size() && !parts.keySet().stream().allMatch(key -> key.matches("\\d+")));
        List<String> header = List.copyOf(byColumn ? parts.keySet() : inner);
        return sheet(
                header,
                (byColumn ? inner : parts.keySet())
                        .stream()
                                .map(row -> header.stream()
                                        .map(column -> byColumn ? cell(column, row) : cell(row, column))
                                        .toList()));
    }

    private String cell(String outer, String inner) {
        List<String> items = part(outer).getOrDefault(inner, List.of());
        return items.size() == 1 ? items.get(0) : "";
    }

    private Map<String, List<String>> part(String name) {
        return Objects.requireNonNull(parts.get(name));
    }

    /** Rows are numbered as in the table's CSV file. */
    private Sheet sheet(List<String> header, Stream<List<String>> rows) {
        if (header.size() > Limits.COLUMNS) {
            throw Limits.tooManyColumns(input.name(), 0);
        }
        Iterator<List<String>> each = rows.iterator();
        AtomicLong line = new AtomicLong(1);
        return Sheet.headed(
                input,
                "",
                Sheet.Kind.JSON,
                header,
                () -> each.hasNext() ? new Line(line.incrementAndGet(), each.next()) : null);
    }
}
