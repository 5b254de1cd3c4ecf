package dev.pairworth.io.layout;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Where many rows have the same name on both sides, a further column is probably part of the names. */
record SelfComparisons(Header header, TwinColumns sides, List<TwinColumns> companions) {
    private static final double SUSPECT_SHARE = 0.3;

    void check(Ledger ledger, Findings findings) {
        double same = findings.skipped().getOrDefault(Assembly.SELF_COMPARED, 0.0);
        double all =
                IntStream.range(0, ledger.size()).mapToDouble(ledger::count).sum();
        if (same == 0 || same < SUSPECT_SHARE * all) {
            return;
        }
        List<Line> rows = header.sample().stream()
                .filter(line -> line.text(sides.first()).equals(line.text(sides.second())))
                .toList();
        Optional<TwinColumns> telling = companions.stream()
                .filter(pair -> !Vocabulary.SCORE_STEM.matcher(pair.stemKey()).matches()
                        && !Vocabulary.WINS_STEM.matcher(pair.stemKey()).matches())
                .filter(pair -> 2
                                * rows.stream()
                                        .filter(line -> !line.text(pair.first()).equals(line.text(pair.second())))
                                        .count()
                        > rows.size())
                .min(Comparator.comparingInt(
                        pair -> Set.copyOf(header.values(pair.first())).size()));
        boolean won = sides.marker().namesWinner();

        String cause =
                Words.number(same) + " of " + Words.count(all, "comparison") + " have the same name on both sides."
                        + " Two columns may name an object together, such as a method and its level.";
        Remedy[] joined = telling.map(pair -> new Remedy[] {
                    (won ? Role.WINNER : Role.FIRST).set(header.spelled(List.of(sides.first(), pair.first()))),
                    (won ? Role.LOSER : Role.SECOND).set(header.spelled(List.of(sides.second(), pair.second())))
                })
                .orElse(new Remedy[0]);
        if (same >= all - 1e-9) {
            InputException refusal = header.sheet().error(0, cause);
            throw telling.isPresent() ? refusal.trying(joined) : refusal;
        }
        // A matrix written out in rows has its diagonal, which is no cause for doubt.
        if (telling.isPresent() || same > ledger.objects().size()) {
            findings.warn(
                    header.sheet().source() + ": " + cause + " To join them, ",
                    telling.isPresent()
                            ? Message.of("add ", joined[0], " ", joined[1], ".")
                            : "put a plus between their names in each side's flag.");
        }
    }
}
