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

    public static String ranks(Standing standing) {
        return standing.rankLower()
                + (standing.rankLower() == standing.rankUpper() ? "" : " to " + standing.rankUpper());
    }

    public static TextTable.Cell count(double count) {
        return TextTable.Cell.of(Words.number(count), count);
    }

    /** With two decimals. */
    public static TextTable.Cell number(double value) {
        return TextTable.Cell.of(Words.decimal(value, 2), value);
    }

    /** Likewise. It sorts by its lower end. */
    public static TextTable.Cell interval(Estimate estimate) {
        return TextTable.Cell.of(range(estimate, end -> Words.decimal(end, 2)), estimate.lower());
    }
}
