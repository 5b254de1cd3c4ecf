package dev.pairworth.report.text;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A board as a person reads it. */
public final class BoardText {
    private BoardText() {}

    /** The ranks without the adjustments get a column if there are any. */
    public static TextTable table(List<Board.Entry> entries, Fit fit, List<Standing> unadjusted) {
        Map<String, Integer> before = ranks(unadjusted);
        Comparisons data = fit.setup().data();
        List<String> record = RecordText.headers(data);
        TextTable table = new TextTable(
                "rlrrrrrrrrrrrrr",
                List.of(
                        "Rank",
                        "Object",
                        "Worth",
                        "95% interval",
                        "Rank interval",
                        fit.method() == Method.BAYES ? "Chance best" : "Leads",
                        "Elo",
                        "Elo interval",
                        data.wording().heading(),
                        record.get(0),
                        record.get(1),
                        record.get(2),
                        entries.stream().anyMatch(entry -> entry.lastDate().isPresent()) ? "Last" : "",
                        before.isEmpty() ? "" : "Unadjusted rank",
                        entries.stream().anyMatch(entry -> entry.standing().group() > 1) ? "Group" : ""));
        int places = FitText.places(
                entries.stream().map(entry -> entry.standing().worth()).toList());
        for (Board.Entry entry : entries) {
            Standing standing = entry.standing();
            Parameter worth = standing.worth();
            table.addCells(List.of(
                    whole(standing.rank()),
                    TextTable.Cell.of(standing.object()),
                    TextTable.Cell.of(Words.decimal(worth.estimate(), places), worth.estimate()),
                    TextTable.Cell.of(
                            worth.isConstant()
                                    ? "fixed"
                                    : TableCells.range(worth.interval(), end -> Words.decimal(end, places)),
                            worth.lower()),
                    TextTable.Cell.of(TableCells.ranks(standing), standing.rankLower()),
                    TextTable.Cell.of(Words.chance(standing.pBest()), standing.pBest()),
                    TextTable.Cell.of(
                            Words.decimal(entry.elo().value(), 0), entry.elo().value()),
                    TextTable.Cell.of(
                            TableCells.range(entry.elo(), end -> Words.decimal(end, 0)),
                            entry.elo().lower()),
                    TableCells.count(entry.comparisons()),
                    RecordText.cell(data, entry.wins(), entry.comparisons()),
                    RecordText.cell(data, entry.ties(), entry.comparisons()),
                    RecordText.cell(data, entry.losses(), entry.comparisons()),
                    TextTable.Cell.of(entry.lastDate().orElse("")),
                    whole(before.getOrDefault(standing.object(), 0)),
                    whole(standing.group())));
        }
        return table;
    }

    private static TextTable.Cell whole(int number) {
        return TextTable.Cell.of(Integer.toString(number), number);
    }

    static Map<String, Integer> ranks(List<Standing> ranking) {
        return ranking.stream().collect(Collectors.toMap(Standing::object, Standing::rank));
    }

    public static String markdown(Fit fit) {
        StringBuilder text = new StringBuilder(markdown(
                fit.isOfProfiles()
                        ? AttributeText.table(fit)
                        : table(fit.board().entries(), fit, fit.unadjusted())));
        text.append('\n')
                .append(escaped(Words.printable(
                        fit.isOfProfiles()
                                ? AttributeText.legend(fit)
                                : FitText.legend(fit)
                                        + RecordText.legend(fit.setup().data()) + " "
                                        + ForecastText.eloLegend(
                                                fit.board().pointsPerUnit(),
                                                fit.board().anchors()))))
                .append('\n');
        if (!fit.converged()) {
            text.append("\n**This fit did not converge, so do not rely on these numbers.**\n");
        }
        for (Category category : fit.categories()) {
            text.append("\n### ")
                    .append(escaped(Words.printable(CategoryText.title(category))))
                    .append("\n\n")
                    .append(markdown(table(category.entries(), fit, List.of())));
        }
        return text.toString();
    }

    private static String markdown(TextTable table) {
        List<String> lines = table.rows().stream()
                .map(row ->
                        row.stream().map(cell -> escaped(cell.text())).collect(Collectors.joining(" | ", "| ", " |\n")))
                .collect(Collectors.toCollection(ArrayList::new));
        lines.add(
                1,
                IntStream.range(0, table.rows().get(0).size())
                        .mapToObj(c -> table.isLeftAligned(c) ? "---" : "---:")
                        .collect(Collectors.joining("|", "|", "|\n")));
        return String.join("", lines);
    }

    /** So that a name cannot end its cell, or become a link or a tag. */
    private static String escaped(String text) {
        return text.replaceAll("[\\\\|`*_\\[\\]~$&]|<(?![0-9])", "\\\\$0");
    }

    /** Sentences on who is left off and on the ranks without the adjustments, each after a space. */
    static String legend(Fit fit) {
        List<String> leftOff = fit.board().leftOff();
        return (leftOff.isEmpty()
                        ? ""
                        : " Left off the board, as asked: " + Words.and(leftOff) + ". Their comparisons still count.")
                + (fit.unadjusted().isEmpty()
                        ? ""
                        : " The unadjusted rank is from a second fit, without the columns that were adjusted for.");
    }
}
