package dev.pairworth.data;

import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Looks names up, and offers the nearest for one that is not there. Internal. */
@Internal
public final class Names {
    /** Ends the new name of a column whose own is that of a built-in covariate or of a role. */
    public static final String RENAMED = "_column";

    private static final Pattern SYNTAX = Pattern.compile("[,:=/] *");

    private Names() {}

    /** The place of a name; {@code kind} says in the error what was looked for. */
    public static int indexOf(String name, List<String> names, String kind) {
        int index = names.contains(name) ? names.indexOf(name) : names.indexOf(Texts.clean(name));
        if (index < 0) {
            throw new InputException(
                    "There is no " + kind + " " + Words.quote(name) + ". " + Spelling.suggest(name, names));
        }
        return index;
    }

    /**
     * Offers the columns for a name that is none. One that was cut at a mark of syntax can be written without that
     * mark.
     */
    public static String suggestColumn(String name, List<String> columns) {
        return columns.stream()
                .filter(column ->
                        Stream.of(SYNTAX.split(column)).map(String::strip).anyMatch(name::equals))
                .filter(column -> !column.equals(name))
                .findFirst()
                .map(column -> "For the column " + Words.quote(column) + ", write "
                        + Words.quote(SYNTAX.matcher(column).replaceAll("_"))
                        + ", since a comma, a colon, = and / can separate names.")
                .orElseGet(() -> Spelling.suggest(name, columns));
    }

    /** The column that is spelled so, or else the first that differs only in case and punctuation. */
    public static Optional<String> column(String name, Set<String> columns) {
        return Optional.of(name)
                .filter(columns::contains)
                .or(() -> columns.stream()
                        .filter(known -> Texts.key(known).equals(Texts.key(name)))
                        .findFirst());
    }

    /** What a map holds for the column that a name stands for. */
    public static <T> Optional<T> in(Map<String, T> columns, String name) {
        return column(name, columns.keySet()).map(columns::get);
    }
}
