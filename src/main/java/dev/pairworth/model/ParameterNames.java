package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The names of parameters that several parts of Pairworth must spell alike. Classes and factors count from 0 here. */
@Internal
public final class ParameterNames {
    /** Stands where a node's name would, for the covariance of tastes and errors together. */
    public static final String UTILITY = "utility";

    private ParameterNames() {}

    public static String worth(String object) {
        return "worth[" + object + "]";
    }

    public static String covariance(String node, List<String> objects, int i, int j) {
        return ParameterFamily.covariances(node).member(pair(objects, i, j));
    }

    public static String correlation(String node, List<String> objects, int i, int j) {
        return ParameterFamily.correlations(node).member(pair(objects, i, j));
    }

    /** Two objects with a comma between them; in quotes, if two others would be spelled the same. */
    public static String pair(List<String> objects, int i, int j) {
        String plain = objects.get(i) + "," + objects.get(j);
        boolean ambiguous = IntStream.range(0, plain.length())
                .anyMatch(at -> at != objects.get(i).length()
                        && plain.charAt(at) == ','
                        && objects.contains(plain.substring(0, at))
                        && objects.contains(plain.substring(at + 1)));
        return ambiguous ? quoted(List.of(objects.get(i), objects.get(j))) : plain;
    }

    /** Joins labels with commas, and quotes those that hold one. */
    public static String quoted(List<String> labels) {
        return labels.stream()
                .map(label -> label.contains(",") ? '"' + label + '"' : label)
                .collect(Collectors.joining(","));
    }

    public static String classSize(String node, int index) {
        return node + ".size[" + (index + 1) + "]";
    }

    public static String classWorth(String node, int index, String object) {
        return ParameterFamily.worths(node).member((index + 1) + "," + object);
    }

    public static String categoryWorth(String node, String category, String object) {
        return ParameterFamily.worths(node).member(quoted(List.of(category, object)));
    }

    public static String categoryCorrelation(String node, String first, String second) {
        return ParameterFamily.correlations(node).member(quoted(List.of(first, second)));
    }
}
