package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** A row for each object and a column for each task, as in a table of benchmarks. Each column is a ranking. */
public record ScoresLayout(RankingSheet sheet, List<Integer> tasks) implements Layout {
    /** Nothing tells such a table from its transpose, so only flags do. */
    public static Optional<Layout> find(RankingSheet sheet) {
        if (sheet.options().layout().isEmpty()) {
            return Optional.empty();
        }
        List<Integer> tasks = sheet.given(Role.EVENT);
        if (tasks.isEmpty() || !sheet.roles().has(Role.ALTERNATIVE)) {
            throw sheet.header()
                    .error("--layout scores needs the column of the objects in"
                            + " --alternative, and those of the tasks in --event.");
        }
        return Optional.of(new ScoresLayout(sheet, tasks));
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        sheet.claim(tasks);
        sheet.use(Role.ALTERNATIVE.flag());
        int objects = sheet.roles().get(Role.ALTERNATIVE);
        Covariates covariates = new Covariates(sheet);
        Standings standings = new Standings(sheet, Standings.Kind.UNCLEAR, tasks);
        List<List<Entry>> entries =
                tasks.stream().<List<Entry>>map(task -> new ArrayList<>()).toList();
        sheet.read(line -> {
            String name = sheet.roles().side(line, objects);
            if (name.isEmpty()) {
                throw sheet.error(
                        line.number(),
                        "this row has nothing under " + sheet.header().quoted(objects)
                                + ". Fill it in, or remove the row.");
            }
            List<String> cells = covariates.cells(line, 0);
            double[] scores = tasks.stream()
                    .mapToDouble(task -> standings.value(line, task))
                    .toArray();
            for (int k = 0; k < scores.length; k++) {
                entries.get(k).add(new Entry(name, scores[k], line.number(), cells));
            }
        });
        standings.report();
        Drafts drafts = new Drafts(sheet, covariates, Omissions.NOT_SHOWN);
        entries.stream()
                .filter(own -> !own.isEmpty())
                .forEach(own -> drafts.add(new Draft(own.get(0).line(), "", 1, own)));
        drafts.directed(standings.sign(), "numbers under " + sheet.span(tasks));
        drafts.exampleOf(draft -> "The column "
                + sheet.header()
                        .quoted(tasks.get(IntStream.range(0, tasks.size())
                                .filter(k -> entries.get(k).stream()
                                        .filter(entry -> !entry.isAbsent())
                                        .map(Entry::value)
                                        .toList()
                                        .equals(draft.entries().stream()
                                                .map(Entry::value)
                                                .toList()))
                                .findFirst()
                                .orElse(0))));
        return drafts.build(
                "It has a row for each " + sheet.roles().quotedSide(objects) + " and a column for each task; the "
                        + standings.inWords() + " are in " + sheet.span(tasks),
                notices,
                startNanos);
    }
}
