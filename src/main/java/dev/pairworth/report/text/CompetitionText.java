package dev.pairworth.report.text;

import dev.pairworth.result.Bracket;
import dev.pairworth.result.Season;
import dev.pairworth.text.Columns;
import dev.pairworth.text.Prose;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.stream.IntStream;

/** The forecast of a competition as a person reads it. */
public final class CompetitionText {
    public static final String BRACKET_LEGEND = "Each figure is the chance of getting through that round."
            + " Games are on neutral ground, and ties are replayed.";

    private static final int MOST_PLACES = 24;

    private CompetitionText() {}

    public static String of(Season season) {
        int size = season.entries().size();
        return points(season)
                + Prose.paragraph(legend(season))
                + "\n"
                + Prose.paragraph("The chance of each final place, in per cent"
                        + (size > MOST_PLACES ? "; --json has all " + size + " places:" : ":"))
                + places(season, Math.min(size, MOST_PLACES));
    }

    public static String of(Bracket bracket) {
        return rounds(bracket) + Prose.paragraph(BRACKET_LEGEND);
    }

    public static TextTable rounds(Bracket bracket) {
        Columns<Bracket.Entry> columns = Columns.of(bracket.entries()).left("Object", Bracket.Entry::name);
        IntStream.range(0, bracket.entries().get(0).rounds().size() - 1)
                .forEach(k -> columns.numbers(
                        "Round " + (k + 1),
                        Words::chance,
                        entry -> entry.rounds().get(k)));
        return columns.numbers("Wins the final", Words::chance, Bracket.Entry::win)
                .table();
    }

    public static TextTable points(Season season) {
        boolean whole = season.entries().stream().allMatch(entry -> entry.pointsSoFar() % 1 == 0);
        boolean wholeEnds = whole
                && season.entries().stream().anyMatch(entry -> entry.points().upper() >= 20);
        return Columns.of(season.entries())
                .left("Object", Season.Entry::name)
                .decimals(season.played() > 0 ? "So far" : "", whole ? 0 : 1, Season.Entry::pointsSoFar)
                .decimals("Points", 1, entry -> entry.points().value())
                .cells("95% interval", entry -> TableCells.interval(entry.points(), wholeEnds ? 0 : 1))
                .numbers("First", Words::chance, entry -> entry.places().get(0))
                .numbers(
                        "Last",
                        Words::chance,
                        entry -> entry.places().get(entry.places().size() - 1))
                .table();
    }

    public static String legend(Season season) {
        return "Of " + Words.count(season.played() + season.remaining(), "game") + ", "
                + Words.number(season.played()) + " had a result and " + Words.number(season.remaining())
                + (season.remaining() == 1 ? " was" : " were")
                + " simulated. 'Points' are those expected at the end, and the interval holds 95% of the simulated"
                + " seasons. Sides that end level on points are placed at random.";
    }

    /** The first so many places. A chance below half a per cent is a dot. */
    public static TextTable places(Season season, int shown) {
        Columns<Season.Entry> columns = Columns.of(season.entries()).left("Object", Season.Entry::name);
        IntStream.range(0, shown)
                .forEach(k -> columns.cells(Integer.toString(k + 1), entry -> {
                    double chance = entry.places().get(k);
                    return new TextTable.Cell(chance < 0.005 ? "." : Words.decimal(100 * chance, 0), chance, chance);
                }));
        return columns.table();
    }
}
