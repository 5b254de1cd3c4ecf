package dev.pairworth.report.text;

import dev.pairworth.result.JudgeClasses;
import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Latent classes as a person reads them. */
public final class ClassesText {
    private static final int MAX_ROWS = 30;

    private ClassesText() {}

    /** The classes' rankings side by side. */
    public static List<Part> parts(JudgeClasses found) {
        List<JudgeClasses.JudgeClass> classes = found.classes();
        TextTable table = new TextTable(
                "r" + "lr".repeat(classes.size()),
                Stream.concat(
                                Stream.of("Rank"),
                                IntStream.range(0, classes.size())
                                        .boxed()
                                        .flatMap(c -> Stream.of("Class " + (c + 1), "Worth")))
                        .toList());
        IntStream.range(0, Math.min(MAX_ROWS, classes.get(0).ranking().size()))
                .forEach(k -> table.add(Stream.concat(
                                Stream.of(Integer.toString(k + 1)),
                                classes.stream()
                                        .map(each -> each.ranking().get(k))
                                        .flatMap(standing -> Stream.of(
                                                standing.object(),
                                                Words.decimal(standing.worth().estimate(), 2))))
                        .toList()));
        long sure = found.membership().values().stream()
                .filter(chances -> Collections.max(chances) >= 0.9)
                .count();
        return List.of(
                table,
                new Part.Text(
                        IntStream.range(0, classes.size())
                                        .mapToObj(c -> "Class " + (c + 1) + " holds "
                                                + TableCells.chance(
                                                        classes.get(c).size())
                                                + (c == 0 ? " of the judges." : "."))
                                        .collect(Collectors.joining(" "))
                                + " " + Words.number((double) sure) + " of "
                                + Words.count(found.membership().size(), "judge")
                                + " are placed with at least 90% certainty. The overall ranking is by what a judge taken at random would choose."));
    }

    /** For at most the given number of judges. */
    public static TextTable membership(JudgeClasses found, int judges) {
        int classes = found.classes().size();
        TextTable table = new TextTable(
                "lr" + "r".repeat(classes),
                Stream.concat(
                                Stream.of("Judge", "Likeliest"),
                                IntStream.rangeClosed(1, classes).mapToObj(c -> "Class " + c))
                        .toList());
        found.membership().entrySet().stream()
                .limit(judges)
                .forEach(judge -> table.addCells(Stream.concat(
                                Stream.of(
                                        TextTable.Cell.of(Words.shorten(judge.getKey(), 40)),
                                        TextTable.Cell.of(
                                                Integer.toString(found.likeliest(judge.getKey())),
                                                found.likeliest(judge.getKey()))),
                                judge.getValue().stream()
                                        .map(chance -> TextTable.Cell.of(Words.chance(chance), chance)))
                        .toList()));
        return table;
    }
}
