package dev.pairworth.model;

import dev.pairworth.data.Internal;
import java.time.LocalDate;

/** The steps in which worths change in time. */
public enum Period {
    DAY,
    WEEK,
    MONTH,
    QUARTER,
    YEAR,
    /** From one break in the calendar of the fitted comparisons to the next. */
    SEASON;

    /** The number of the period that holds a date. Weeks begin on Monday. */
    @Internal
    public long of(LocalDate date) {
        long month = 12L * date.getYear() + date.getMonthValue() - 1;
        return switch (this) {
            case DAY -> date.toEpochDay();
            case WEEK -> Math.floorDiv(date.toEpochDay() + 3, 7);
            case MONTH -> month;
            case QUARTER -> month / 3;
            case YEAR -> date.getYear();
            case SEASON -> throw new IllegalStateException("Seasons depend on the data");
        };
    }

    /** The first day of a numbered period. */
    @Internal
    public LocalDate start(long number) {
        return switch (this) {
            case DAY -> LocalDate.ofEpochDay(number);
            case WEEK -> LocalDate.ofEpochDay(7 * number - 3);
            case MONTH -> LocalDate.of(0, 1, 1).plusMonths(number);
            case QUARTER -> LocalDate.of(0, 1, 1).plusMonths(3 * number);
            case YEAR -> LocalDate.of(0, 1, 1).plusYears(number);
            case SEASON -> throw new IllegalStateException("Seasons depend on the data");
        };
    }

    @Internal
    public double days() {
        return switch (this) {
            case DAY -> 1;
            case WEEK -> 7;
            case MONTH -> 365.25 / 12;
            case QUARTER -> 365.25 / 4;
            case YEAR, SEASON -> 365.25;
        };
    }
}
