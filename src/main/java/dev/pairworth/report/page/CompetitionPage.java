package dev.pairworth.report.page;

import dev.pairworth.report.text.CompetitionText;
import dev.pairworth.result.Bracket;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Season;
import dev.pairworth.result.Setup;
import dev.pairworth.text.Words;
import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The page and the chart of a competition's forecast. */
public final class CompetitionPage {
    /** A chart has so many rows, and a chart or a table so many places. */
    private static final int MOST_SHOWN = 30;

    private CompetitionPage() {}

    public static String of(Season season, Setup setup) {
        Season.Entry favourite = season.entries().stream()
                .max(Comparator.comparingDouble(entry -> entry.places().get(0)))
                .orElseThrow();
        return page(
                favourite.name() + " is likeliest to finish first, at "
                        + Words.chance(favourite.places().get(0)),
                CompetitionText.legend(season),
                new Section("season", "The final table")
                        .add(CompetitionText.points(season))
                        .add(new Figure(
                                "Each side's chance of each final place.",
                                "A dot's area is the chance of that place.",
                                () -> picture(season)))
                        .say("The chance of each final place, in per cent:")
                        .add(CompetitionText.places(
                                season, Math.min(MOST_SHOWN, season.entries().size()))),
                season.remarks(),
                setup);
    }

    public static String of(Bracket bracket, Setup setup) {
        Bracket.Entry favourite = bracket.entries().get(0);
        return page(
                favourite.name() + " is likeliest to win, at " + Words.chance(favourite.win()),
                CompetitionText.BRACKET_LEGEND,
                new Section("bracket", "The rounds")
                        .add(CompetitionText.rounds(bracket))
                        .add(new Figure(
                                "Each entrant's chance of getting through each round.",
                                "A dot's area is the chance of getting through that round.",
                                () -> picture(bracket))),
                bracket.remarks(),
                setup);
    }

    public static BufferedImage chart(Bracket bracket) {
        return Images.image(picture(bracket));
    }

    public static BufferedImage chart(Season season) {
        return Images.image(picture(season));
    }

    private static Picture picture(Season season) {
        return picture(
                season.entries().stream().map(Season.Entry::name).toList(),
                season.entries().stream().map(Season.Entry::places).toList(),
                "Final place");
    }

    private static Picture picture(Bracket bracket) {
        return picture(
                bracket.entries().stream().map(Bracket.Entry::name).toList(),
                bracket.entries().stream().map(Bracket.Entry::rounds).toList(),
                "Round");
    }

    private static Picture picture(List<String> names, List<List<Double>> chances, String across) {
        int rows = Math.min(MOST_SHOWN, names.size());
        return Charts.chances(
                IntStream.range(0, rows)
                        .mapToObj(i -> new Picture.Row(i + 1, names.get(i)))
                        .toList(),
                chances.stream()
                        .limit(rows)
                        .map(own -> own.stream()
                                .limit(MOST_SHOWN)
                                .mapToDouble(chance -> chance)
                                .toArray())
                        .toArray(double[][]::new),
                Math.min(MOST_SHOWN, chances.get(0).size()),
                across);
    }

    private static String page(String headline, String legend, Section forecast, Remarks remarks, Setup setup) {
        Section notes = new Section("notes", "Notes");
        remarks.notices().forEach(notes::say);
        return Html.page(
                headline,
                "A forecast from " + Page.subtitle(setup.data()),
                List.of(legend),
                remarks.warnings(),
                List.of(forecast, notes),
                FileNames.of(setup, Map.of()));
    }
}
