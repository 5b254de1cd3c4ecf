package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Findings;
import dev.pairworth.io.layout.NumberStyle;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads cells that say how an object did: places, times, scores, marks of a choice, and the words for not finishing.
 */
public final class Standings {
    private static final Pattern PLACE = Pattern.compile("(?i)(?:T-?|=|#|P)?(\\d{1,9})(?:st|nd|rd|th|\\.|=|T)?");
    private static final Pattern CLOCK = Pattern.compile("(?:(\\d{1,4}):)?(\\d{1,4}):(\\d\\d(?:[.,]\\d+)?)");
    private static final List<String> UNFINISHED = Texts.words(
            "dnf dq dsq disq disqualified ret retired nc otl cut mc pu fell didnotfinish unplaced unranked");
    private static final List<String> UNSTARTED =
            Texts.words("dns dnq dnp dnc wd withdrawn scr scratched nr didnotstart absent");
    private static final List<String> BEST = Texts.words("best most b x chosen selected won win winner w");
    private static final List<String> WORST = Texts.words("worst least");
    private static final List<String> NEITHER =
            Texts.words("neither none middle notchosen notselected lost loss loser l");

    /** What the cells are, with the sign of {@link Drafts#directed}. */
    enum Kind {
        PLACE(1),
        LOW(1),
        HIGH(-1),
        /** 1 for the chosen or the best, -1 for the worst, and 0 or nothing for the others. */
        MARK(-1),
        UNCLEAR(0);

        private final int sign;

        Kind(int sign) {
            this.sign = sign;
        }
    }

    private final RankingSheet sheet;
    private final Kind kind;
    private final NumberStyle style;
    private final boolean signed;
    private final Map<String, Integer> levels = new HashMap<>();
    private final Map<String, Integer> last = new TreeMap<>();
    private final Map<String, Integer> absent = new TreeMap<>();
    private int empty;

    Standings(RankingSheet sheet, Kind kind, List<Integer> columns) {
        this.sheet = sheet;
        this.kind = kind;
        List<String> values = columns.stream()
                .flatMap(column -> sheet.header().values(column).stream())
                .filter(text -> !isStatus(text))
                .distinct()
                .toList();
        signed = values.stream().anyMatch(text -> text.startsWith("+"));
        style = new NumberStyle(values, sheet.header().sheet(), sheet.options(), false);
        List<String> listed = sheet.options().levels();
        for (int level = 0; level < listed.size(); level++) {
            for (String spelling : listed.get(level).split("\\|", -1)) {
                if (levels.put(Texts.fold(Texts.clean(spelling)), level) != null) {
                    throw new InputException(
                            "--levels lists " + Words.quote(spelling) + " twice. Give each result once.");
                }
            }
        }
        sheet.use("--levels");
    }

    /** Whether it is a word for not starting or not finishing. */
    public static boolean isStatus(String text) {
        return UNFINISHED.contains(Texts.key(text)) || UNSTARTED.contains(Texts.key(text));
    }

    static boolean isEmpty(String text) {
        return Numbers.isMissing(text) || text.equals("\\N");
    }

    /** A place as people write it, such as 3, 3rd or T3; otherwise NaN. */
    public static double place(String text) {
        int number = 0;
        int digits = 0;
        while (digits < Math.min(9, text.length()) && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            number = 10 * number + text.charAt(digits++) - '0';
        }
        if (digits > 0 && digits == text.length()) {
            return number;
        }
        Matcher place = PLACE.matcher(text);
        return place.matches() ? Integer.parseInt(place.group(1)) : Numbers.parse(text.replace(',', '.'));
    }

    /** 1, 0 or -1; NaN for a text that is no mark. */
    public static double mark(String text) {
        double number = Numbers.parse(text.replace('−', '-'));
        if (!Double.isNaN(number)) {
            return number == 0 || Math.abs(number) == 1 ? number : Double.NaN;
        }
        String key = Texts.key(text);
        if (isEmpty(text) || NEITHER.contains(key)) {
            return 0;
        }
        if (BEST.contains(key) || key.startsWith("most")) {
            return 1;
        }
        return WORST.contains(key) || key.startsWith("least")
                ? -1
                : Vocabulary.truth(text).map(yes -> yes ? 1.0 : 0.0).orElse(Double.NaN);
    }

    boolean areMarks() {
        return kind == Kind.MARK && levels.isEmpty();
    }

    int sign() {
        return levels.isEmpty() ? sheet.sign(kind.sign) : -1;
    }

