package dev.pairworth.io.ranking;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Cleans the rows of a cast-vote record, in which a rank may be spoilt or may repeat a candidate. */
final class Ballots {
    private static final List<String> SPOILT = Texts.words("undervote overvote skipped");

    private final RankingSheet sheet;
    private double spoilt;
    private double repeated;

    Ballots(RankingSheet sheet) {
        this.sheet = sheet;
    }

    /**
     * A repeat is a slip of the voter's only where the rows are said to be ballots; elsewhere it stays, to be refused.
     */
    List<Entry> cleaned(List<Entry> entries, double count) {
        boolean ballots = sheet.options().unlisted().equals(Optional.of(ReadOptions.Unlisted.BELOW));
        Set<String> seen = new HashSet<>();
        List<Entry> kept = new ArrayList<>();
        for (Entry entry : entries) {
            if (SPOILT.contains(entry.name().toLowerCase(Locale.ROOT))) {
                spoilt += count;
            } else if (ballots && !seen.add(sheet.options().keepsCase() ? entry.name() : Texts.fold(entry.name()))) {
                repeated += count;
            } else {
                kept.add(entry);
            }
        }
        return kept;
    }

    void report() {
        if (spoilt > 0) {
            sheet.findings()
                    .notice("Passed over " + Words.count(spoilt, "rank")
                            + " marked undervote, overvote or skipped; the later ranks count.");
        }
        if (repeated > 0) {
            sheet.findings()
                    .notice("Passed over " + Words.count(repeated, "rank")
                            + " that named an object again; its first rank counts.");
        }
    }
}
