package dev.pairworth.report.json;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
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
        (withComparisons ? json.put("comparisons", rows) : json).write(out);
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
