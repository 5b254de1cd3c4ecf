package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Teams;
import dev.pairworth.io.layout.Spellings;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles the spellings of objects, teams and judges, and refuses a draft that names an object twice. */
final class Naming {
    /** Where a name came first, and how often. */
    private static final class Use {
        final Entry first;
        double count;

        Use(Entry first) {
            this.first = first;
        }
    }

    private final RankingSheet sheet;
    private final Optional<String> teams;
    private final Spellings objects = new Spellings();
    private final Spellings judges = new Spellings();
    private final Map<String, String> sides = new HashMap<>();

    Naming(RankingSheet sheet, Optional<String> teams, List<Draft> drafts) {
        this.sheet = sheet;
        this.teams = teams;
        Map<String, Use> uses = new LinkedHashMap<>();
        for (Draft draft : drafts) {
            for (Entry entry : draft.entries()) {
                uses.computeIfAbsent(entry.name(), name -> new Use(entry)).count += draft.count();
            }
        }
        if (!sheet.options().keepsCase()) {
            drafts.forEach(draft -> judges.note(draft.judge(), draft.count()));
            uses.values().forEach(use -> members(use.first).forEach(name -> objects.note(name, use.count)));
        }
        Stream.of(objects.merge(), objects.lookalikes(), judges.merge())
                .flatMap(Optional::stream)
                .forEach(sheet.findings()::notice);
        uses.forEach((name, use) -> sides.put(name, side(use.first)));
        teams.filter(mark -> uses.keySet().stream().noneMatch(name -> name.contains(mark)))
                .ifPresent(mark ->
                        sheet.findings().notice(Idle.notice("--teams", "no side has the mark " + Words.quote(mark))));
    }

    /** All objects or teams in the drafts, and those that were declared. */
    Set<String> all(Collection<String> declared) {
        return Stream.concat(sides.values().stream(), declared.stream().map(objects::of))
                .collect(Collectors.toSet());
    }

    /** Where bad rows are left out, an event loses an object's second row, and a ranking in one row is lost whole. */
    Optional<Draft> respelled(Draft draft) {
        requireName(draft.judge(), draft.line());
        List<Entry> entries = new ArrayList<>(draft.entries().size());
        Map<String, Entry> seen = new HashMap<>(2 * draft.entries().size());
        for (Entry given : draft.entries()) {
            Entry entry = given.named(sides.getOrDefault(given.name(), given.name()));
            Optional<Entry> earlier = Optional.empty();
            for (String name : members(entry)) {
                earlier = Optional.ofNullable(seen.put(name, entry));
                if (earlier.isPresent()) {
                    sheet.findings().reject(twice(name, entry, earlier.get()), draft.count(), sheet.options());
                    break;
                }
            }
            if (earlier.isEmpty()) {
                entries.add(entry);
            } else if (earlier.get().line() == entry.line()) {
                return Optional.empty();
            }
        }
        return Optional.of(new Draft(draft.line(), judges.of(draft.judge()), draft.count(), entries));
    }

    private InputException twice(String name, Entry entry, Entry earlier) {
        if (earlier.line() != entry.line()) {
            return sheet.error(
                    entry.line(),
                    Words.quote(name) + " is in this event already, on line "
                            + sheet.header().sheet().number(earlier.line())
                            + ". Remove one of the rows, if they are of one event.");
        }
        InputException refusal =
                sheet.error(entry.line(), Words.quote(name) + " stands twice in this row. Name each object once.");
        return (isPlaceholder(name) ? refusal.trying(Flag.SKIP.set(name)) : refusal).trying(Flag.UNLISTED.set("below"));
    }

    /** A word that stands for no object fills several cells of the rows that have it. */
    private boolean isPlaceholder(String name) {
        return sheet.header().sample().stream()
                        .mapToInt(line -> Collections.frequency(line.texts(), name))
                        .filter(count -> count > 0)
                        .average()
                        .orElse(2)
                >= 1.3;
    }

    private String side(Entry entry) {
        members(entry).forEach(name -> requireName(name, entry.line()));
        try {
            return teams.isEmpty() ? objects.of(entry.name()) : Teams.spell(entry.name(), teams.get(), objects::of);
        } catch (InputException e) {
            throw sheet.error(entry.line(), String.valueOf(e.getMessage()));
        }
    }

    private List<String> members(Entry entry) {
        try {
            return teams.isEmpty() ? List.of(entry.name()) : Teams.members(entry.name(), teams.get());
        } catch (InputException e) {
            throw sheet.error(entry.line(), String.valueOf(e.getMessage()));
        }
    }

    private void requireName(String name, long line) {
        Spellings.flaw(name).ifPresent(flaw -> {
            throw sheet.error(line, flaw);
        });
    }
}
