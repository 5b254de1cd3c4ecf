package dev.pairworth.report.text;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Columns;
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
        int places = FitText.places(
                entries.stream().map(entry -> entry.standing().worth()).toList());
        boolean dated = entries.stream().anyMatch(entry -> entry.lastDate().isPresent());
        boolean grouped = entries.stream().anyMatch(entry -> entry.standing().group() > 1);
        return start(entries, Integer.MAX_VALUE, places)
                .cells("95% interval", entry -> interval(entry.standing().worth(), places))
                .cells("Rank interval", entry -> TableCells.ranks(entry.standing()))
                .numbers(
                        fit.method() == Method.BAYES ? "Chance best" : "Leads",
                        Words::chance,
                        entry -> entry.standing().pBest())
                .decimals("Elo", 0, entry -> entry.elo().value())
                .cells("Elo interval", entry -> TableCells.interval(entry.elo(), 0))
                .numbers(data.wording().heading(), Words::number, Board.Entry::comparisons)
                .cells(record.get(0), entry -> RecordText.cell(data, entry.wins(), entry.comparisons()))
                .cells(record.get(1), entry -> RecordText.cell(data, entry.ties(), entry.comparisons()))
                .cells(record.get(2), entry -> RecordText.cell(data, entry.losses(), entry.comparisons()))
                .right(dated ? "Last" : "", entry -> entry.lastDate().orElse(""))
                .integers(
                        before.isEmpty() ? "" : "Unadjusted rank",
                        entry -> before.getOrDefault(entry.standing().object(), 0))
                .integers(grouped ? "Group" : "", entry -> entry.standing().group())
                .table();
    }

    /** The columns with which every board starts: the rank, the object and its worth. */
    static Columns<Board.Entry> start(List<Board.Entry> entries, int limit, int places) {
        return Columns.of(entries, limit)
                .integers("Rank", entry -> entry.standing().rank())
                .left("Object", entry -> entry.standing().object())
                .decimals("Worth", places, entry -> entry.standing().worth().estimate());
    }

    private static TextTable.Cell interval(Parameter worth, int places) {
        return worth.isConstant()
                ? TextTable.Cell.of("fixed", worth.lower())
                : TableCells.interval(worth.interval(), places);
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

    /** Escapes Markdown, so that a name cannot end its cell, or become a link or a tag. */
    private static String escaped(String text) {
        return text.replaceAll("[\\\\|`*_\\[\\]~$&]|<(?![0-9])", "\\\\$0");
    }

    private static String why(Fit fit) {
        Map<String, String> settings = fit.provenance().settings();
        return settings.containsKey("over-time") && !settings.containsKey("min-comparisons")
                ? "since they were last compared before " + settings.get("active-since")
                : "as asked";
    }

    /** Sentences on who is left off and on the ranks without the adjustments, each after a space. */
    static String legend(Fit fit) {
        List<String> leftOff = fit.board().leftOff();
        return (leftOff.isEmpty()
                        ? ""
                        : " Left off the board, " + why(fit) + ": " + Words.and(leftOff)
                                + ". Their comparisons still count."
                                + (fit.provenance().settings().containsKey("over-time")
                                        ? " So do their worths, in that sum."
                                        : ""))
                + (fit.unadjusted().isEmpty()
                        ? ""
                        : " The unadjusted rank is from a second fit, without the columns that were adjusted for.");
    }
}
