package dev.pairworth.io.layout;

import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.List;

/**
 * Where a row says who was at home.
 *
 * @param column the column that says so, or -1
 * @param neutral a column that is true on neutral ground, or -1
 * @param host 1 or -1 if the headers say that the first or the second side is the host, and otherwise 0
 */
record Venue(Header header, Twins sides, int column, int neutral, int host) {
    private static final Coding WORDS = Coding.words(Marker.list("first/second home/away h/a"));

    static Venue find(Header header, Roles roles, Twins sides) {
        boolean ignored = !roles.isOpen(Role.AT_HOME) && !roles.has(Role.AT_HOME);
        int host = sides.marker().namesHost() ? 1 : sides.marker().reversed().namesHost() ? -1 : 0;
        if (ignored) {
            return new Venue(header, sides, -1, -1, 0);
        }
        roles.find(Role.AT_HOME, host == 0 ? Vocabulary.AT_HOME : List.of());
        // A winner is not the host merely because the ground was not neutral.
        boolean neutral = (!sides.marker().namesWinner() || roles.has(Role.AT_HOME))
                && roles.find(Role.NEUTRAL, Vocabulary.NEUTRAL);
        return new Venue(
                header,
                sides,
                roles.get(Role.AT_HOME),
                neutral ? roles.get(Role.NEUTRAL) : -1,
                host == 0 && neutral ? 1 : host);
    }

    boolean isKnown() {
        return column >= 0 || host != 0;
    }

    /** "1" if the first side was at home, "-1" if the second was, and "0" if neither. */
    String at(Line line) {
        if (neutral >= 0 && isNeutral(line)) {
            return "0";
        }
        int side = column < 0 ? host : side(line);
        return side > 0 ? "1" : side < 0 ? "-1" : "0";
    }

    String describe() {
        return (column >= 0
                        ? header.quoted(column) + " says who was at home"
                        : header.quoted(host > 0 ? sides.first() : sides.second()) + " is at home")
                + (neutral >= 0 ? " unless " + header.quoted(neutral) : "");
    }

    private boolean isNeutral(Line line) {
        String text = line.text(neutral);
        return !Numbers.isMissing(text)
                && (text.equalsIgnoreCase("neutral")
                        || Vocabulary.truth(text)
                                .orElseThrow(() -> header.sheet()
                                        .error(
                                                line.number(),
                                                Words.quote(text) + " under " + header.quoted(neutral)
                                                        + " is neither true nor false. Correct it, or ignore the column with --neutral none.")
                                        .advising(Role.NEUTRAL.set("none"))));
    }

    private int side(Line line) {
        String text = line.text(column);
        double number = text.equals("-1") ? -1 : Coding.number(text);
        if (number == 0 || Math.abs(number) == 1) {
            return (int) number;
        }
        if (!text.isEmpty()
                && (text.equalsIgnoreCase(line.text(sides.first()))
                        || text.equalsIgnoreCase(line.text(sides.second())))) {
            return text.equalsIgnoreCase(line.text(sides.first())) ? 1 : -1;
        }
        if (Numbers.isMissing(text) || text.matches("(?i)n|neutral|neither|none")) {
            return 0;
        }
        return Vocabulary.truth(text)
                .map(home -> home ? 1 : 0)
                .orElseGet(() -> WORDS.outcome().apply(text).stream()
                        .filter(side -> side != 0)
                        .findFirst()
                        .orElseThrow(() -> header.sheet()
                                .error(
                                        line.number(),
                                        Words.quote(text) + " under " + header.quoted(column)
                                                + " does not say who was at home. Use 1 for the first side, -1 for the second and 0 for neither, or ignore the column with --at-home none.")
                                .advising(Role.AT_HOME.set("none"))));
    }
}
