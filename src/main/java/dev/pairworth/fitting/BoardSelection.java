package dev.pairworth.fitting;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Role;
import dev.pairworth.data.WinLossRecords;
import dev.pairworth.predict.Activity;
import dev.pairworth.predict.Elo;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who goes on the board. It is settled before the fit, so that a mistake costs no time.
 *
 * @param shown places among the objects
 */
record BoardSelection(int[] shown, Activity activity, Map<String, Double> anchors) {
    /** The dates come from the data as they were read, since those that are fitted may have let them go. */
    static BoardSelection of(Comparisons read, Settings options) {
        Activity activity = Activity.of(read, row -> true);
        List<Optional<String>> dates = activity.lastDates();
        LocalDate since = options.activeSince;
        if (since != null && activity.last().isEmpty()) {
            throw InputException.at(
                    read.reading().source(),
                    0,
                    "--active-since needs dates, and none were read. Name their column with ",
                    Role.DATE.set(""),
                    ".");
        }
        IntToDoubleFunction count = options.minComparisons > 0 ? counts(read.withTies(options.ties)) : i -> 0;
        int[] shown = IntStream.range(0, dates.size())
                .filter(i -> count.applyAsDouble(i) >= options.minComparisons
                        && (since == null || Activity.isSince(dates.get(i), since)))
                .toArray();
        if (shown.length < 2) {
            throw InputException.at(
                    read.reading().source(),
                    0,
                    "fewer than two objects would be left on the board. "
                            + Stream.of(
                                            options.minComparisons > 0
                                                    ? "Lower --min-comparisons: the most that an object has is "
                                                            + Words.number(IntStream.range(0, dates.size())
                                                                    .mapToDouble(count)
                                                                    .max()
                                                                    .orElseThrow())
                                                            + "."
                                                    : "",
                                            since == null
                                                    ? ""
                                                    : "Give --active-since an earlier day: the last comparison is on "
                                                            + activity.last().orElseThrow()
                                                            + ".")
                                    .collect(Collectors.joining(" "))
                                    .strip());
        }
        return new BoardSelection(shown, activity, Elo.spelled(options.anchors, read.objects()));
    }

    /** Each object's number of comparisons. It takes a pass over the rows. */
    private static IntToDoubleFunction counts(Comparisons data) {
        WinLossRecords records = WinLossRecords.of(data);
        return i -> records.wins()[i] + records.ties()[i] + records.losses()[i];
    }
}
