package dev.pairworth.io.layout;

import dev.pairworth.data.ReadOptions;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Looks for a third object in the rows, which two sides would drop in silence. */
record ThirdSide(Header header, TwinColumns sides, List<TwinColumns> twins) {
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
        if (hasResult
                || (options.columns().isEmpty() && !Collections.disjoint(names, header.values(sides.fourth(header))))) {
            throw header.error(
                    header.quoted(third) + " names a third object in the rows, but it is not clear how they did.");
        }
        findings.warnings()
                .add(header.sheet().source() + ": " + header.quoted(third)
                        + " names a third object in the rows, which was left out.");
    }
}
