package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Memory;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a layout says of the objects that an observation leaves out. */
enum Omissions {
    /** The omitted objects were not on offer, as in a choice from a set. */
    NOT_SHOWN,
    /** The omitted objects took no part, unless the user says otherwise. */
    PRESUMED_ABSENT,
    /** The omitted objects may be last or absent, so the user must say. */
    UNCLEAR;

    private static final int BYTES_PER_ENTRY = 200;

    /** Adds the objects that each draft leaves out to its end, if that is where they belong. */
    void settle(RankingSheet sheet, List<Draft> drafts, Set<String> all) {
        if (this == NOT_SHOWN) {
            return;
        }
        sheet.use("--unlisted");
        Optional<ReadOptions.Unlisted> given = sheet.options().unlisted();
        List<Draft> partial = drafts.stream()
                .filter(draft -> draft.hasResult() && draft.entries().size() < all.size())
                .toList();
        if (partial.isEmpty()) {
            given.filter(any -> this == UNCLEAR)
                    .ifPresent(any ->
                            sheet.findings().notice(Idle.notice("--unlisted", "every ranking lists every object")));
        } else if (given.isEmpty() && this == UNCLEAR) {
            throw doubt(sheet, partial, all);
        } else if (given.equals(Optional.of(ReadOptions.Unlisted.BELOW))) {
            Memory.require(
                    (double) BYTES_PER_ENTRY * partial.size() * all.size(),
                    "Putting every unlisted object into every ranking",
                    "leave them out with --unlisted absent",
                    Flag.UNLISTED.set("absent"));
            drafts.replaceAll(draft -> draft.hasResult() ? completed(draft, all) : draft);
            sheet.findings()
                    .notice("In "
                            + Words.count(
                                    partial.stream().mapToDouble(Draft::count).sum(), "ranking")
                            + ", the objects that are not listed share the last place.");
        }
    }

    private static Draft completed(Draft draft, Set<String> all) {
        Set<String> listed = draft.entries().stream().map(Entry::name).collect(Collectors.toSet());
        List<Entry> entries = new ArrayList<>(draft.entries());
        all.stream()
                .filter(name -> !listed.contains(name))
                .forEach(name -> entries.add(new Entry(name, Entry.LAST, draft.line(), List.of())));
        return draft.with(entries);
    }

    private static InputException doubt(RankingSheet sheet, List<Draft> partial, Set<String> all) {
        Draft draft = partial.get(0);
        // Voters list their favourites far more often than the others, and a design lists all alike.
        Collection<Long> listings = partial.stream()
                .flatMap(each -> each.entries().stream())
                .collect(Collectors.groupingBy(Entry::name, Collectors.counting()))
                .values();
        boolean evenly = Collections.min(listings) >= 10 && Collections.max(listings) < 2 * Collections.min(listings);
        return sheet.error(
                        draft.line(),
                        "this ranks " + draft.entries().size() + " of the " + Words.count(all.size(), "object")
                                + ", and the others may be last, as on a ballot, or absent, as from a race.")
                .tryingEach(
                        (evenly ? Stream.of("absent", "below") : Stream.of("below", "absent")).map(Flag.UNLISTED::set));
    }
}
