package dev.pairworth.fitting;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.Role;
import dev.pairworth.data.Seasons;
import dev.pairworth.model.Model;
import dev.pairworth.result.Remarks;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** When the comparisons were made, for what needs the day of each. */
final class Calendar {
    /** In a season younger than this, many have yet to play. */
    private static final int YOUNG_SEASON = 45;

    private static final int YEAR = 365;

    private Calendar() {}

    /** The data with the dates among their covariates, where those were only held on to. */
    static Comparisons dated(Comparisons read) {
        return Names.in(read.spare().columns(), Model.DATE).isPresent()
                ? read.takingUp(List.copyOf(read.spare().columns().keySet()))
                : read;
    }

    /** Each row's day, counted from 1970. */
    static long[] days(Comparisons data) {
        Column dates = Names.in(data.covariates(), Model.DATE).orElse(null);
        if (dates == null) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    "following worths through time needs dates, and none were read. Name their column with ",
                    Role.DATE.set(""),
                    ".");
        }
        Map<String, Long> known = new HashMap<>();
        long[] days = IntStream.range(0, data.size())
                .mapToLong(row -> known.computeIfAbsent(dates.text(row), text -> day(text, data, row)))
                .toArray();
        if (known.size() < 2) {
            throw InputException.at(
                    data.reading().source(), 0, "all comparisons have one date, so nothing can change in time.");
        }
        return days;
    }

    private static long day(String text, Comparisons data, int row) {
        try {
            return LocalDate.parse(text).toEpochDay();
        } catch (DateTimeParseException e) {
            throw InputException.at(
                    data.reading().source(),
                    0,
                    "the date of " + data.get(row).first() + " v "
                            + data.get(row).second()
                            + (text.isEmpty() ? " is missing" : " is " + Words.quote(text))
                            + ", and every comparison needs a day such as 2024-12-31."
                            + (text.matches("\\d{1,2}\\D\\d{1,2}\\D\\d+.*")
                                    ? " Say whether the day or the month comes first, with --date-order."
                                    : " Give it one, or leave such rows out, as with --where 'date!='."
                                            + " For periods that are only numbered, use --model dynamic."));
        }
    }

    /** Warns of a few dates that lie years from all others, as a mistyped one does. */
    static Remarks onStrays(long[] days) {
        long[] sorted = Arrays.stream(days).sorted().toArray();
        int few = Math.max(1, sorted.length / 200);
        long from = sorted[Math.min(few, sorted.length - 1)];
        long to = sorted[Math.max(0, sorted.length - 1 - few)];
        long far = Math.max(2 * YEAR, (to - from) / 2);
        return LongStream.of(sorted[sorted.length - 1], sorted[0])
                .filter(day -> day > to + far || day < from - far)
                .mapToObj(day -> Remarks.warning("The date " + LocalDate.ofEpochDay(day)
                        + " lies far from nearly all others, which run from " + LocalDate.ofEpochDay(from) + " to "
                        + LocalDate.ofEpochDay(to) + ". If it is mistyped, mend it, since it distorts the ranking."))
                .findFirst()
                .orElse(Remarks.NONE);
    }

    /**
     * The day from which an object counts as active: the start of the season, or without seasons a year ago. If that
     * stretch is thin, it reaches back to hold half of the comparisons that are usual for its length.
     */
    static LocalDate activeSince(long[] days) {
        Seasons seasons = Seasons.of(days);
        long[] sorted = Arrays.stream(days).sorted().toArray();
        long last = seasons.lastDay();
        int season = seasons.number(last);
        boolean young = last - seasons.start(season) < YOUNG_SEASON;
        long usual =
                Math.max(sorted[0], seasons.areRegular() ? seasons.start(young ? season - 1 : season) : last - YEAR);
        int half = (int) (0.5 * days.length * (last - usual) / (last - sorted[0] + 1));
        return LocalDate.ofEpochDay(Math.min(usual, sorted[days.length - 1 - half]));
    }
}
