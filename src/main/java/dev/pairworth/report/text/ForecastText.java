package dev.pairworth.report.text;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.result.Forecast;
import dev.pairworth.result.Placings;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Ratings;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Predictions and ratings as a person reads them. */
public final class ForecastText {
    private static final int MOST_PLACES = 8;

    private ForecastText() {}

    public static String of(Forecast forecast) {
        List<Prediction> all = forecast.predictions();
        boolean ties = all.stream().anyMatch(each -> each.tie().value() > 0);
        boolean given =
                all.stream().anyMatch(each -> !conditions(each.matchup()).isEmpty());
        boolean apart = all.stream().anyMatch(Prediction::restsOnPrior);
        TextTable table = new TextTable(
                "lllrrrrl",
                List.of(
                        "First",
                        "Second",
                        given ? "Given" : "",
                        "First wins",
                        ties ? "Tie" : "",
                        "Second wins",
                        "First is better",
                        apart ? "Note" : ""));
        all.forEach(each -> table.add(List.of(
                each.matchup().first(),
                each.matchup().second(),
                conditions(each.matchup()),
                TableCells.chance(each.first()),
                TableCells.chance(each.tie()),
                TableCells.chance(each.second()),
                Words.chance(each.pBetter()),
                each.restsOnPrior() ? "never met" : "")));
        return table
                + Prose.paragraph(
                        "Brackets hold 95% intervals for the probabilities. 'First is better' is the chance that it truly is the stronger of the two, on level terms. Unless given otherwise, the ground is neutral and any judge is a new one.")
                + (all.size() == 1 && !all.get(0).grades().isEmpty() ? "\n" + grades(all.get(0)) : "");
    }

    public static String of(Placings placings) {
        int size = placings.entries().size();
        int shown = Math.min(size, MOST_PLACES);
        TextTable table = new TextTable(
                "l" + "r".repeat(shown + 1),
                Stream.of(
                                Stream.of("Object", "Wins"),
                                IntStream.rangeClosed(2, shown).mapToObj(place -> "Place " + place),
                                Stream.of("Mean place"))
                        .flatMap(cells -> cells)
                        .toList());
        placings.entries()
                .forEach(entry -> table.add(Stream.of(
                                Stream.of(entry.name(), TableCells.chance(entry.win())),
                                entry.places().subList(1, shown).stream().map(Words::chance),
                                Stream.of(Words.decimal(entry.expectedPlace(), 1)))
                        .flatMap(cells -> cells)
                        .toList()));
        return table
                + Prose.paragraph(
                        "Brackets hold 95% intervals for the probabilities. Unless one was named, any judge is a new one."
                                + (shown < size ? " --json has all " + size + " places." : ""));
    }

    /** The column for the top places is left out where it would repeat the chance of being best. */
    public static String of(Ratings ratings) {
        TextTable table = new TextTable(
                "rlrrrr",
                List.of(
                        "Rank",
                        "Object",
                        "Elo",
                        "95% interval",
                        "Chance best",
                        ratings.top() > 1 ? "Chance top " + ratings.top() : ""));
        for (Ratings.Rating rating : ratings.ratings()) {
            table.add(List.of(
                    Integer.toString(rating.standing().rank()),
                    rating.standing().object(),
                    Words.decimal(rating.elo().value(), 0),
                    TableCells.range(rating.elo(), elo -> Words.decimal(elo, 0)),
                    Words.chance(rating.standing().pBest()),
                    Words.chance(rating.pTop())));
        }
        return table + Prose.paragraph(eloLegend(ratings.pointsPerUnit(), ratings.anchors()));
    }

    public static String eloLegend(double pointsPerUnit, Map<String, Double> anchors) {
        double level = anchors.values().stream()
                .mapToDouble(rating -> rating)
                .average()
                .orElse(Ratings.CENTRE);
        return "Elo is " + Words.decimal(level, 0) + " plus " + Words.decimal(pointsPerUnit, 0) + " times the "
                + (anchors.isEmpty()
                        ? "worth"
                        : "lead in worth over " + (anchors.size() > 1 ? "the mean of " : "")
                                + Words.and(anchors.keySet()))
                + ", so that a lead of 100 points means a score of about 64%, with a tie as half a win.";
    }

    private static TextTable grades(Prediction prediction) {
        TextTable table = new TextTable("rr", List.of("Outcome", "Chance"));
        prediction
                .grades()
                .forEach((grade, chance) ->
                        table.add(List.of((grade > 0 ? "+" : "") + grade, TableCells.chance(chance))));
        return table;
    }

    private static String conditions(Matchup matchup) {
        Stream<String> covariates = matchup.covariates().entrySet().stream()
                .flatMap(entry -> entry.getKey().equals(Comparisons.HOME)
                        ? Stream.ofNullable(Map.of("1", "first at home", "-1", "second at home")
                                .get(entry.getValue()))
                        : Stream.of(entry.getKey() + "=" + entry.getValue()));
        return Stream.concat(Stream.ofNullable(matchup.judge()).map(judge -> "judge " + judge), covariates)
                .collect(Collectors.joining(", "));
    }
}
