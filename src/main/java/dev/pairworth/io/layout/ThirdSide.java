package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks for a third object in the rows, which two sides would drop in silence. */
record ThirdSide(Header header, Twins sides, List<Twins> twins) {
    void check(ReadOptions options, Findings findings) {
        int third = sides.third(header);
        Set<String> names = new HashSet<>(header.values(sides.first()));
        names.addAll(header.values(sides.second()));
        if (third < 0 || options.isMatchups() || Collections.disjoint(names, header.values(third))) {
            return;
        }

        boolean hasResult = twins.stream()
                .anyMatch(pair -> pair.first() != sides.first()
                        && pair.marker().equals(sides.marker())
                        && pair.third(header) >= 0
                        && (Vocabulary.PLACE.matcher(pair.stemKey()).matches()
                                || Vocabulary.SCORE_STEM.matcher(pair.stemKey()).matches()));
        if (hasResult) {
            throw refusal(header, third);
        }
        findings.warn(
                header.sheet().source() + ": " + header.quoted(third)
                        + " names a third object in the rows, which was left out. If the sides are teams, put each team into one column, and add --teams. If the rows are rankings, add --best first.",
                Flag.TEAMS.any(),
                Flag.BEST.set("first"));
    }

    static InputException refusal(Header header, int third) {
        return header.error(
                        header.quoted(third)
                                + " names a third object in the rows, but it is not clear how they did. If each row lists them from best to worst, add --best first. If a column holds the choice among them, name it with --outcome, and do not give --first and --second.")
                .advising(Flag.BEST.set("first"), Role.OUTCOME.set(""));
    }
}
