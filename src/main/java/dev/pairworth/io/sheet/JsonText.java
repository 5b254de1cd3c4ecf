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
import java.util.Optional;

/** A JSON parser that is as lenient as people's files need, and whose failures name the line. */
final class JsonText {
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

    /** Opens the text afresh. */
    interface Source {
        Reader open() throws IOException;
    }

    interface Step<T> {
        Optional<T> take() throws IOException;
    }

    private final Input input;
    private final JsonParser json;

    JsonText(Input input, Source source) throws IOException {
        this.input = input;
        json = FACTORY.createParser(source.open());
    }

    JsonParser parser() {
        return json;
    }

    /** The value at hand, with a number as it is spelled; empty for a nested one, which it skips. */
    String value() throws IOException {
        JsonToken token = json.currentToken();
        boolean missing = !token.isScalarValue()
                || token == JsonToken.VALUE_NULL
                || (token.isNumeric() && json.getText().equals("NaN"));
        json.skipChildren();
        return missing ? "" : json.getText();
    }

    long line() {
        return json.currentTokenLocation().getLineNr();
    }

    <T> Optional<T> guarded(Step<T> step) {
        try {
            return step.take();
        } catch (StreamConstraintsException e) {
            throw input.error(
                    line(),
                    (e.getOriginalMessage().contains("nesting")
                                    ? "this is nested more than " + Limits.NESTING + " deep"
                                    : "this holds a text of more than " + Words.count(Limits.LINE_LENGTH, "character")
                                            + ", a key of more than 50,000 or a number of more than 1,000")
                            + ". Keep only the keys that the comparisons need.");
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
