package dev.pairworth.design;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Seasons;
import dev.pairworth.model.Period;
import dev.pairworth.text.Words;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.Year;
import java.time.YearMonth;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The periods of the fitted comparisons.
 *
 * @param period null where the column's whole numbers count the periods themselves
 * @param seasons null unless those are the periods
 */
public record Timeline(
        String column, @Nullable Period period, @Nullable Seasons seasons, long first, long last) {
    static Timeline of(String name, Column column, Period period, Comparisons data) {
        for (int r = 0; r < data.size(); r++) {
            if (column.isMissing(r)) {
                throw InputException.at(
                        data.reading().source(),
                        0,
                        Words.quote(name) + " is missing for " + data.get(r).first() + " v "
                                + data.get(r).second()
                                + ", and the model needs it for every comparison. Add it, or remove the row.");
            }
        }
        boolean counted = column.levels().stream().allMatch(text -> text.matches("-?\\d{1,9}"));
        Seasons seasons = period == Period.SEASON && !counted
                ? Seasons.of(new Timeline(name, Period.DAY, null, 0, 0).numbers(data))
                : null;
        Timeline open = new Timeline(name, counted ? null : period, seasons, 0, 0);
        LongSummaryStatistics range = Arrays.stream(open.numbers(data)).summaryStatistics();
        return new Timeline(name, open.period, seasons, range.getMin(), range.getMax());
    }

    /** The period of a date, of a month or a year by its last day, or of a number. */
    public long number(String text) {
        try {
            if (period == null) {
                return Integer.parseInt(text);
            }
            LocalDate day = text.length() == 4
                    ? Year.parse(text).atMonth(12).atEndOfMonth()
                    : text.length() == 7 ? YearMonth.parse(text).atEndOfMonth() : LocalDate.parse(text);
            return seasons == null ? period.of(day) : seasons.number(day.toEpochDay());
        } catch (DateTimeException | NumberFormatException e) {
            throw new InputException(
                    Words.quote(column) + " takes " + (period == null ? "a whole number" : "a date such as 2024-12-31")
                            + ", not " + Words.quote(text) + ".",
                    e);
        }
    }

    /** The period of each row; the last one where it is missing. */
    public long[] numbers(Comparisons data) {
        Column values = Objects.requireNonNull(data.covariates().get(column));
        Map<String, Long> known = new HashMap<>();
        return IntStream.range(0, data.size())
                .mapToLong(r -> values.isMissing(r) ? last : known.computeIfAbsent(values.text(r), this::number))
                .toArray();
    }

    public String label(long number) {
        return period == null || period == Period.YEAR
                ? Long.toString(number)
                : start(period, number).toString();
    }

    /** Where a period lies on a chart's axis: its number, or its start in years. */
    public double position(long number) {
        return period == null || period == Period.YEAR
                ? (double) number
                : 1970 + (double) start(period, number).toEpochDay() / 365.25;
    }

    private LocalDate start(Period unit, long number) {
        return seasons == null ? unit.start(number) : LocalDate.ofEpochDay(seasons.start(number));
    }
}
