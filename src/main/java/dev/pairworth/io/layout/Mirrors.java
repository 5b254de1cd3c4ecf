package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Words;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds that a file lists each game once for each side. Two such rows have the same pair, the same id or date, and
 * opposite results. Its entries are the verdicts that went into the ledger, in their order.
 */
final class Mirrors {
    /**
     * The share that must be mirrored, of the comparisons between sides that both have rows of their own. A few rows
     * may be lost or mistyped.
     */
    private static final double SURE_SHARE = 0.8;

    private static final double SUSPECT_SHARE = 0.5;
    /** Fewer distinct results than this, if they have no ids or dates, may all have a mirror image by chance. */
    private static final int FEWEST_UNKEYED = 20;

    private static final int BYTES_PER_ENTRY = 40;

    /** The entries that repeat others, and how much they add to each row of the ledger. */
    record Repeats(BitSet entries, Map<Integer, Double> counts) {
        static Repeats none() {
            return new Repeats(new BitSet(), new HashMap<>());
        }
    }

    private record View(String team, String opponent, int outcome, double count) {
        View mirrored() {
            return new View(/* team= */ opponent, /* opponent= */ team, -outcome, count);
        }
    }

    private final Header header;
    private final TwinColumns sides;
    private final Venue venue;
    /** The column of ids, dates or rounds, or -1. */
    private final int key;

    private final boolean hasIds;
    private final boolean counted;
    /** Whether the headers say that a game may have two rows. If not, the first rows are looked at for a warning. */
    private final boolean expected;

    private final int capacity;
    private int[] rows = new int[16];
    private int[] keys = new int[16];
    private double[] counts = new double[16];
    /** An entry of each game whose id has a row for each side, with results that do not match. */
    private final List<Integer> contradictions = new ArrayList<>();

    private int size;
    private long offered;