    /** What the results are called in the sentence on the layout, such as "places". */
    String inWords() {
        if (!levels.isEmpty()) {
            return "results as --levels orders them";
        }
        if (kind == Kind.MARK && sign() < 0) {
            return "marks of the choice";
        }
        return kind == Kind.PLACE && sign() > 0
                ? "places"
                : "results, " + (sign() > 0 ? "lowest" : "highest") + " best,";
    }

    /** The value of a cell; {@link Entry#ABSENT} if its object is to be left out. */
    double value(Line line, int column) {
        return value(line, column, line.text(column));
    }

    /** The value of a text that stands for a cell; {@link Entry#ABSENT} if its object is to be left out. */
    double value(Line line, int column, String text) {
        if (sheet.isSkipped(text)) {
            absent.merge(text, 1, Integer::sum);
            return Entry.ABSENT;
        }
        Integer level = levels.isEmpty() ? null : levels.get(Texts.fold(text));
        if (level != null) {
            return level;
        }
        if (!areMarks() && isEmpty(text)) {
            empty++;
            return blankIsAbsent() ? Entry.ABSENT : Entry.LAST;
        }
        if (!text.isEmpty() && Character.isLetter(text.charAt(0)) && isStatus(text)) {
            boolean started = UNFINISHED.contains(Texts.key(text));
            (started ? last : absent).merge(text, 1, Integer::sum);
            return started ? Entry.LAST : Entry.ABSENT;
        }
        double value = !levels.isEmpty() ? Double.NaN : areMarks() ? mark(text) : number(line, column, text);
        if (Double.isNaN(value)) {
            throw unknown(line, column, text);
        }
        return value;
    }

    /** An empty place or time is one who did not finish, but an empty score is a task that was not run. */
    private boolean blankIsAbsent() {
        return sheet.options()
                .unlisted()
                .map(ReadOptions.Unlisted.ABSENT::equals)
                .orElse(kind == Kind.UNCLEAR
                        && levels.isEmpty()
                        && !sheet.options().isDesign());
    }

    private double number(Line line, int column, String text) {
        if (kind == Kind.LOW && text.startsWith("+")) {
            throw sheet.error(
                    line.number(),
                    Words.quote(text) + " under " + sheet.header().quoted(column)
                            + " is a gap and no time. Give whole times, or name a column of places with ",
                    Role.OUTCOME.set(""),
                    ".");
        }
        if (kind == Kind.PLACE) {
            return place(text);
        }
        if (signed && text.equals("E")) {
            return 0; // even, between golf's -1 and +1
        }
        Matcher clock = CLOCK.matcher(text);
        if (clock.matches()) {
            return 3600.0 * Integer.parseInt(Objects.requireNonNullElse(clock.group(1), "0"))
                    + 60.0 * Integer.parseInt(clock.group(2))
                    + Double.parseDouble(clock.group(3).replace(',', '.'));
        }
        return text.chars().anyMatch(Character::isDigit) ? style.number(sheet.header(), line, column) : Double.NaN;
    }

    private InputException unknown(Line line, int column, String text) {
        String expected = !levels.isEmpty()
                ? "among the --levels"
                : areMarks() ? "a mark such as 1, 0, -1, best or worst" : kind == Kind.PLACE ? "a place" : "a number";
        return sheet.error(
                        line.number(),
                        Words.quote(text) + " under " + sheet.header().quoted(column) + " is not " + expected
                                + ". Correct it, or list all results from worst to best with ",
                        Flag.LEVELS.any(),
                        ".")
                .trying(Flag.SKIP.set(text));
    }

    /** Says what became of those without a result. */
    void report() {
        Findings findings = sheet.findings();
        if (!last.isEmpty()) {
            String first = last.keySet().iterator().next();
            findings.notice(
                    "Those who did not finish share the last place (" + counted(last) + "). To leave them out, add ",
                    Flag.SKIP.set(first),
                    last.size() > 1 ? " and so on." : ".");
        }
        if (!absent.isEmpty()) {
            findings.notice("Left out of their events: " + counted(absent) + ".");
        }
        if (empty > 0 && !sheet.options().isDesign()) {
            sheet.use("--unlisted");
            findings.notice(
                    "The result is empty " + Words.count(empty, "time"),
                    blankIsAbsent()
                            ? Message.of(
                                    "; those were left out of their events.",
                                    Message.when(
                                            sheet.options().unlisted().isEmpty(),
                                            " To put them last, add ",
                                            Flag.UNLISTED.set("below"),
                                            "."))
                            : Message.of(
                                    "; those share the last place. To leave them out, add ",
                                    Flag.UNLISTED.set("absent"),
                                    "."));
        }
    }

    private static String counted(Map<String, Integer> counts) {
        return Words.and(counts.entrySet().stream()
                .map(entry -> Words.number(entry.getValue()) + " with " + Words.quote(entry.getKey()))
                .toList());
    }
}
