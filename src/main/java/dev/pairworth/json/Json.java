package dev.pairworth.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.pairworth.text.JsonEscapes;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object under construction. Values are texts, numbers, booleans, enums, null, optionals, iterables, maps and
 * other such objects.
 */
public final class Json {
    /** The version of the layout of Pairworth's JSON. */
    public static final int FORMAT = 1;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** An object that begins with the format. */
    public static Json versioned() {
        return new Json().put("format", FORMAT);
    }

    /** Adds the fields of another object. */
    public Json putAll(Json other) {
        fields.putAll(other.fields);
        return this;
    }

    /** Adds an array with an element for each item. */
    public <T> Json put(String name, Collection<T> items, Function<T, Object> element) {
        return put(name, items.stream().map(element).toList());
    }

    public Json put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    public void write(Writer out) {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                .withArrayEmptySeparator("")
                .withObjectEmptySeparator(""));
        layout.indentObjectsWith(new DefaultIndenter("  ", "\n"));
        layout.indentArraysWith(new DefaultIndenter("  ", "\n"));
        try (JsonGenerator generator = new JsonFactory().createGenerator(out).setCharacterEscapes(new JsonEscapes())) {
            write(
                    this,
                    generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setPrettyPrinter(layout));
            generator.writeRaw('\n');
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public String toString() {
        StringWriter text = new StringWriter();
        write(text);
        return text.toString();
    }

    public static void write(@Nullable Object value, JsonGenerator out) throws IOException {
        if (value instanceof Json object) {
            write(object.fields, out);
        } else if (value instanceof Optional<?> optional) {
            write(optional.orElse(null), out);
        } else if (value instanceof Enum<?> constant) {
            out.writeString(Words.keyword(constant));
        } else if (value instanceof Map<?, ?> map) {
            out.writeStartObject();
            for (Map.Entry<?, ?> field : map.entrySet()) {
                out.writeFieldName((String) field.getKey());
                write(field.getValue(), out);
            }
            out.writeEndObject();
        } else if (value instanceof Iterable<?> items) {
            out.writeStartArray();
            for (Object item : items) {
                write(item, out);
            }
            out.writeEndArray();
        } else {
            // JSON has no NaN.
            out.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
        }
    }

    /** A count, written without decimals if it is whole. */
    public static Number count(double count) {
        if (Math.abs(count - Math.rint(count)) < 1e-9
                && Math.abs(count) < 1e18
                && (count == 0 || Math.abs(count) > 0.5)) {
            return Math.round(count);
        }
        return count;
    }
}
