package dev.pairworth.report.json;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Observation;
import dev.pairworth.result.Simulation;
import java.io.Writer;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** A simulation as JSON. */
public final class SimulationJson {
    private SimulationJson() {}

    public static void write(Simulation simulation, boolean withComparisons, Writer out) {
        Json json = Json.versioned()
                .put(
                        "parameters",
                        simulation.truth().entrySet().stream()
                                .map(entry ->
                                        new Json().put("name", entry.getKey()).put("value", entry.getValue()))
                                .toList());
        Comparisons data = simulation.data();
        Iterable<Json> rows = () -> IntStream.range(0, data.size())
                .mapToObj(r -> row(data.get(r), data.grades()))
                .iterator();
        Iterable<Json> observations = () ->
                data.observations().stream().map(SimulationJson::observation).iterator();
        (!withComparisons
                        ? json
                        : data.hasRankings() ? json.put("observations", observations) : json.put("comparisons", rows))
                .write(out);
    }

    private static Json observation(Observation observation) {
        return new Json()
                .put("judge", observation.judge())
                .put("count", Json.count(observation.count()))
                .put("covariates", Json.of(new TreeMap<>(observation.covariates())))
                .put(
                        "alternatives",
                        observation.alternatives().stream()
                                .map(each -> new Json()
                                        .put("object", each.name())
                                        .put("place", each.place())
                                        .put("covariates", Json.of(new TreeMap<>(each.covariates()))))
                                .toList());
    }

    private static Json row(Comparison row, Grades grades) {
        Json json = row.judge() == null ? new Json() : new Json().put("judge", row.judge());
        json.put("first", row.first())
                .put("second", row.second())
                .put("outcome", grades.spell(row.outcome()))
                .put("count", Json.count(row.count()));
        new TreeMap<>(row.covariates()).forEach(json::put);
        return json;
    }
}
