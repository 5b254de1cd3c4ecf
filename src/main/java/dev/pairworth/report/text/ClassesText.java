package dev.pairworth.report.text;

import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Latent classes as a person reads them. */
public final class ClassesText {
    private static final int MAX_ROWS = 30;

    private ClassesText() {}

    /** The classes' rankings side by side. */
    public static List<Part> parts(JudgeClasses found) {
        List<JudgeClasses.JudgeClass> classes = found.classes();
        Columns<Integer> columns = Columns.ofIndices(
                        Math.min(MAX_ROWS, classes.get(0).ranking().size()))
                .integers("Rank", k -> k + 1);
        for (int c = 0; c < classes.size(); c++) {
            List<Standing> ranking = classes.get(c).ranking();
            columns.left("Class " + (c + 1), k -> ranking.get(k).object())
                    .decimals("Worth", 2, k -> ranking.get(k).worth().estimate());
        }
        long sure = found.membership().values().stream()
                .filter(chances -> Collections.max(chances) >= 0.9)
                .count();
        return List.of(
                columns.table(),
                new Part.Text(IntStream.range(0, classes.size())
                                .mapToObj(c -> "Class " + (c + 1) + " holds "
                                        + TableCells.chance(classes.get(c).size())
                                        + (c == 0 ? " of the judges." : "."))
                                .collect(Collectors.joining(" "))
                        + " " + Words.number((double) sure) + " of "
                        + Words.count(found.membership().size(), "judge")
                        + " are placed with at least 90% certainty."
                        + " The overall ranking is by what a judge taken at random would choose."));
    }

    /** A table of the chances of the classes, for at most the given number of judges. */
    public static TextTable membership(JudgeClasses found, int judges) {
        Columns<Map.Entry<String, List<Double>>> columns = Columns.of(
                        List.copyOf(found.membership().entrySet()), judges)
                .left("Judge", judge -> Words.shorten(judge.getKey(), 40))
                .integers("Likeliest", judge -> found.likeliest(judge.getKey()));
        IntStream.range(0, found.classes().size())
                .forEach(c -> columns.numbers(
                        "Class " + (c + 1),
                        Words::chance,
                        judge -> judge.getValue().get(c)));
        return columns.table();
    }
}
