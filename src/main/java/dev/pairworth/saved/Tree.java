package dev.pairworth.saved;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A JSON value that was read whole. Asking it for what it lacks raises {@link IllegalArgumentException}. */
record Tree(@Nullable Object value) {
    static Tree read(Path file) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(Files.newInputStream(file))) {
            json.nextToken();
            return read(json);
        }
    }

    /** The value that begins at the parser's current token. */
    static Tree read(JsonParser json) throws IOException {
        JsonToken token = json.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, Tree> fields = new LinkedHashMap<>();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                fields.put(name, read(json));
            }
            return new Tree(fields);
        }
        if (token == JsonToken.START_ARRAY) {
            List<Tree> items = new ArrayList<>();
            while (json.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(json));
            }
            return new Tree(items);
        }
        return new Tree(
                token == null || token == JsonToken.VALUE_NULL
                        ? null
                        : token.isNumeric() ? json.getNumberValue() : json.getText());
    }

    /** A field; one that is absent is null. */
    Tree get(String name) {
        return value instanceof Map<?, ?> fields && fields.get(name) instanceof Tree field ? field : new Tree(null);
    }

    <T> Map<String, T> fields(Function<Tree, T> convert) {
        Map<String, T> fields = new LinkedHashMap<>();
        ((Map<?, ?>) as(Map.class)).forEach((name, field) -> fields.put((String) name, convert.apply((Tree) field)));
        return fields;
    }

    <T> List<T> list(Function<Tree, T> convert) {
        return ((List<?>) as(List.class))
                .stream().map(item -> convert.apply((Tree) item)).toList();
    }

    String text() {
        return as(String.class);
    }

    @Nullable
    String textOrNull() {
        return value == null ? null : text();
    }

    /** Null stands for NaN. */
    double number() {
        return value == null ? Double.NaN : as(Number.class).doubleValue();
    }

    long whole() {
        return as(Number.class).longValue();
    }

    int integer() {
        return as(Number.class).intValue();
    }

    boolean truth() {
        return Boolean.parseBoolean(text());
    }

    <E extends Enum<E>> E keyword(Class<E> type) {
        return Enum.valueOf(type, text().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    private <T> T as(Class<T> type) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("a field is missing or of the wrong kind");
        }
        return type.cast(value);
    }
}
