package dev.pairworth.json;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A typed view of the maps and lists that jackson-jr reads, which starts a third of a second sooner than
 * jackson-databind. Asking it for what it lacks raises {@link IllegalArgumentException}.
 */
public record JsonValue(@Nullable Object value) {
    public static JsonValue read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new JsonValue(JSON.std.anyFrom(in));
        }
    }

    /** One field of a file's object, without reading further than that. */
    public static JsonValue readField(Path file, String name) throws IOException {
        try (InputStream in = Files.newInputStream(file);
                JsonParser parser = JSON.std.createParser(in)) {
            parser.nextToken();
            for (String field = parser.nextFieldName(); field != null; field = parser.nextFieldName()) {
                parser.nextToken();
                if (field.equals(name)) {
                    return new JsonValue(JSON.std.anyFrom(parser));
                }
                parser.skipChildren();
            }
            return new JsonValue(null);
        }
    }

    /** A field; one that is absent is null. */
    public JsonValue get(String name) {
        return new JsonValue(value instanceof Map<?, ?> fields ? fields.get(name) : null);
    }

    public <T> Map<String, T> fields(Function<JsonValue, T> convert) {
        Map<String, T> fields = new LinkedHashMap<>();
        ((Map<?, ?>) as(Map.class))
                .forEach((name, field) -> fields.put((String) name, convert.apply(new JsonValue(field))));
        return fields;
    }

    public <T> List<T> list(Function<JsonValue, T> convert) {
        return ((List<?>) as(List.class))
                .stream().map(item -> convert.apply(new JsonValue(item))).toList();
    }

    public String text() {
        return as(String.class);
    }

    /** This value, unless it is null or absent. */
    public Optional<JsonValue> present() {
        return value == null ? Optional.empty() : Optional.of(this);
    }

    /** Null stands for NaN. */
    public double number() {
        return value == null ? Double.NaN : as(Number.class).doubleValue();
    }

    public long whole() {
        return as(Number.class).longValue();
    }

    public int integer() {
        return as(Number.class).intValue();
    }

    public boolean truth() {
        return as(Boolean.class);
    }

    private <T> T as(Class<T> type) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException("a field is missing or of the wrong kind");
        }
        return type.cast(value);
    }
}
