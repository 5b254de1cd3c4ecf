package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Names of sides that list several objects, as "Ann + Bob" does. */
@Internal
public final class Teams {
    private Teams() {}

    /** The members that a side names, in sorted order. */
    public static List<String> members(String side, String separator) {
        List<String> members = Arrays.stream(side.split(Pattern.quote(separator), -1))
                .map(String::strip)
                .sorted()
                .toList();
        if (members.contains("") || Set.copyOf(members).size() < members.size()) {
            throw new InputException("the side " + Words.quote(side) + " has "
                    + (members.contains("") ? "an empty name" : "a member twice") + ". Write each member once, with "
                    + Words.quote(separator) + " between them.");
        }
        return members;
    }

    /** The one spelling of a side, whatever the order of its members, after each has been respelled. */
    public static String spell(String side, String separator, UnaryOperator<String> member) {
        return String.join(
                separator,
                members(
                        members(side, separator).stream().map(member).collect(Collectors.joining(separator)),
                        separator));
    }

    static String requireSeparator(String separator) {
        if (separator.isEmpty()) {
            throw new InputException("--teams needs the mark between a team's members, such as +.");
        }
        return separator;
    }
}
