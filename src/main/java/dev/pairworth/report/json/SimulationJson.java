package dev.pairworth.report.json;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.json.Json;
import dev.pairworth.result.Simulation;
import java.io.Writer;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A simulation as JSON. */
public final class SimulationJson {
    private SimulationJson() {}

    public static void write(Simulation simulation, boolean withComparisons, Writer out) {
        Json json = Json.versioned()
                .put(
                        "parameters",
                        simulation.truth().entrySet(),
                        entry -> new Json().put("name", entry.getKey()).put("value", entry.getValue()));
        Comparisons data = simulation.data();
        Iterable<Json> rows = () -> IntStream.range(0, data.size())
                .mapToObj(r -> row(data.get(r), data.grades().spell(data.outcome(r))))
                .iterator();
        Iterable<Json> observations = () ->
                data.observations().stream().map(SimulationJson::observation).iterator();
        if (withComparisons) {
            json.put(data.hasRankings() ? "observations" : "comparisons", data.hasRankings() ? observations : rows);
            data.unanswered()
                    .ifPresent(pairs -> json.put(
                            "unanswered",
                            IntStream.range(0, pairs.size())
                                    .mapToObj(r -> row(pairs.get(r), null))
                                    .toList()));
        }
        json.write(out);
    }

    private static Json observation(Observation observation) {
        return new Json()
                .put("judge", observation.judge())
                .put("count", Json.count(observation.count()))
                .put("covariates", new TreeMap<>(observation.covariates()))
                .put(
                        "alternatives",
                        observation.alternatives(),
                        each -> new Json()
                                .put("object", each.name())
                                .put("place", each.place())
                                .put("covariates", new TreeMap<>(each.covariates())));
    }

    private static Json row(Comparison row, @Nullable String outcome) {
        Json json = row.judge() == null ? new Json() : new Json().put("judge", row.judge());
        json.put("first", row.first())
                .put("second", row.second())
                .put("outcome", outcome)
                .put("count", Json.count(row.count()));
        new TreeMap<>(row.covariates()).forEach(json::put);
        return json;
    }
}
