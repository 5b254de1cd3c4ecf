package dev.pairworth.io.sheet;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads JSON Lines, an array of records, or one object that wraps such an array. Records are objects, whose keys become
 * the header, or arrays. Numbers keep their spelling, and nested values count as empty.
 */
final class JsonRows {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
            .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .enable(JsonReadFeature.ALLOW_YAML_COMMENTS)
            .disable(StreamReadFeature.AUTO_CLOSE_SOURCE)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Limits.NESTING)
                    .maxStringLength(Limits.LINE_LENGTH)
                    .build())
            .build();

    private final Input input;
    private final JsonParser json;
    /** The keys of the records, or of the wrapped arrays' records, by the name of the array; "" for none. */
    private final Map<String, Map<String, Integer>> keys = new LinkedHashMap<>();

    private JsonRows(Input input, Reader reader) throws IOException {
        this.input = input;
        json = FACTORY.createParser(reader);
    }

    /** The first reader serves to find every key, since a record may leave some out. */
    static Sheet sheet(Input input, Reader first, Reader second) throws IOException {
        JsonRows survey = new JsonRows(input, first);
        String wrapper = survey.guarded(survey::findKeys).orElse("");
        Map<String, Integer> columns = survey.keys.getOrDefault(wrapper, Map.of());
        JsonRows rows = new JsonRows(input, second);
        Deque<Line> header = new ArrayDeque<>(List.of(new Line(1, List.copyOf(columns.keySet()))));
        return new Sheet(
                input,
                input.name(),
                "",
                '\0',
                () -> header.isEmpty()
                        ? rows.guarded(() -> rows.next(wrapper, columns)).orElse(null)
                        : header.pop());
    }

    /** Returns the name of the wrapped array, if that is what the file holds. */
    private Optional<String> findKeys() throws IOException {
        long records = 0;
        boolean listed = false;
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            listed |= token == JsonToken.START_ARRAY;
            if (token == JsonToken.START_OBJECT) {
                noteKeys("", records++ == 0 && !listed);
            }
        }
        List<String> wrapped =
                keys.keySet().stream().filter(name -> !name.isEmpty()).toList();
        if (records == 1
                && wrapped.size() > 1
                && keys.getOrDefault("", Map.of()).size() < wrapped.size() + 2) {
            throw input.error(
                    1,
                    "this object holds several lists: " + Words.and(wrapped)
                            + ". Give one of them as a file of its own.");
        }
        return records == 1 && wrapped.size() == 1 ? Optional.of(wrapped.get(0)) : Optional.empty();
    }

    private void noteKeys(String owner, boolean mayWrap) throws IOException {
        Map<String, Integer> known = keys.computeIfAbsent(owner, name -> new LinkedHashMap<>());
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            known.putIfAbsent(key, known.size());
            if (known.size() > Limits.COLUMNS) {
                throw Limits.tooManyColumns(input.name(), line());
            }
            if (json.nextToken() != JsonToken.START_ARRAY || !mayWrap) {
                json.skipChildren();
                continue;
            }
            while (json.nextToken() != JsonToken.END_ARRAY) {
                if (json.currentToken() == JsonToken.START_OBJECT) {
                    noteKeys(key, false);
                }
                json.skipChildren();
            }
        }
    }

    private Optional<Line> next(String wrapper, Map<String, Integer> columns) throws IOException {
        for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
            if (!wrapper.isEmpty()
                    && json.getParsingContext().inObject()
                    && json.getParsingContext().getNestingDepth() == 1) {
                if (token == JsonToken.FIELD_NAME && !json.currentName().equals(wrapper)) {
                    json.nextToken();
                    json.skipChildren();
                }
            } else if (token == JsonToken.START_OBJECT) {
                return Optional.of(object(columns));
            } else if (token.isScalarValue()
                    && columns.isEmpty()
                    && json.getParsingContext().inArray()) {
                return Optional.of(array());
            } else if (token.isScalarValue()) {
                throw input.error(line(), Words.quote(json.getText()) + " stands where a record should. Remove it.");
            }
        }
        return Optional.empty();
    }

    private Line object(Map<String, Integer> columns) throws IOException {
        long line = line();
        String[] cells = new String[columns.size()];
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            int column = Objects.requireNonNull(columns.get(key));
            if (cells[column] != null) {
                throw input.error(line(), "this record has the key " + Words.quote(key) + " twice. Keep one.");
            }
            json.nextToken();
            cells[column] = value();
        }
        Arrays.setAll(cells, column -> Objects.requireNonNullElse(cells[column], ""));
        return new Line(line, Arrays.asList(cells));
    }

    /** The parser stands on the array's first value. */
    private Line array() throws IOException {
        long line = line();
        List<String> cells = new ArrayList<>();
        do {
            cells.add(value());
            if (cells.size() > Limits.COLUMNS) {
                throw Limits.tooManyColumns(input.name(), line);
            }
        } while (json.nextToken() != JsonToken.END_ARRAY);
        return new Line(line, cells);
    }

    private String value() throws IOException {
        JsonToken token = json.currentToken();
        boolean missing = !token.isScalarValue()
                || token == JsonToken.VALUE_NULL
                || (token.isNumeric() && json.getText().equals("NaN"));
        json.skipChildren();
        return missing ? "" : json.getText();
    }

    private long line() {
        return json.currentTokenLocation().getLineNr();
    }

    private interface Step<T> {
        Optional<T> take() throws IOException;
    }

    private <T> Optional<T> guarded(Step<T> step) {
        try {
            return step.take();
        } catch (StreamConstraintsException e) {
            throw input.error(
                    line(),
                    "this is nested more than " + Limits.NESTING
                            + " deep, or holds a value that is too long. Keep only the keys that the comparisons need.");
        } catch (JacksonException e) {
            String cause = e.getOriginalMessage().replaceAll("(?s)(: | \\(start marker| \\(not recognized).*", "");
            throw input.error(
                    json.currentLocation().getLineNr(),
                    "this is not well-formed JSON: " + cause
                            + ". Check its quotes, commas and brackets, and that the file is whole.");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
