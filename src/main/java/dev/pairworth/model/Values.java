package dev.pairworth.model;

import dev.pairworth.data.Grades;
import dev.pairworth.data.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Parameter values by name, with what the fit that they came from says of its model and its scale, if anything.
 *
 * @param model the name of the preset or file
 * @param graph the model as it was fitted, with any clusters and adjustments
 */
public record Values(
        Map<String, Double> numbers,
        Optional<String> model,
        Optional<Link> link,
        Optional<Grades> grades,
        Optional<Model> graph) {
    public static final Values NONE =
            new Values(Map.of(), Optional.empty(), Optional.empty(), Optional.empty(), Optional.empty());

    @Internal
    public Values {
        numbers = Collections.unmodifiableMap(new LinkedHashMap<>(numbers));
    }
}
