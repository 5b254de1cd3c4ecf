package dev.pairworth.report.text;

import dev.pairworth.result.Estimate;
import dev.pairworth.result.Standing;
import dev.pairworth.text.TextTable;
import dev.pairworth.text.Words;
import java.util.function.DoubleFunction;

/** TableCells that several tables have. */
public final class TableCells {
    private TableCells() {}

    public static String range(Estimate estimate, DoubleFunction<String> format) {
        return format.apply(estimate.lower()) + " to " + format.apply(estimate.upper());
    }

    /** A probability with its interval. */
    public static String chance(Estimate chance) {
        return Words.chance(chance.value()) + " ("
                + range(chance, Words::chance).replace("% to", " to") + ")";
    }

    public static TextTable.Cell ranks(Standing standing) {
        int lower = standing.rankLower();
        return TextTable.Cell.of(lower + (lower == standing.rankUpper() ? "" : " to " + standing.rankUpper()), lower);
    }

    /** An interval with so many decimals, which sorts by its lower end. */
    public static TextTable.Cell interval(Estimate estimate, int places) {
        return TextTable.Cell.of(range(estimate, end -> Words.decimal(end, places)), estimate.lower());
    }
}
