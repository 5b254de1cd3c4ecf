package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
    private static final Pattern FORM =
            Pattern.compile("\\s*(?:(objects|judges|comparisons)/)?([^=]*?)\\s*(?:=\\s*(.*?)\\s*)?", Pattern.DOTALL);

    /** The factors of a covariate, which colons separate. */
    public static List<Covariate> parse(String covariate) {
        List<Covariate> factors = new ArrayList<>();
        for (String part : covariate.split(":", -1)) {
            Matcher form = FORM.matcher(part);
            boolean matches = form.matches();
            factors.add(
                    matches
                            ? new Covariate(form.group(1), form.group(2), form.group(3))
                            : new Covariate(null, part, null));
        }
        return factors;
    }
}
