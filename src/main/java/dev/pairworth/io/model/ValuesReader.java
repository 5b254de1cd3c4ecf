package dev.pairworth.io.model;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.io.sheet.Input;
import dev.pairworth.model.Link;
import dev.pairworth.model.Values;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Reads parameter values: a JSON object of names and numbers, or the "parameters" of a fit or a simulation. */
public final class ValuesReader {
    private static final int MAX_BYTES = 200 << 20;
    private static final String FORM = "Give the JSON of a fit, or an object such as {\"spread\": 0.5}.";

    private ValuesReader() {}

    public static Values read(Path file) {
        Map<String, String> about = new HashMap<>();
        Map<String, Double> plain = new LinkedHashMap<>();
        try (JsonParser json = new JsonFactory().createParser(Input.text(file, MAX_BYTES))) {
            String flaw = json.nextToken() == JsonToken.START_OBJECT ? "" : "this is not a JSON object. ";
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken token = json.nextToken();
                if (name.equals("parameters") && token == JsonToken.START_ARRAY) {
                    return values(parameters(json, file), about);
                } else if (token == JsonToken.START_OBJECT && (name.equals("data") || name.equals("model"))) {
                    about.putAll(fields(json));
                    flaw = "it has no parameters. ";
                } else if (token.isNumeric()) {
                    plain.put(name, json.getDoubleValue());
                } else {
                    flaw = "the value of " + Words.quote(name) + " is not a number. ";
                    json.skipChildren();
                }
            }
            if (!flaw.isEmpty()) {
                throw InputException.at(file.toString(), 0, flaw + FORM);
            }
            return values(plain, about);
        } catch (IOException e) {
            JsonLocation place = e instanceof JacksonException syntax ? syntax.getLocation() : null;
            throw InputException.at(
                    file.toString(), place == null ? 0 : place.getLineNr(), "this is not well-formed JSON. " + FORM);
        }
    }

    private static Values values(Map<String, Double> numbers, Map<String, String> about) {
        return new Values(
                numbers,
                Optional.ofNullable(about.get("name")),
                Arrays.stream(Link.values())
                        .filter(link -> Words.keyword(link).equals(about.get("link")))
                        .findFirst(),
                Optional.ofNullable(about.get("grades")).map(count -> Grades.of((int) Numbers.parse(count))),
                Optional.ofNullable(about.get("yaml"))
                        .map(text -> ModelReader.parseSaved(text, about.getOrDefault("name", "the fit's model"))));
    }

    private static Map<String, String> fields(JsonParser json) throws IOException {
        Map<String, String> fields = new HashMap<>();
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
            json.nextToken();
            fields.put(key, json.getText());
            json.skipChildren();
        }
        return fields;
    }

    private static Map<String, Double> parameters(JsonParser json, Path file) throws IOException {
        Map<String, Double> values = new LinkedHashMap<>();
        while (json.nextToken() == JsonToken.START_OBJECT) {
            Map<String, String> fields = fields(json);
            String name = fields.get("name");
            double value = Numbers.parse(fields.getOrDefault("value", fields.getOrDefault("estimate", "")));
            if (name == null || Double.isNaN(value)) {
                throw InputException.at(
                        file.toString(),
                        json.currentLocation().getLineNr(),
                        "a parameter lacks its name or its estimate. " + FORM);
            }
            values.put(name, value);
        }
        return values;
    }
}
