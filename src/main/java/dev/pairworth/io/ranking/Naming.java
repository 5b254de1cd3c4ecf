package dev.pairworth.io.ranking;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Role;
import dev.pairworth.data.Teams;
import dev.pairworth.io.layout.Spellings;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Settles the spellings of objects, teams and judges, and refuses a draft that names an object twice. */
final class Naming {
    private final RankingSheet sheet;
    private final Optional<String> teams;
    private final Spellings objects = new Spellings();
    private final Spellings judges = new Spellings();
    private final Map<String, String> sides = new HashMap<>();

    Naming(RankingSheet sheet, Optional<String> teams, List<Draft> drafts) {
        this.sheet = sheet;
        this.teams = teams;
        if (!sheet.options().keepsCase()) {
            for (Draft draft : drafts) {
                judges.note(draft.judge(), draft.count());
                for (Entry entry : draft.entries()) {
                    members(entry).forEach(name -> objects.note(name, draft.count()));
                }
            }
        }
        Stream.of(objects.merge(), objects.lookalikes(), judges.merge())
                .flatMap(Optional::stream)
                .forEach(sheet.findings().notices()::add);
        teams.filter(mark -> drafts.stream()
                        .flatMap(draft -> draft.entries().stream())
                        .noneMatch(entry -> entry.name().contains(mark)))
                .ifPresent(mark ->
                        sheet.findings().notice(Idle.notice("--teams", "no side has the mark " + Words.quote(mark))));
    }

    String of(String object) {
        return objects.of(object);
    }

    /** The remedy is that for an object that stands twice. */
    Draft respelled(Draft draft, String remedy) {
        requireName(draft.judge(), draft.line());
        List<Entry> entries = new ArrayList<>(draft.entries().size());
        Map<String, Long> lines = new HashMap<>();
        for (Entry given : draft.entries()) {
            Entry entry = given.named(sides.computeIfAbsent(given.name(), name -> side(given)));
            entries.add(entry);
            for (String name : members(entry)) {
                Long earlier = lines.put(name, entry.line());
                if (earlier != null) {
                    throw sheet.error(
                                    entry.line(),
                                    Words.quote(name)
                                            + (earlier == entry.line()
                                                    ? " stands twice in this row. "
                                                    : " is in this event already, on line " + earlier + ". ")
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