    /**
     * Judges may well see a pair in both orders, so files with judges are left alone. So is any under --count none, and
     * PGN, in which each entry is one game.
     */
    Mirrors(Header header, Roles roles, TwinColumns sides, Venue venue) {
        this.header = header;
        this.sides = sides;
        this.venue = venue;
        int id = IntStream.range(0, header.size())
                .filter(c -> Vocabulary.GAME_ID.matcher(header.key(c)).matches()
                        && !header.key(c).equals("game"))
                .findFirst()
                .orElse(-1);
        key = id >= 0 ? id : roles.has(Role.DATE) ? roles.get(Role.DATE) : header.find(Vocabulary.ROUND, roles::isFree);
        hasIds = id >= 0;
        counted = roles.has(Role.COUNT);
        boolean possible = !roles.has(Role.JUDGE)
                && header.sheet().kind() != Sheet.Kind.PGN
                && (roles.isOpen(Role.COUNT) || roles.has(Role.COUNT))
                && !sides.marker().namesWinner()
                && !sides.marker().namesHost();
        expected = possible && (sides.marker().namesOpponent() || id >= 0);
        capacity = expected
                ? (int) Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 4 / BYTES_PER_ENTRY)
                : possible ? Ledger.EARLY_ROWS : 0;
    }

    void note(Line line, int row, double count) {
        if (row < 0 || offered++ >= capacity) {
            return;
        }
        if (size == rows.length) {
            int length = Math.min(capacity, 2 * size);
            rows = Arrays.copyOf(rows, length);
            keys = Arrays.copyOf(keys, length);
            counts = Arrays.copyOf(counts, length);
        }
        rows[size] = row;
        keys[size] = (key < 0 ? host(line) : line.text(key)).hashCode();
        counts[size++] = count;
    }

    /** The side at home, or "". Without ids or dates, it is all that tells a return game from a repeat. */
    private String host(Line line) {
        String side = venue.isKnown() ? venue.at(line) : "0";
        return side.equals("0") ? "" : line.text(side.equals("1") ? sides.first() : sides.second());
    }

    Repeats repeats(Ledger ledger, Verdicts verdicts, Findings findings) {
        Repeats repeats = Repeats.none();
        double share = match(ledger, verdicts, repeats);
        String same = key < 0 ? "" : ", with the same " + header.quoted(key);
        if (expected && share >= (key < 0 ? 1 : SURE_SHARE)) {
            if (offered > size) {
                throw header.sheet()
                        .error(
                                0,
                                "each game is listed once for each side, and in this much memory at most "
                                        + Words.count(capacity, "row")
                                        + " can be matched."
                                        + " Keep one row of each game with --where, or give Java more memory.");
            }
            findings.notice(
                    "Each game is listed once for each side" + same + ", and was counted once.",
                    Message.when(
                            key < 0,
                            " If these are return games, ",
                            counted
                                    ? "head the sides 'first' and 'second'."
                                    : Message.of("add ", Role.COUNT.set("none"), ".")));
            contradictions.stream()
                    .min(Integer::compare)
                    .ifPresent(entry -> findings.warn(header.sheet().source() + ": the two rows of "
                            + Words.count(contradictions.size(), "game") + " contradict each other, as for "
                            + Words.quote(ledger.first(rows[entry])) + " against "
                            + Words.quote(ledger.second(rows[entry])) + ". Both rows were counted. Correct one."));
            return repeats;
        }
        if (share >= (expected ? SUSPECT_SHARE : 1)
                && repeats.entries().cardinality() > 1
                && (expected || key >= 0 || repeats.counts().size() > FEWEST_UNKEYED)) {
            findings.warn(
                    header.sheet().source() + ": line "
                            + header.sheet()
                                    .number(ledger.line(rows[repeats.entries().nextSetBit(0)]))
                            + " and many more repeat another row from the other side" + same
                            + ". All were counted. If two such rows are one game, keep one of each, by ",
                    Flag.WHERE.any(),
                    " or in the file.");
        }
        return Repeats.none();
    }

    /** Fills in the repeats, and returns the share of the comparisons whose pair and key leave no row unmatched. */
    private double match(Ledger ledger, Verdicts verdicts, Repeats repeats) {
        IntPredicate played = entry -> verdicts.outcome(rows[entry]) != Verdicts.UNANSWERED
                && !ledger.first(rows[entry]).equals(ledger.second(rows[entry]));
        if (key >= 0 && !keyRepeats()) {
            return 0;
        }
        Set<String> listed = new HashSet<>();
        IntStream.range(0, size).forEach(entry -> listed.add(ledger.first(rows[entry])));
        // Sorting brings a game's entries together: a hash of the game is above, and the entry's number below.
        long low = 2L * Integer.highestOneBit(size | 1) - 1;
        long[] order = IntStream.range(0, size)
                .filter(entry -> listed.contains(ledger.second(rows[entry])))
                .mapToLong(entry -> (hash(ledger, entry) & ~low) | entry)
                .toArray();
        Arrays.sort(order);
        double all = 0;
        double matching = 0;
        for (int from = 0, to = 0; from < order.length; from = to) {
            while (to < order.length && (order[to] & ~low) == (order[from] & ~low)) {
                to++;
            }
            if (to - from == 1) {
                all += played.test((int) (order[from] & low)) ? counts[(int) (order[from] & low)] : 0;
                continue;
            }
            int[] game = Arrays.stream(order, from, to)
                    .mapToInt(each -> (int) (each & low))
                    .filter(played)
                    .toArray();
            double count =
                    Arrays.stream(game).mapToDouble(entry -> counts[entry]).sum();
            all += count;
            if (pairOff(game, ledger, verdicts, repeats)) {
                matching += count;
            } else if (hasIds && game.length == 2 && ledger.first(rows[game[0]]).equals(ledger.second(rows[game[1]]))) {
                contradictions.add(game[0]);
            }
        }
        return matching == 0 ? 0 : matching / all;
    }

    /** Whether more keys repeat than their hashes would by chance. It spares a file of distinct ids the matching. */
    private boolean keyRepeats() {
        int[] sorted = Arrays.copyOf(keys, size);
        Arrays.sort(sorted);
        long repeated =
                IntStream.range(1, size).filter(i -> sorted[i] == sorted[i - 1]).count();
        return size <= Ledger.EARLY_ROWS || repeated > size / 100;
    }

    /**
     * Pairs off the entries that mirror each other, of which that of the later name is the repeat. Returns whether none
     * is left over.
     */
    private boolean pairOff(int[] game, Ledger ledger, Verdicts verdicts, Repeats repeats) {
        Map<View, Deque<Integer>> waiting = new HashMap<>();
        for (int entry : game) {
            int row = rows[entry];
            View view = new View(ledger.first(row), ledger.second(row), verdicts.outcome(row), counts[entry]);
            Deque<Integer> others = waiting.get(view.mirrored());
            if (others == null || others.isEmpty()) {
                waiting.computeIfAbsent(view, absent -> new ArrayDeque<>()).add(entry);
                continue;
            }
            int other = others.remove();
            int repeat = view.team().compareTo(view.opponent()) > 0 ? entry : other;
            repeats.entries().set(repeat);
            repeats.counts().merge(rows[repeat], counts[repeat], Double::sum);
        }
        return waiting.values().stream().allMatch(Deque::isEmpty);
    }

    private long hash(Ledger ledger, int entry) {
        return mix(mix(ledger.first(rows[entry]).hashCode())
                + mix(ledger.second(rows[entry]).hashCode())
                + keys[entry]);
    }

    /** Mixes the bits, after the finaliser of SplitMix64 (Steele, Lea and Flood 2014). */
    private static long mix(long value) {
        long bits = value * 0x9E3779B97F4A7C15L;
        return (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
    }
}
