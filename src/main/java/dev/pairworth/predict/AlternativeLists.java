package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Runs;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** A covariate of the alternatives may be given once, with their values in a list, as in "price" = "3,0.8,1.6". */
final class AlternativeLists {
    private AlternativeLists() {}

    /** The fit's covariate of the alternatives that has this name, if there is one. */
    static Optional<String> column(Comparisons fitted, String name) {
        return fitted.isOfSets()
                ? Names.column(
                        name, Set.copyOf(Runs.ofAlternatives(fitted.covariates().keySet())))
                : Optional.empty();
    }

    /** What a user calls a column of the rows. */
    static String name(Comparisons fitted, String column) {
        return column(fitted, column.replaceFirst("^(first|second)_", "")).orElse(column);
    }

    /** Semicolons separate values that hold commas. */
    static List<String> split(String name, String list, int alternatives) {
        String mark = list.split(";", -1).length == alternatives ? ";" : ",";
        List<String> values =
                Arrays.stream(list.split(mark, -1)).map(String::strip).toList();
        if (values.size() != alternatives) {
            throw refusal(name, alternatives);
        }
        return values;
    }

    /** A copy of the field with each list of values given out to the alternatives, in their order. */
    static Observation spread(Comparisons fitted, Observation field) {
        List<Observation.Alternative> all = new ArrayList<>(field.alternatives());
        Map<String, String> ofWhole = spread(fitted, all, field.covariates());
        return new Observation(all, 1, field.judge(), ofWhole);
    }

    /** Changes the alternatives in place, and returns the covariates of the whole. */
    static Map<String, String> spread(
            Comparisons fitted, List<Observation.Alternative> all, Map<String, String> given) {
        Map<String, String> ofWhole = new HashMap<>();
        given.forEach((name, value) -> {
            if (column(fitted, name).isPresent()) {
                List<String> values = split(name, value, all.size());
                IntStream.range(0, all.size())
                        .forEach(k -> all.set(k, all.get(k).with(name, values.get(k))));
            } else if (name(fitted, name).equals(name)) {
                ofWhole.put(name, value);
            } else {
                throw refusal(name(fitted, name), all.size());
            }
        });
        return ofWhole;
    }

    private static InputException refusal(String name, int alternatives) {
        return new InputException(Words.quote(name) + " describes each alternative. Give it "
                + Words.count(alternatives, "value") + " with commas between them, as in --set " + name + "="
                + String.join(",", Collections.nCopies(alternatives, "1"))
                + ". Use semicolons if a value holds a comma.");
    }
}
