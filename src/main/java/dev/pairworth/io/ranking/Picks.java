package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads answers that pick one of the objects shown: by its name, or by its position, as 3 or C. */
final class Picks {
    /** Stands as the only level where answers are positions. */
    static final String POSITIONS = "positions";

    /**
     * A question as one row answers it.
     *
     * @param shown the object at each position, or an empty text
     * @param worst the column of the worst, or -1
     */
    record Asked(Line line, List<String> shown, int best, int worst) {}

    private final RankingSheet sheet;
    private final Map<String, Integer> positions = new HashMap<>();
    private final Set<String> objects = new HashSet<>();
    private final boolean byName;

    /**
     * The codes are further words for each position, such as its column's header. The first answers settle their own
     * kind.
     */
    Picks(RankingSheet sheet, List<List<String>> codes, List<Asked> sample) {
        this.sheet = sheet;
        List<String> given = sheet.options().levels();
        boolean names = given.equals(List.of(ReadOptions.NAMES));
        List<String> levels = given.equals(List.of(POSITIONS)) ? List.of() : given;
        sheet.use("--levels");
        for (int slot = 0; slot < (levels.isEmpty() ? codes.size() : levels.size()); slot++) {
            for (String code : levels.isEmpty()
                    ? codes.get(slot)
                    : List.of(levels.get(slot).split("\\|", -1))) {
                positions.putIfAbsent(key(code), slot);
            }
        }
        int named = 0;
        int placed = 0;
        int answers = 0;
        Optional<Asked> doubtful = Optional.empty();
        for (Asked asked : sample) {
            objects.addAll(asked.shown());
            for (int column : new int[] {asked.best(), asked.worst()}) {
                if (!sheet.isBlank(asked.line().text(column))) {
                    answers++;
                    named += named(asked, column) >= 0 ? 1 : 0;
                    placed += placed(asked, column) >= 0 ? 1 : 0;
                    if (doubtful.isEmpty() && named(asked, column) != placed(asked, column)) {
                        doubtful = Optional.of(new Asked(asked.line(), asked.shown(), column, -1));
                    }
                }
            }
        }
        if (given.isEmpty() && named == answers && placed == answers && doubtful.isPresent()) {
            throw doubt(doubtful.get());
        }
        byName = names || (given.isEmpty() && named >= placed);
    }

    /** The usual codes: 1, 2, 3 and A, B, C. */
    static List<String> usualCodes(int slot) {
        return slot < 26
                ? List.of(Integer.toString(slot + 1), Character.toString('a' + slot))
                : List.of(Integer.toString(slot + 1));
    }

    boolean isByName() {
        return byName;
    }

    String inWords() {
        return byName ? "by name" : "by position";
    }

    /** The position that a cell picks, or -1 if it picks none of those shown. */
    int slot(Asked asked, int column) {
        return byName ? named(asked, column) : placed(asked, column);
    }

    /**
     * The alternatives shown, with the best first and the worst last; all without a result if neither is picked.
     * Further columns may pick the places after the first.
     */
    List<Entry> entries(Asked asked, List<Integer> later, IntFunction<List<String>> cells) {
        List<Integer> columns = Stream.of(List.of(asked.best()), later, List.of(asked.worst()))
                .flatMap(List::stream)
                .toList();
        int[] slots =
                columns.stream().mapToInt(column -> required(asked, column)).toArray();
        double[] values = new double[asked.shown().size()];
        Arrays.fill(values, Arrays.stream(slots).allMatch(slot -> slot < 0) ? Entry.LAST : 2);
        for (int k = 0; k < slots.length; k++) {
            if (slots[k] >= 0 && values[slots[k]] != 2) {
                throw twice(asked, asked.shown().get(slots[k]), columns.get(k));
            } else if (slots[k] >= 0) {
                values[slots[k]] = k == slots.length - 1 ? 3 : 1 + (double) k / slots.length;
            }
        }
        return IntStream.range(0, values.length)
                .filter(slot -> !asked.shown().get(slot).isEmpty())
                .mapToObj(slot -> new Entry(
                        asked.shown().get(slot), values[slot], asked.line().number(), cells.apply(slot)))
                .toList();
    }

    /** A word that fills several of a row's places stands for no object. */
    private InputException twice(Asked asked, String name, int column) {
        InputException refusal = sheet.error(
                asked.line().number(),
                Words.quote(name)
                        + (column == asked.worst()
                                ? " is both the best, under " + sheet.header().quoted(asked.best()) + ", and the worst"
                                : " is picked for two places")
                        + ". Correct it, or empty both cells.");
        return Collections.frequency(asked.shown(), name) > 1 ? refusal.trying(Flag.SKIP.set(name)) : refusal;
    }

    private int required(Asked asked, int column) {
        String text = asked.line().text(column);
        int slot = column < 0 || sheet.isBlank(text) ? -1 : slot(asked, column);
        if (slot < 0 && column >= 0 && !sheet.isBlank(text)) {
            throw sheet.error(
                            asked.line().number(),
                            Words.quote(text) + " under " + sheet.header().quoted(column) + " is not the "
                                    + (byName ? "name" : "position")
                                    + " of one of those shown, which are "
                                    + Words.and(asked.shown().stream()
                                            .filter(name -> !name.isEmpty())
                                            .map(Words::quote)
                                            .toList())
                                    + ". Correct it, or list the code of each position with ",
                            Flag.LEVELS.any(),
                            ".")
                    .tryingEach(Stream.of(text)
                            .filter(word -> !objects.contains(word))
                            .map(Flag.SKIP::set));
        }
        return slot;
    }

    private static int named(Asked asked, int column) {
        String text = asked.line().text(column);
        int exact = text.isEmpty() ? -1 : asked.shown().indexOf(text);
        return exact >= 0 || text.isEmpty()
                ? exact
                : IntStream.range(0, asked.shown().size())
                        .filter(slot -> asked.shown().get(slot).equalsIgnoreCase(text))
                        .findFirst()
                        .orElse(-1);
    }

    private int placed(Asked asked, int column) {
        int slot = positions.getOrDefault(key(asked.line().text(column)), -1);
        return slot >= 0
                        && slot < asked.shown().size()
                        && !asked.shown().get(slot).isEmpty()
                ? slot
                : -1;
    }

    private static String key(String code) {
        double number = Numbers.parse(code);
        return Double.isNaN(number) ? Texts.key(code) : Words.exact(number);
    }

    private InputException doubt(Asked asked) {
        String text = asked.line().text(asked.best());

        return sheet.error(
                        asked.line().number(),
                        Words.quote(text) + " under " + sheet.header().quoted(asked.best())
                                + " may be an object or a position.")
                .tryingEach(Stream.of(ReadOptions.NAMES, POSITIONS).map(Flag.LEVELS::set));
    }
}
