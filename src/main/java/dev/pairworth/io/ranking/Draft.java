package dev.pairworth.io.ranking;

import dev.pairworth.data.Profiles;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * An observation as it stands in the file, before spellings, the direction and the unlisted objects are settled.
 *
 * @param judge empty if none is named
 */
record Draft(long line, String judge, double count, List<Entry> entries) {
    private static final int MOST_SHOWN = 8;
    private static final int LONGEST_NAME = 40;

    boolean hasResult() {
        return entries.stream().anyMatch(Entry::hasResult);
    }

    boolean isAllTied() {
        return entries.stream()
                .allMatch(entry -> entry.value() == entries.get(0).value());
    }

    Draft withoutAbsent() {
        for (Entry each : entries) {
            if (each.isAbsent()) {
                return with(entries.stream().filter(entry -> !entry.isAbsent()).toList());
            }
        }
        return this;
    }

    /** A copy with "none of these" at this value, unless it has that already or offers nothing. */
    Draft withOptOut(double value) {
        List<Entry> offered = withoutAbsent().entries;
        if (offered.isEmpty() || offered.stream().anyMatch(Entry::isNothing)) {
            return this;
        }
        Entry nothing = new Entry(
                Profiles.NONE, value, offered.get(0).line(), offered.get(0).cells());
        return with(Stream.concat(entries.stream(), Stream.of(nothing)).toList());
    }

    Draft with(List<Entry> others) {
        return new Draft(line, judge, count, others);
    }

    /** Best first; see {@link Entry#key}. */
    List<Entry> sorted(int sign) {
        List<Entry> sorted = new ArrayList<>(withoutAbsent().entries);
        sorted.sort(Comparator.<Entry>comparingDouble(entry -> entry.key(sign)).thenComparing(Entry::name));
        return sorted;
    }

    /** The draft as text, such as "A &gt; B = C", without the middle of a long one. */
    String spelled(int sign) {
        List<Entry> sorted = sorted(sign);
        StringBuilder text = new StringBuilder();
        for (int k = 0; k < sorted.size(); k++) {
            boolean hidden = sorted.size() > MOST_SHOWN && k >= MOST_SHOWN / 2 && k < sorted.size() - 2;
            if (!hidden || k == MOST_SHOWN / 2) {
                text.append(
                                k == 0
                                        ? ""
                                        : sorted.get(k).value()
                                                        == sorted.get(k - 1).value()
                                                ? " = "
                                                : " > ")
                        .append(
                                hidden
                                        ? "..."
                                        : Words.printable(
                                                Words.shorten(sorted.get(k).name(), LONGEST_NAME)));
            }
        }
        return text.toString();
    }
}
