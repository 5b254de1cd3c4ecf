package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The column of a long file that says which alternatives were on offer, and others that behave as if they did. */
final class Availability {
    private static final Pattern HEADER =
            Pattern.compile("(is|was|alt)?(av|avail|available|availability|offered|onoffer|instock|shown|displayed)");
    /** Rows that were never chosen are remarked on if by chance they would have been so often. */
    private static final double TELLING = 12;
    /** One choice in so many may be of what was not on offer, as a slip. */
    private static final int SLIPS = 50;

    private final RankingSheet sheet;
    private final Header header;
    private final Predicate<Line> wins;
    private final int column;
    /** Counts for each column of yes and no: its rows that say no and yes, and then the chosen ones among those. */
    private final Map<Integer, long[]> suspects = new LinkedHashMap<>();

    private long leftOut;

    /** Claims the column, if there is one. */
    Availability(RankingSheet sheet, Predicate<Line> wins, IntPredicate suspected) {
        this.sheet = sheet;
        this.wins = wins;
        header = sheet.header();
        List<Line> winners = header.sample().stream().filter(wins).toList();
        List<Integer> binary = sheet.freeColumns()
                .filter(c -> header.holdsOnly(c, text -> Vocabulary.truth(text).isPresent()))
                .boxed()
                .toList();
        column = binary.stream()
                .filter(c -> HEADER.matcher(header.key(c)).matches()
                        && !winners.isEmpty()
                        && saying(winners, c, false) <= winners.size() / SLIPS)
                .findFirst()
                .orElse(-1);
        sheet.claim(List.of(column));
        binary.stream()
                .filter(c -> c != column && (saying(winners, c, false) == 0 || saying(winners, c, true) == 0))
                .filter(suspected::test)
                .forEach(c -> suspects.put(c, new long[4]));
    }

    private static long saying(List<Line> lines, int column, boolean value) {
        return lines.stream()
                .filter(line -> Vocabulary.truth(line.text(column)).equals(Optional.of(value)))
                .count();
    }

    /** Whether a row's alternative was on offer. */
    boolean admits(Line line) {
        if (column < 0 && suspects.isEmpty()) {
            return true;
        }
        boolean chosen = wins.test(line);
        if (!Offer.isAvailable(sheet, line, column)) {
            leftOut++;
            if (chosen) {
                throw sheet.error(
                        line.number(),
                        "this was chosen, but " + header.quoted(column)
                                + " says that it was not on offer. Correct it, or leave out such rows with ",
                        Flag.WHERE.set(header.name(column) + "!=" + line.text(column)),
                        ".");
            }
            return false;
        }
        suspects.forEach((suspect, counts) -> Vocabulary.truth(line.text(suspect))
                .ifPresent(yes -> {
                    counts[yes ? 1 : 0]++;
                    counts[yes ? 3 : 2] += chosen ? 1 : 0;
                }));
        return true;
    }

    /** The clause on availability in the sentence on the layout. */
    String inWords() {
        return column < 0
                ? ""
                : "; " + header.quoted(column) + " says what was on offer, and leaves out "
                        + Words.count((double) leftOut, "row");
    }

    /** A column that marks only the chosen, or nearly so, is another answer and says nothing of the offer. */
    void warnOfSuspects() {
        suspects.forEach((suspect, counts) -> {
            int offered = counts[2] == 0 ? 1 : 0;
            double chosen = counts[2 + offered];
            if (counts[3 - offered] == 0
                    && counts[offered] > 1.25 * chosen
                    && chosen * counts[1 - offered] / (counts[0] + counts[1]) > TELLING) {
                warn(suspect, offered == 1, counts[1 - offered]);
            }
        });
    }

    private void warn(int suspect, boolean offered, long rows) {
        String value = header.values(suspect).stream()
                .filter(text -> Vocabulary.truth(text).equals(Optional.of(offered)))
                .findFirst()
                .orElse(offered ? "1" : "0");
        String condition = header.name(suspect) + "=" + value;
        sheet.findings()
                .warn(
                        "None of the " + Words.count((double) rows, "row") + " in which " + header.quoted(suspect)
                                + " is not "
                                + Words.quote(value) + " was ever chosen, and they count as losers. If they were not on"
                                + " offer, add ",
                        Flag.WHERE.set(condition),
                        ".");
    }
}
