package dev.pairworth.report.page;

import dev.pairworth.report.text.BoardText;
import dev.pairworth.report.text.CategoryText;
import dev.pairworth.report.text.FitText;
import dev.pairworth.report.text.ForecastText;
import dev.pairworth.report.text.RecordText;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Part;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parts of a report that say who is better than whom. */
record RankingSections(ReportContent content) {
    /** The table stops before it takes more bytes than this, which keeps the page under 5 MB. */
    private static final int TABLE_BYTES = 2_500_000;

    private static final int BYTES_PER_ROW = 640;
    private static final int LONGEST_NAME = 200;
    private static final int DEPARTURES = 40;

    Section ranking() {
        Fit fit = content.fit();
        int bytes = TABLE_BYTES / (1 + fit.categories().size());
        List<Board.Entry> shown = within(fit.board().entries(), bytes);
        Part overall = new Section.Browsable(BoardText.table(shown, fit, fit.unadjusted()));
        Section section = new Section("ranking", "Ranking");
        if (fit.categories().isEmpty()) {
            section.add(overall);
        } else {
            Map<String, List<Part>> tables = new LinkedHashMap<>(Map.of("Overall", List.of(overall)));
            fit.categories()
                    .forEach(category -> tables.put(
                            CategoryText.title(category),
                            List.of(new Section.Browsable(
                                    BoardText.table(within(category.entries(), bytes), fit, List.of())))));
            section.say(reach()).add(new Section.Switch(tables));
        }
        return section.say((shown.size() < fit.board().entries().size()
                        ? "These are the first " + Words.number(shown.size()) + "; ranking.csv has all "
                                + Words.number(fit.board().entries().size()) + ". "
                        : "")
                + FitText.legend(fit) + RecordText.legend(fit.setup().data()) + " "
                + ForecastText.eloLegend(
                        fit.board().pointsPerUnit(), fit.board().anchors()));
    }

    private String reach() {
        return "The category applies to this table"
                + (content.followsCategories()
                        ? ", 'How sure the order is' and 'Head to head'"
                        : content.fields().isEmpty() ? "" : " and the picker under 'Head to head'")
                + ". The opening sentences and all else are for the overall ranking.";
    }

    private static List<Board.Entry> within(List<Board.Entry> entries, int bytes) {
        int count = 0;
        for (long left = bytes; count < entries.size(); count++) {
            left -= BYTES_PER_ROW
                    + Html.size(Words.shorten(entries.get(count).standing().object(), LONGEST_NAME));
            if (left < 0) {
                break;
            }
        }
        return entries.subList(0, count);
    }

    Section categories() {
        Section section = new Section("categories", "Who is best at what");
        List<Category> all = content.fit().categories();
        if (all.isEmpty()) {
            return section;
        }
        TextTable leaders = Columns.of(all)
                .left("Category", CategoryText::label)
                .left("Leader", category -> category.entries().get(0).standing().object())
                .numbers(
                        "Chance best",
                        Words::chance,
                        category -> category.entries().get(0).standing().pBest())
                .numbers(content.wording().heading(), Words::number, Category::comparisons)
                .table();
        section.say("The menu above the ranking shows each category's in full. A category with few " + content.noun()
                        + "s borrows from the others.")
                .add(leaders);
        CategoryText.relations(all, DEPARTURES).forEach(section::add);
        return section;
    }

    Section certainty() {
        Section section = new Section("certainty", "How sure the order is");
        content.inEachView("These charts are", this::charts).forEach(section::add);
        return section;
    }

    private List<Part> charts(View view) {
        List<Standing> leaders = view.leaders();
        String which = (leaders.size() < view.ranking().size() ? "the first " : "the ") + leaders.size() + " objects"
                + content.where(view);
        Standing first = leaders.get(0);
        Standing last = leaders.get(leaders.size() - 1);
        return List.of(
                new Figure(
                        "Forest plot of the worths of " + which + ", from " + first.object() + " at "
                                + Words.decimal(first.worth().estimate(), 2) + " to " + last.object() + " at "
                                + Words.decimal(last.worth().estimate(), 2) + ". The ranking table has the numbers.",
                        "Worths of " + which + ", with 95% intervals.",
                        () -> Charts.forest(leaders)),
                new Figure(
                        "Rank probabilities of " + which + ". " + first.object() + " takes rank 1 with probability "
                                + Words.chance(view.rankChances()[0][0]) + ".",
                        (content.isBayesian()
                                        ? "The probability of each rank"
                                        : "How often each rank comes up as the estimates vary by their sampling error")
                                + content.where(view) + ", as the area of a dot.",
                        () -> Charts.ranks(leaders, view.rankChances())));
    }
}
