package dev.pairworth.io.ranking;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Role;
import dev.pairworth.data.Teams;
import dev.pairworth.io.layout.Spellings;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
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
                .forEach(sheet.findings().notices()::add);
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

    /** The remedy is that for an object that stands twice. */
    Draft respelled(Draft draft, String remedy) {
        requireName(draft.judge(), draft.line());
        List<Entry> entries = new ArrayList<>(draft.entries().size());
        Map<String, Entry> seen = new HashMap<>(2 * draft.entries().size());
        for (Entry given : draft.entries()) {
            Entry entry = given.named(sides.getOrDefault(given.name(), given.name()));
            entries.add(entry);
            for (String name : members(entry)) {
                Entry earlier = seen.put(name, entry);
                if (earlier != null) {
                    throw sheet.error(
                                    entry.line(),
                                    Words.quote(name)
                                            + (earlier.line() == entry.line()
                                                    ? " stands twice in this row. "
                                                    : " is in this event already, on line " + earlier.line() + ". ")
                                            + remedy)
                            .advising(Role.EVENT.set(""));
                }
            }
        }
        return new Draft(draft.line(), judges.of(draft.judge()), draft.count(), entries);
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
