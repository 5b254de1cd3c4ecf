package dev.pairworth.report.page;

import dev.pairworth.report.text.Cells;
import dev.pairworth.report.text.FitText;
import dev.pairworth.report.text.ForecastText;
import dev.pairworth.report.text.Grid;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Ratings;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The parts of a report that say who is better than whom. */
record RankingSections(Dossier dossier) {
    /** The table stops before it takes more bytes than this, which keeps the page under 5 MB. */
    private static final int TABLE_BYTES = 2_500_000;

    private static final int BYTES_PER_ROW = 380;
    private static final int LONGEST_NAME = 200;

    Section ranking() {
        Fit fit = dossier.fit();
        boolean grouped = fit.ranking().stream().anyMatch(standing -> standing.group() > 1);
        Grid table = new Grid(
                "rlrrrrrr",
                List.of(
                        "Rank",
                        "Object",
                        "Worth",
                        "95% interval",
                        "Rank interval",
                        dossier.isBayesian() ? "Chance best" : "Leads",
                        "Elo",
                        grouped ? "Group" : ""));
        int places = FitText.places(fit.ranking().stream().map(Standing::worth).toList());
        long bytes = 0;
        for (Ratings.Rating rating : dossier.ratings().ratings()) {
            Standing standing = rating.standing();
            Parameter worth = standing.worth();
            String name = Words.shorten(standing.object(), LONGEST_NAME);
            bytes += BYTES_PER_ROW + Html.size(name);
            if (bytes > TABLE_BYTES) {
                break;
            }
            table.addCells(List.of(
                    Grid.Cell.of(Integer.toString(standing.rank()), standing.rank()),
                    Grid.Cell.of(name),
                    Grid.Cell.of(Words.decimal(worth.estimate(), places), worth.estimate()),
                    Grid.Cell.of(
                            worth.isConstant()
                                    ? "fixed"
                                    : Cells.range(worth.interval(), end -> Words.decimal(end, places)),
                            worth.lower()),
                    Grid.Cell.of(Cells.ranks(standing), standing.rankLower()),
                    Grid.Cell.of(Words.chance(standing.pBest()), standing.pBest()),
                    Grid.Cell.of(
                            Words.decimal(rating.elo().value(), 0), rating.elo().value()),
                    Grid.Cell.of(Integer.toString(standing.group()), standing.group())));
        }
        int shown = table.rows().size() - 1;
        return new Section("ranking", "Ranking")
                .add(new Section.Browsable(table))
                .say((shown < fit.ranking().size()
                                ? "These are the first " + Words.number(shown) + "; ranking.csv has all "
                                        + Words.number(fit.ranking().size()) + ". "
                                : "")
                        + FitText.legend(fit) + " " + ForecastText.eloLegend(dossier.ratings()));
    }

    Section certainty() {
        List<Standing> leaders = dossier.leaders();
        String which = leaders.size() < dossier.fit().ranking().size()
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
        return new Section("head-to-head", "Head to head")
                .say("The chance, in per cent, that the object in a row beats the one with the column's number"
                        + (names.size() < dossier.fit().ranking().size() ? ", among the first " + names.size() : "")
                        + (dossier.fit().setup().data().hasHome() ? ", on neutral ground" : "")
                        + (Double.isNaN(dossier.disagreement()) ? "." : ", for a new judge.")
                        + (all.stream().anyMatch(each -> each.tie().value() > 0)
                                ? " What a pair's two chances leave of 100 is the chance of a tie."
                                : "")
                        + (all.stream().anyMatch(Prediction::restsOnPrior)
                                ? " A star marks groups that never met."
                                : ""))
                .add(table);
    }
}
