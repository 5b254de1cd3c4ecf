package dev.pairworth.report.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import dev.pairworth.data.Remedy;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.JsonEscapes;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A JSON object under construction. Values are texts, numbers, booleans, null, iterables and other such objects. */
public final class Json {
    /** The version of the layout of Pairworth's JSON. */
    public static final int FORMAT = 1;

    private final Map<String, @Nullable Object> fields = new LinkedHashMap<>();

    /** An object that begins with the format. */
    public static Json versioned() {
        return new Json().put("format", FORMAT);
    }

    public static Json of(Map<String, ?> fields) {
        Json json = new Json();
        fields.forEach(json::put);
        return json;
    }

    public Json put(Remarks remarks) {
        return put("converged", remarks.converged())
                .put("notices", remarks.notices())
                .put("warnings", remarks.warnings())
                .putRemedies(remarks.remedies());
    }

    public Json putRemedies(List<Remedy> remedies) {
        return put(
                "remedies",
                remedies.stream()
                        .map(remedy -> new Json()
                                .put("flag", remedy.flag())
                                .put("value", remedy.value())
                                .put("option", remedy.option()))
                        .toList());
    }

    /** A value, and the ends of its interval under longer names. */
    Json putEstimate(String name, Estimate estimate) {
        return put(name, estimate.value())
                .put(name + "_lower", estimate.lower())
                .put(name + "_upper", estimate.upper());
    }

    public Json put(String name, @Nullable Object value) {
        fields.put(name, value);
        return this;
    }

    void write(Writer out) {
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
            out.writeStartObject();
            for (Map.Entry<String, @Nullable Object> field : object.fields.entrySet()) {
                out.writeFieldName(field.getKey());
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
