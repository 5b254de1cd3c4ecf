package dev.pairworth.io.layout;

import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds that a file lists each game once for each side. Two such rows have the same game's id or date, so a sum of those
 * values' hashes over a pair's rows is the same from either side, and no game need be remembered.
 */
final class Mirrors {
    /** Of the comparisons between sides that both have rows of their own. A few rows may be lost or mistyped. */
    private static final double MATCHING_SHARE = 0.8;

    /** What the rows of one pair, as seen from one side, add up to. */
    private static final class View {
        double count;
        double lead;
        long hash;
    }

    private final Header header;

    /** The column of ids or dates, or -1. */
    private final int key;

    private final boolean applies;
    private long[] hashes = new long[0];

    /** Judges may well see a pair in both orders, so files with judges are left alone. */
    Mirrors(Header header, Roles roles, Twins sides) {
        this.header = header;
        int id = IntStream.range(0, header.size())
                .filter(c -> Vocabulary.GAME_ID.matcher(header.key(c)).matches()
                        && !header.key(c).equals("game"))
                .findFirst()
                .orElse(-1);
        key = id < 0 ? roles.get(Role.DATE) : id;
        applies = !roles.has(Role.JUDGE)
                && (sides.marker().namesOpponent()
                        || (id >= 0
                                && !sides.marker().namesWinner()
                                && !sides.marker().namesHost()));
    }

    void note(Line line, int row) {
        if (applies && row >= 0 && key >= 0) {
            hashes = row < hashes.length ? hashes : Arrays.copyOf(hashes, 2 * row + 16);
            long bits = line.text(key).hashCode() * 0x9E3779B97F4A7C15L;
            hashes[row] += (bits ^ (bits >>> 29)) * 0xBF58476D1CE4E5B9L;
        }
    }

    /** The rows of the ledger that repeat others. Of a pair's two views, the one with more games is kept. */
    BitSet repeats(Ledger ledger, Verdicts verdicts, Findings findings) {
        Map<List<String>, View> views = new HashMap<>();
        for (int row = 0; applies && row < ledger.size(); row++) {
            if (verdicts.outcome(row) != Verdicts.UNANSWERED
                    && !ledger.first(row).equals(ledger.second(row))) {
                View view = views.computeIfAbsent(List.of(ledger.first(row), ledger.second(row)), absent -> new View());
                view.count += ledger.count(row);
                view.lead += verdicts.outcome(row) * ledger.count(row);
                view.hash += key < 0 ? 0 : hashes[row];
            }
        }
        BitSet repeats = new BitSet();
        if (!areMirrored(views)) {
            return repeats;
        }
        for (int row = 0; row < ledger.size(); row++) {
            View own = views.get(List.of(ledger.first(row), ledger.second(row)));
            View other = views.get(List.of(ledger.second(row), ledger.first(row)));
            repeats.set(
                    row,
                    own != null
                            && other != null
                            && (own.count == other.count
                                    ? ledger.first(row).compareTo(ledger.second(row)) > 0
                                    : own.count < other.count));
        }
        findings.notices()
                .add("Each game is listed once for each side" + (key < 0 ? "" : ", with the same " + header.quoted(key))
                        + ", and was counted once.");
        return repeats;
    }

    private boolean areMirrored(Map<List<String>, View> views) {
        Set<String> listed = views.keySet().stream().map(pair -> pair.get(0)).collect(Collectors.toSet());
        double all = 0;
        double matching = 0;
        for (Map.Entry<List<String>, View> each : views.entrySet()) {
            View own = each.getValue();
            View other = views.get(List.of(each.getKey().get(1), each.getKey().get(0)));
            all += listed.contains(each.getKey().get(1)) ? own.count : 0;
            matching += other != null
                            && own.count == other.count
                            && Math.abs(own.lead + other.lead) < 1e-6
                            && own.hash == other.hash
                    ? own.count
                    : 0;
        }
        return matching > 0 && matching >= (key < 0 ? 1 : MATCHING_SHARE) * all;
    }
}
