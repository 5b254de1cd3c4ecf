package dev.pairworth.io.ranking;

import dev.pairworth.data.Flag;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Joins the rows of an event that have one value under 'team', if they share their result. Otherwise a team is a
 * covariate.
 */
final class TeamColumn {
    private static final List<String> KEYS = Texts.words("team teamid teamname teamno crew side squad");

    private final RankingSheet sheet;
    private final int column;
    /** The team of each line. */
    private final Map<Long, String> teams = new HashMap<>();

    TeamColumn(RankingSheet sheet, boolean plain) {
        this.sheet = sheet;
        column = sheet.header().find(plain ? List.of("team") : KEYS, sheet::isFree);
    }

    int column() {
        return column;
    }

    void note(Line line) {
        if (column >= 0 && !Numbers.isMissing(line.text(column))) {
            teams.put(line.number(), sheet.shared(line.text(column)));
        }
    }

    /** Whether the events are between teams. */
    boolean joins(Collection<Draft> drafts) {
        if (column < 0) {
            return false;
        }
        int sharing = 0;
        int split = 0;
        long firstSplit = 0;
        for (Draft draft : drafts) {
            for (List<Entry> team : teamsOf(draft)) {
                if (!draft.with(team).isAllTied()) {
                    firstSplit = split++ == 0 ? team.get(0).line() : firstSplit;
                } else if (team.size() > 1) {
                    sharing++;
                }
            }
        }
        if (split > 0 && sharing > 4 * split) {
            String name = sheet.header().quoted(column);
            throw sheet.error(
                    firstSplit,
                    "the members of this " + name
                            + " have different results, though most share theirs. Give them one result,"
                            + " or rename the column if each competes alone.");
        }
        return sharing > 0 && split == 0;
    }

    Draft joined(Draft draft, String mark, Covariates covariates) {
        List<Entry> entries = new ArrayList<>();
        for (List<Entry> team : teamsOf(draft)) {
            for (Entry member : team) {
                covariates.requireEqual(team.get(0), member);
                if (sheet.options().teams().isEmpty() && member.name().contains(mark)) {
                    throw sheet.error(
                            member.line(),
                            Words.quote(member.name()) + " holds " + Words.quote(mark)
                                    + ", which stands between the members of a team. Choose another mark with ",
                            Flag.TEAMS.any(),
                            ".");
                }
            }
            entries.add(team.get(0).named(team.stream().map(Entry::name).collect(Collectors.joining(mark))));
        }
        return draft.with(entries);
    }

    /** One without a team competes alone. */
    private Collection<List<Entry>> teamsOf(Draft draft) {
        return draft.entries().stream()
                .collect(Collectors.groupingBy(
                        entry -> teams.getOrDefault(entry.line(), "\0" + entry.line()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values();
    }
}
