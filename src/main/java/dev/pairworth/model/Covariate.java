package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One factor of a covariate, written {@code [table/]column[=level]}.
 *
 * @param table "objects", "judges" or "comparisons", where the column's name alone is ambiguous
 * @param level makes the factor 1 at this level and 0 elsewhere
 */
@Internal
public record Covariate(
        @Nullable String table, String column, @Nullable String level) {
    /** Ends the name of a node that reports even a lone coefficient under its covariate's name. */
    public static final String INDEXED = "[]";

    /** The node that --adjust adds. */
    public static final String ADJUST = "adjust" + INDEXED;

    private static final String RELATIVE = "relative(";
    private static final String USUAL = "usual(";
    private static final String HELD = "held(";

    private static final Pattern FORM =
            Pattern.compile("\\s*(?:(objects|judges|comparisons)/)?([^=]*?)\\s*(?:=\\s*(.*?)\\s*)?", Pattern.DOTALL);

    /** A node's name as it stands before a covariate's. */
    public static String stem(String node) {
        return node.endsWith(INDEXED) ? node.substring(0, node.length() - INDEXED.length()) : node;
    }

    /** The factors of a covariate, which colons separate. */
    public static List<Covariate> parse(String covariate) {
        return parse(covariate, ":");
    }

    /**
     * The factors of a covariate if a colon before a space is part of a name, as in "Q1: wind". The data say which is
     * meant.
     */
    public static List<Covariate> parseWithColons(String covariate) {
        return parse(covariate, ":(?! )");
    }

    private static List<Covariate> parse(String covariate, String separator) {
        List<Covariate> factors = new ArrayList<>();
        for (String part : held(covariate).orElse(covariate).split(separator, -1)) {
            Matcher form = FORM.matcher(part);
            boolean matches = form.matches();
            factors.add(
                    matches
                            ? new Covariate(form.group(1), form.group(2), form.group(3))
                            : new Covariate(null, part, null));
        }
        return factors;
    }

    /** Each product that a node may read. Some nodes name a column as it is spelled, and nothing in that is syntax. */
    public static Stream<List<Covariate>> products(Node node) {
        return node.covariates().stream()
                .flatMap(term -> node.has(Trait.NAMES_COLUMNS)
                        ? Stream.of(List.of(new Covariate(null, term, null)))
                        : readings(term));
    }

    /** Whether its colons separate factors or are part of a name. */
    public static Stream<List<Covariate>> readings(String covariate) {
        String plain = usual(covariate).orElse(covariate);
        return Stream.of(parse(plain), parseWithColons(plain)).distinct();
    }

    /**
     * A column's name as a covariate must spell it: without marks that are syntax, since a match ignores punctuation.
     */
    public static String spell(String column) {
        return parse(column).equals(List.of(new Covariate(null, column, null)))
                        && relative(column).isEmpty()
                        && usual(column).isEmpty()
                ? column
                : column.replaceAll("[:=/()]", " ").strip();
    }

    /** The columns that a covariate may read. */
    public static Stream<String> columns(String covariate) {
        return readings(covariate).flatMap(List::stream).flatMap(factor -> factor.columns());
    }

    /** The columns that it may stand for. */
    Stream<String> columns() {
        return Stream.concat(Stream.of(column), relative(column).stream());
    }

    /** The column in "relative(column)", which stands for (a - b) / (a + b) of the two sides' values. */
    public static Optional<String> relative(String column) {
        return argument(RELATIVE, column);
    }

    /** The covariate in "usual(covariate)", which stands for each object's usual advantage in it. */
    public static Optional<String> usual(String covariate) {
        return argument(USUAL, covariate);
    }

    /** The covariate that stands for each object's usual advantage in this one. */
    public static String usualOf(String covariate) {
        return USUAL + covariate + ")";
    }

    /** The covariate of objects in "held(covariate)", which counts in comparisons and is held equal in the worths. */
    public static Optional<String> held(String covariate) {
        return argument(HELD, covariate);
    }

    public static String heldOf(String covariate) {
        return HELD + covariate + ")";
    }

    private static Optional<String> argument(String opening, String call) {
        return Optional.of(call)
                .filter(text -> text.startsWith(opening) && text.endsWith(")"))
                .map(text -> text.substring(opening.length(), text.length() - 1).strip());
    }
}
