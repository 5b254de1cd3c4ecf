package dev.pairworth.report.text;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Profiles;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.List;

/** An object's record. In rankings its "wins" are sums of shares of rivals, so they are shown as shares. */
public final class RecordText {
    private RecordText() {}

    /** The headers of wins, ties and losses. That of ties is empty where the data have none. */
    public static List<String> headers(Comparisons data) {
        boolean ties = data.grades().ties();
        return data.hasRankings()
                ? List.of("Ahead of", ties ? "Level with" : "", "Behind")
                : List.of("Wins", ties ? "Ties" : "", "Losses");
    }

    /** An object's wins, ties or losses, given the sum of the three. */
    public static TextTable.Cell cell(Comparisons data, double part, double all) {
        if (!data.hasRankings()) {
            return TextTable.Cell.of(Words.number(part), part);
        }
        return all > 0
                ? TextTable.Cell.of(Words.decimal(100 * part / all, 0) + "%", part / all)
                : TextTable.Cell.of("", 0);
    }

    /** A sentence after a space, or nothing for pairs. */
    public static String legend(Comparisons data) {
        if (Profiles.areIn(data)) {
            return " The table is of slots, which hold other profiles in each set. It shows whether a position was"
                    + " favoured; the attributes need a fit."
                    + (data.hasRankings() ? " 'Ahead of' and 'Behind' are shares of the others in a set." : "");
        }
        return data.hasRankings()
                ? " 'Ahead of' and 'Behind' are shares of an object's rivals,"
                        + " averaged over the observations that it was in."
                : "";
    }
}
