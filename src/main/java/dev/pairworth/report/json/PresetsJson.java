package dev.pairworth.report.json;

import dev.pairworth.json.Json;
import java.util.List;
import java.util.function.UnaryOperator;

/** Presets as JSON. */
public final class PresetsJson {
    private PresetsJson() {}

    public static String of(List<String> names, UnaryOperator<String> yaml) {
        return Json.versioned()
                .put("models", names, name -> new Json().put("name", name).put("yaml", yaml.apply(name)))
                .toString();
    }
}
