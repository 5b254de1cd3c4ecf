package dev.pairworth.report.page;

import dev.pairworth.report.json.Json;
import dev.pairworth.report.text.BoardText;
import dev.pairworth.report.text.CategoryText;
import dev.pairworth.report.text.FitText;
import dev.pairworth.report.text.ForecastText;
import dev.pairworth.report.text.Grid;
import dev.pairworth.result.Board;
import dev.pairworth.result.Category;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** The parts of a report that say who is better than whom. */
record RankingSections(Dossier dossier) {
    /** The table stops before it takes more bytes than this, which keeps the page under 5 MB. */
    private static final int TABLE_BYTES = 2_500_000;

    private static final int BYTES_PER_ROW = 640;
    private static final int LONGEST_NAME = 200;
    private static final int LONGEST_PICKED = 60;
    private static final int DEPARTURES = 40;

    Section ranking() {
        Fit fit = dossier.fit();
        int bytes = TABLE_BYTES / (1 + fit.categories().size());
        Map<String, Section.Browsable> tables = new LinkedHashMap<>();
        List<Board.Entry> shown = within(fit.board().entries(), bytes);
        tables.put("Overall", new Section.Browsable(BoardText.table(shown, fit, fit.unadjusted())));
        fit.categories()
                .forEach(category -> tables.put(
                        CategoryText.title(category),
                        new Section.Browsable(BoardText.table(within(category.entries(), bytes), fit, List.of()))));
        return new Section("ranking", "Ranking")
                .add(tables.size() == 1 ? tables.values().iterator().next() : new Section.Switch(tables))
                .say((shown.size() < fit.board().entries().size()
                                ? "These are the first " + Words.number(shown.size()) + "; ranking.csv has all "
                                        + Words.number(fit.board().entries().size()) + ". "
                                : "")
                        + FitText.legend(fit) + " "
                        + ForecastText.eloLegend(
                                fit.board().pointsPerUnit(), fit.board().anchors()));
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
        List<Category> all = dossier.fit().categories();
        if (all.isEmpty()) {
            return section;
        }
        Grid leaders = new Grid(
                "llrr",
                List.of("Category", "Leader", "Chance best", dossier.hasRankings() ? "Observations" : "Comparisons"));
        all.forEach(category -> leaders.add(List.of(
                CategoryText.label(category),
                category.entries().get(0).standing().object(),
                Words.chance(category.entries().get(0).standing().pBest()),
                Words.number(category.comparisons()))));
        section.say("The menu above the ranking shows each category's in full. A category with few " + dossier.noun()
                        + "s borrows from the others.")
                .add(leaders);
        CategoryText.relations(all, DEPARTURES).forEach(section::add);
        return section;
    }

    /** The leaders' overall chances are exact, so that they agree with the table of them. */
    private Section.Picker picker() {
        List<String> names =
                dossier.fields().get(0).objects().stream().map(Standing::object).toList();
        Json exact = new Json();
        dossier.headToHead()
                .forEach(each -> exact.put(
                        names.indexOf(each.matchup().first()) + " "
                                + names.indexOf(each.matchup().second()),
                        DoubleStream.of(
                                        each.first().value(),
                                        each.first().lower(),
                                        each.first().upper(),
                                        each.second().value(),
                                        each.second().lower(),
                                        each.second().upper(),
                                        each.pBetter())
                                .mapToObj(p -> Words.decimal(p, 4))
                                .collect(Collectors.joining(" "))));
        return new Section.Picker(new Json()
                .put(
                        "names",
                        names.stream()
                                .map(name -> Words.printable(Words.shorten(name, LONGEST_PICKED)))
                                .toList())
                .put("all", dossier.ranking().size())
                .put("ties", dossier.fit().setup().data().grades().ties() && !dossier.hasRankings())
                .put("exact", exact)
                .put("fields", dossier.fields().stream().map(PairField::json).toList())
                .toString()
                .replaceAll("\n *", ""));
    }

    Section certainty() {
        List<Standing> leaders = dossier.leaders();
        String which = leaders.size() < dossier.ranking().size()
                ? "the first " + leaders.size() + " objects"
                : "the " + leaders.size() + " objects";
        Standing first = leaders.get(0);
        Standing last = leaders.get(leaders.size() - 1);
        return new Section("certainty", "How sure the order is")
                .add(new Figure(
                        "Forest plot of the worths of " + which + ", from " + first.object() + " at "
                                + Words.decimal(first.worth().estimate(), 2) + " to " + last.object() + " at "
                                + Words.decimal(last.worth().estimate(), 2) + ". The ranking table has the numbers.",
                        "Worths of " + which + ", with 95% intervals.",
                        () -> Charts.forest(leaders)))
                .add(new Figure(
                        "Rank probabilities of " + which + ". " + first.object() + " takes rank 1 with probability "
                                + Words.chance(dossier.rankChances()[0][0]) + ".",
                        "The probability of each rank, as the area of a dot.",
                        () -> Charts.ranks(leaders, dossier.rankChances())));
    }

    Section headToHead() {
        Map<List<String>, Prediction> byPair = dossier.headToHead().stream()
                .collect(Collectors.toMap(
                        each -> List.of(each.matchup().first(), each.matchup().second()), each -> each));
        List<String> names = byPair.isEmpty()
                ? List.of()
                : dossier.leaders().stream()
                        .map(Standing::object)
                        .filter(name -> byPair.keySet().stream().anyMatch(pair -> pair.contains(name)))
                        .toList();
        Grid table = Html.matrix(names, (i, j) -> {
            Prediction prediction = byPair.get(List.of(names.get(Math.min(i, j)), names.get(Math.max(i, j))));
            if (prediction == null) {
                return Grid.Cell.of("");
            }
            double wins = (i < j ? prediction.first() : prediction.second()).value();
            double losses = (i < j ? prediction.second() : prediction.first()).value();
            return new Grid.Cell(
                    Words.decimal(100 * wins, 0) + (prediction.restsOnPrior() ? "*" : ""), wins, wins - losses);
        });
        Collection<Prediction> all = byPair.values();
        Section section = new Section("head-to-head", "Head to head");
        if (!dossier.fields().isEmpty()) {
            section.add(picker());
        }
        return section.say("The chance, in per cent, that the object in a row beats the one with the column's number"
                        + (names.size() < dossier.ranking().size() ? ", among the first " + names.size() : "")
                        + (dossier.fit().setup().data().hasHome() ? ", on neutral ground" : "")
                        + (dossier.fit().setup().data().judges().isEmpty() ? "." : ", for a new judge.")
                        + (dossier.hasRankings()
                                ? " These are the model's chances when only the two are on offer."
                                : "")
                        + (all.stream().anyMatch(each -> each.tie().value() > 0)
                                ? " What a pair's two chances leave of 100 is the chance of a tie."
                                : "")
                        + (all.stream().anyMatch(Prediction::restsOnPrior)
                                ? " A star marks groups that never met."
                                : ""))
                .add(table);
    }
}
