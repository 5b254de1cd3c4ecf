package dev.pairworth.io.ranking;

import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Roles;
import dev.pairworth.io.sheet.Line;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The column of a long file that says how each row's object did, or the two that mark the best and the worst. */
final class LongResult {
    private final RankingSheet sheet;
    private final int column;
    private final int worst;
    private final int status;
    private final Standings standings;
    /** Whether the cells name the chosen object, in all rows of its event. */
    private final boolean naming;

    LongResult(RankingSheet sheet, int worst, EventColumns events) {
        this.sheet = sheet;
        this.worst = worst;
        Header header = sheet.header();
        column = sheet.roles().get(Role.OUTCOME);
        status = header.withKey("status");
        naming = column >= 0
                && sheet.roles().has(Role.ALTERNATIVE)
                && !isPlace(header.key(column))
                && events.isSteady(column)
                && !marksAlone(header)
                && header.sample().stream().anyMatch(line -> names(line, column));
        standings = new Standings(sheet, column < 0 ? Standings.Kind.PLACE : kind(events), List.of(column));
    }

    /** Gives the role of the outcome its column, if there is one; returns the column of the worst, or -1. */
    static int find(RankingSheet sheet) {
        Header header = sheet.header();
        Roles roles = sheet.roles();
        IntPredicate filled = c -> sheet.isFree(c) && !header.values(c).isEmpty();
        if (roles.isOpen(Role.OUTCOME)) {
            IntPredicate places = c -> filled.test(c) && holdsPlaces(header, c);
            IntStream.of(
                            header.find(RankingWords.PLACE, places),
                            sheet.find(RankingWords.BEST),
                            header.find(RankingWords.CHOSEN, filled),
                            header.find(
                                    RankingWords.ANSWER,
                                    c -> filled.test(c) && holdsMarks(header, c) && header.withKey("rank") < 0),
                            header.find(RankingWords.POSITION, c -> places.test(c) && header.withKey("rank") < 0),
                            header.find(RankingWords.RANK, places),
                            header.find(RankingWords.LOW, filled),
                            header.find(RankingWords.SCORE, filled),
                            header.find(RankingWords.HIGH, filled),
                            header.find(RankingWords.WON, filled),
                            header.find(RankingWords.ANSWER, filled),
                            header.find(RankingWords.RANK, filled),
                            header.find(RankingWords.PLACE, sheet::isFree))
                    .filter(c -> c >= 0)
                    .findFirst()
                    .ifPresent(c -> roles.set(Role.OUTCOME, c));
        }
        boolean best = roles.has(Role.OUTCOME)
                && RankingWords.BEST
                        .matcher(header.key(roles.get(Role.OUTCOME)))
                        .matches();
        int worst = best || roles.has(Role.WORST) ? sheet.worst() : -1;
        sheet.claim(List.of(worst));
        return worst;
    }

    /** A 'place' may be a town, and a 'position' one on the field. */
    private static boolean holdsPlaces(Header header, int column) {
        return header.values(column).stream().anyMatch(text -> !Double.isNaN(Standings.place(text)));
    }

    private static boolean holdsMarks(Header header, int column) {
        return header.holdsOnly(column, text -> !Double.isNaN(Standings.mark(text)));
    }

    /** Marks of 0 and 1 may equal the numbers of objects, and look steady where the rows of an event lie far apart. */
    private boolean marksAlone(Header header) {
        return header.holdsNumbers(column)
                && holdsMarks(header, column)
                && header.values(column).contains("0");
    }

    private static boolean isPlace(String key) {
        return Stream.of(RankingWords.PLACE, RankingWords.RANK, RankingWords.POSITION)
                .anyMatch(keys -> keys.contains(key));
    }

    private Standings.Kind kind(EventColumns events) {
        Header header = sheet.header();
        String key = header.key(column);
        if (isPlace(key)) {
            return Standings.Kind.PLACE;
        }
        if (RankingWords.LOW.contains(key) || RankingWords.HIGH.contains(key)) {
            return RankingWords.LOW.contains(key) ? Standings.Kind.LOW : Standings.Kind.HIGH;
        }
        boolean marked = RankingWords.CHOSEN.contains(key)
                || RankingWords.WON.contains(key)
                || RankingWords.BEST.matcher(key).matches();
        long ones = header.sample().stream()
                .filter(line -> Standings.mark(line.text(column)) == 1)
                .count();
        long marking = header.sample().stream()
                .filter(line -> Standings.mark(line.text(column)) == 1)
                .map(line -> EventColumns.text(line, events.key()))
                .distinct()
                .count();
        boolean single = ones == marking && !RankingWords.SCORE.contains(key);
        return naming || (holdsMarks(header, column) && (marked || single || !header.holdsNumbers(column)))
                ? Standings.Kind.MARK
                : Standings.Kind.UNCLEAR;
    }

    Standings standings() {
        return standings;
    }

    boolean holdsPlaces() {
        return column >= 0 && isPlace(sheet.header().key(column));
    }

    boolean holdsTimes() {
        return column >= 0
                && RankingWords.LOW.contains(sheet.header().key(column))
                && !sheet.header().key(column).equals("strokes");
    }

    int worst() {
        return worst;
    }

    String quoted() {
        return sheet.header().quoted(column)
                + (worst < 0 ? "" : " and " + sheet.header().quoted(worst));
    }

    /** Whether a row was chosen or came first. */
    boolean wins(Line line) {
        String text = line.text(column);
        return naming
                ? names(line, column)
                : standings.areMarks() ? Standings.mark(text) == 1 : holdsPlaces() && Standings.place(text) == 1;
    }

    /** Whether each event names one alternative at most, and no worst. */
    boolean holdsChoices() {
        return standings.areMarks()
                && standings.sign() < 0
                && worst < 0
                && sheet.header().values(column).stream().noneMatch(text -> !naming && Standings.mark(text) < 0);
    }

    double value(Line line) {
        if (column < 0) {
            return Entry.LAST;
        }
        if (worst >= 0 || naming) {
            double best = mark(line, column);
            double least = worst < 0 ? 0 : mark(line, worst);
            if (best > 0 && least > 0) {
                throw sheet.error(
                        line.number(), "this object is both the best and the worst. Correct it, or empty both cells.");
            }
            return best - least;
        }
        String text = line.text(column);
        boolean explained = status >= 0 && Standings.isEmpty(text) && Standings.isStatus(line.text(status));
        return standings.value(line, column, explained ? line.text(status) : text);
    }

    private double mark(Line line, int from) {
        return naming ? (names(line, from) ? 1 : 0) : Math.abs(standings.value(line, from));
    }

    private boolean names(Line line, int from) {
        return line.text(from)
                .equalsIgnoreCase(sheet.roles().side(line, sheet.roles().get(Role.ALTERNATIVE)));
    }
}
