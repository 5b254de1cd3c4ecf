package dev.pairworth.io.layout;

import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a row says who was at home.
 *
 * @param column the column that says so, or -1
 * @param neutral a column that is true on neutral ground, or -1
 * @param host 1 or -1 if the headers say that the first or the second side is the host, and otherwise 0
 * @param blankIsHome whether only the games away are marked
 * @param falseIsAway whether the column says yes or no of a team whose opponent is at home otherwise
 */
record Venue(
        Header header, TwinColumns sides, int column, int neutral, int host, boolean blankIsHome, boolean falseIsAway) {
    private static final Coding WORDS = Coding.words(Marker.list("first/second home/away h/a"));

    private static final Pattern PLACE = Pattern.compile("(?i)home|away|neutral|road|[han@]|at|vs?\\.?");
    private static final Set<String> VERSUS = Set.of("v", "v.", "vs", "vs.", "V", "Vs", "Vs.", "VS");

    static Venue find(Header header, Roles roles, TwinColumns sides) {
        boolean ignored = !roles.isOpen(Role.AT_HOME) && !roles.has(Role.AT_HOME);
        int host = sides.marker().namesHost() ? 1 : sides.marker().reversed().namesHost() ? -1 : 0;
        if (ignored) {
            return new Venue(header, sides, -1, -1, 0, false, false);
        }
        roles.find(Role.AT_HOME, host == 0 ? Vocabulary.AT_HOME : List.of());
        int place = IntStream.range(0, header.size())
                .filter(c -> roles.isFree(c) && holdsPlaces(header, c))
                .findFirst()
                .orElse(-1);
        if (place >= 0 && host == 0 && roles.isOpen(Role.AT_HOME)) {
            roles.set(Role.AT_HOME, place);
        } else if (place >= 0
                && host != 0
                && roles.isOpen(Role.NEUTRAL)
                && header.find(Vocabulary.NEUTRAL, roles::isFree) < 0
                && header.holdsOnly(place, text -> text.matches("(?i)home|neutral"))) {
            roles.set(Role.NEUTRAL, place);
        }
        // A winner is not the host merely because the ground was not neutral.
        boolean neutral = (!sides.marker().namesWinner() || roles.has(Role.AT_HOME))
                && roles.find(Role.NEUTRAL, Vocabulary.NEUTRAL);
        return new Venue(
                header,
                sides,
                roles.get(Role.AT_HOME),
                neutral ? roles.get(Role.NEUTRAL) : -1,
                host == 0 && neutral ? 1 : host,
                roles.has(Role.AT_HOME) && usesAt(header, roles.get(Role.AT_HOME)),
                roles.has(Role.AT_HOME)
                        && sides.marker().namesOpponent()
                        && header.holdsOnly(
                                roles.get(Role.AT_HOME),
                                text -> Vocabulary.truth(text).isPresent() && !text.equalsIgnoreCase("n")));
    }

    /** Words for home and away under a header such as "venue", or the mark @ under any. */
    private static boolean holdsPlaces(Header header, int column) {
        return Vocabulary.POSSIBLE_AT_HOME.contains(header.key(column))
                ? header.holdsOnly(column, PLACE.asMatchPredicate())
                        && header.values(column).stream().anyMatch(text -> !text.equalsIgnoreCase("a"))
                : usesAt(header, column);
    }

    private static boolean usesAt(Header header, int column) {
        return header.values(column).contains("@")
                && header.holdsOnly(column, text -> text.matches("(?i)[@n]|vs?\\.?"));
    }

    /** A warning if a few odd values are all that keep a column from saying who was at home. */
    Optional<String> nearMiss(Roles roles) {
        int place =
                isKnown() || !roles.isOpen(Role.AT_HOME) ? -1 : header.find(Vocabulary.POSSIBLE_AT_HOME, roles::isFree);
        List<Line> odd = header.sample().stream()
                .filter(line -> !Numbers.isMissing(line.text(place))
                        && !PLACE.matcher(line.text(place)).matches())
                .toList();
        return odd.stream()
                .findFirst()
                .filter(any -> 2 * odd.size() < header.values(place).size())
                .map(line -> header.sheet().place(line.number()) + ": "
                        + Words.quote(line.text(place)) + " under " + header.quoted(place)
                        + " is not home, away or neutral, so nobody is taken to be at home."
                        + " Correct it to use the column.");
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
        if (side == 0 && falseIsAway && Vocabulary.truth(line.text(column)).isPresent()) {
            return "-1";
        }
        return side > 0 ? "1" : side < 0 ? "-1" : "0";
    }

    String describe() {
        return (column >= 0
                        ? header.quoted(column) + " says who was at home"
                                + (falseIsAway ? " (where false, the opponent)" : "")
                        : header.quoted(host > 0 ? sides.first() : sides.second()) + " is at home")
                + (neutral >= 0 ? " unless " + header.quoted(neutral) : "");
    }

    private boolean isNeutral(Line line) {
        String text = line.text(neutral);
        return !Numbers.isMissing(text)
                && !text.equalsIgnoreCase("home")
                && (text.equalsIgnoreCase("neutral")
                        || Vocabulary.truth(text)
                                .orElseThrow(() -> header.sheet()
                                        .error(
                                                line.number(),
                                                Words.quote(text) + " under " + header.quoted(neutral)
                                                        + " is neither true nor false. Correct it.")
                                        .trying(Role.NEUTRAL.set("none"))));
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
        if (text.equals("@") || text.equalsIgnoreCase("at") || text.equalsIgnoreCase("road")) {
            return -1;
        }
        if ((text.isEmpty() && blankIsHome) || VERSUS.contains(text)) {
            return 1;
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
                                                + " does not say who was at home."
                                                + " Use 1 for the first side, -1 for the second and 0 for neither.")
                                .trying(Role.AT_HOME.set("none"))));
    }
}
