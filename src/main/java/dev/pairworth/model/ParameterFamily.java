package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.util.Optional;

/**
 * Parameters whose names differ only by an index in brackets, as "taste.sd[London]" and "taste.sd[Paris]" do. Fits keep
 * nothing of a parameter's origin but its name, so this is where names are put together and taken apart.
 *
 * @param stem what stands before the bracket
 */
@Internal
public record ParameterFamily(String stem) {
    private static final String SD = ".sd";

    /** The family of a parameter. One without an index is alone in a family of its own name. */
    public static ParameterFamily of(String parameter) {
        int bracket = parameter.indexOf('[');
        return new ParameterFamily(bracket < 0 ? parameter : parameter.substring(0, bracket));
    }

    /** The coefficients of a node, by their covariates. */
    public static ParameterFamily coefficients(String node) {
        return new ParameterFamily(Covariate.stem(node));
    }

    /** The worths that a node gives in its classes or categories. */
    public static ParameterFamily worths(String node) {
        return new ParameterFamily(node + ".worth");
    }

    public static ParameterFamily covariances(String node) {
        return new ParameterFamily(node + ".cov");
    }

    public static ParameterFamily correlations(String node) {
        return new ParameterFamily(node + ".cor");
    }

    /** The logarithms of a node's aspects. */
    public static ParameterFamily logarithms(String node) {
        return new ParameterFamily(node + ".log");
    }

    /** The name of the member with this index. */
    public String member(String index) {
        return stem + "[" + index + "]";
    }

    /** Whether a parameter is a member with an index. */
    public boolean has(String parameter) {
        return parameter.startsWith(stem + "[");
    }

    /** A parameter's index, if it is a member. */
    public Optional<String> indexOf(String parameter) {
        return Optional.of(parameter)
                .filter(this::has)
                .map(name -> name.substring(stem.length() + 1, name.length() - 1));
    }

    /** Whether the members are a node's own standard deviations. */
    public boolean isOfSds() {
        return stem.endsWith(SD);
    }
}
