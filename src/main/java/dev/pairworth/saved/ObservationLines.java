package dev.pairworth.saved;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.json.Json;
import dev.pairworth.json.JsonValue;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A ranking or a choice as a line of the data file: its judge, its count, its covariates, and each alternative's side,
 * place and covariates.
 */
final class ObservationLines {
    private ObservationLines() {}

    static List<Object> line(Observation observation, Comparisons data) {
        String judge = observation.judge();
        return List.of(
                judge == null ? 0 : Collections.binarySearch(data.judges(), judge),
                Json.count(observation.count()),
                cells(observation.covariates()),
                observation.alternatives().stream()
                        .map(each -> List.of(
                                Collections.binarySearch(data.sides(), each.name()),
                                each.place(),
                                cells(each.covariates())))
                        .toList());
    }

    static Observation read(JsonValue line, List<String> sides, List<String> judges) {
        List<JsonValue> parts = line.list(part -> part);
        return new Observation(
                parts.get(3).list(each -> each.list(part -> part)).stream()
                        .map(each -> new Observation.Alternative(
                                sides.get(each.get(0).integer()),
                                each.get(1).integer(),
                                each.get(2).fields(JsonValue::text)))
                        .toList(),
                parts.get(1).number(),
                judges.isEmpty() ? null : judges.get(parts.get(0).integer()),
                parts.get(2).fields(JsonValue::text));
    }

    private static Map<String, String> cells(Map<String, String> covariates) {
        return new TreeMap<>(covariates);
    }
}
