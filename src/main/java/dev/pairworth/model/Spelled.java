package dev.pairworth.model;

import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The parts of a model as a model file spells them. */
final class Spelled {
    private static final Pattern PLAIN = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.-]*");

    private Spelled() {}

    static String list(List<String> items) {
        return items.stream().map(Spelled::text).collect(Collectors.joining(", ", "[", "]"));
    }

    /** A line for a list, or nothing if it is empty. */
    static String line(String key, List<String> items) {
        return items.isEmpty() ? "" : key + ": " + list(items) + "\n";
    }

    static String text(String text) {
        return PLAIN.matcher(text).matches()
                ? text
                : '"' + Words.printable(text.replace("\\", "\\\\").replace("\"", "\\\"")) + '"';
    }

    /** An entry that may be absent, with the comma that follows it. */
    static String entry(String key, @Nullable String value) {
        return value == null ? "" : key + ": " + text(value) + ", ";
    }

    /** The units in words, without the names of their tables. */
    static String units(List<String> over) {
        return Words.and(
                over.stream().map(unit -> Covariate.parse(unit).get(0).column()).toList());
    }

    static String around(@Nullable String mean) {
        return "normal around " + (mean == null ? "0" : mean);
    }

    /** Some parents, after the mean if there is one. */
    static Map<String, String> withMean(@Nullable String mean, Map<String, String> others) {
        Map<String, String> parents = new LinkedHashMap<>(mean == null ? Map.of() : Map.of("mean", mean));
        parents.putAll(others);
        return parents;
    }
}
