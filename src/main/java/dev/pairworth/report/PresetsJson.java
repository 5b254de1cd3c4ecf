package dev.pairworth.report;

import java.util.List;
import java.util.function.UnaryOperator;

/** Presets as JSON. */
public final class PresetsJson {
    private PresetsJson() {}

    public static String of(List<String> names, UnaryOperator<String> yaml) {
        return new Json()
                .put("format", Json.FORMAT)
                .put(
                        "models",
                        names.stream()
                                .map(name -> new Json().put("name", name).put("yaml", yaml.apply(name)))
                                .toList())
                .toString();
    }
}
