package dev.pairworth.fitting;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Names;
import dev.pairworth.data.Records;
import dev.pairworth.data.Role;
import dev.pairworth.data.SpareColumns;
import dev.pairworth.model.Model;
import dev.pairworth.predict.Elo;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Who goes on the board. It is settled before the fit, so that a mistake costs no time.
 *
 * @param shown places among the objects
 * @param lastDates for all objects
 */
record Roll(int[] shown, List<Optional<String>> lastDates, Map<String, Double> anchors) {
    private static final Pattern DAY = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");

    /** The dates come from the data as they were read, since those that are fitted may have let them go. */
    static Roll of(Comparisons read, Settings options) {
        List<Optional<String>> dates = lastDates(read);
        String since = Objects.toString(options.activeSince, "");
        if (!since.isEmpty() && dates.stream().allMatch(Optional::isEmpty)) {
            throw InputException.at(
                            read.reading().source(),
                            0,
                            "--active-since needs dates, and none were read. Name their column with --date.")
                    .advising(Role.DATE.set(""));
        }
        IntToDoubleFunction count = options.minComparisons > 0 ? counts(read.withTies(options.ties)) : i -> 0;
        int[] shown = IntStream.range(0, dates.size())
                .filter(i -> count.applyAsDouble(i) >= options.minComparisons
                        && dates.get(i).orElse("").compareTo(since) >= 0)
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
                                            since.isEmpty()
                                                    ? ""
                                                    : "Give --active-since an earlier day: the last comparison is on "
                                                            + dates.stream()
                                                                    .flatMap(Optional::stream)
                                                                    .max(String::compareTo)
                                                                    .orElseThrow()
                                                            + ".")
                                    .collect(Collectors.joining(" "))
                                    .strip());
        }
        return new Roll(shown, dates, Elo.spelled(options.anchors, read.objects()));
    }

    /** Of each object's comparisons. It takes a pass over the rows. */
    private static IntToDoubleFunction counts(Comparisons data) {
        Records records = Records.of(data);
        return i -> records.wins()[i] + records.ties()[i] + records.losses()[i];
    }

    private static List<Optional<String>> lastDates(Comparisons data) {
        String[] latest = new String[data.objects().size()];
        Arrays.fill(latest, "");
        ObjIntConsumer<String> note = (day, row) -> {
            for (int side : new int[] {data.first(row), data.second(row)}) {
                for (int k = 0; k < data.sideSize(side); k++) {
                    int object = data.member(side, k);
                    latest[object] = day.compareTo(latest[object]) > 0 ? day : latest[object];
                }
            }
        };
        Column column = Names.column(Model.DATE, data.covariates().keySet())
                .map(data.covariates()::get)
                .orElse(null);
        SpareColumns.Cells spare = data.spare().columns().get(Model.DATE);
        if (column != null) {
            UnaryOperator<String> day = days(UnaryOperator.identity());
            IntStream.range(0, data.size()).forEach(row -> note.accept(day.apply(column.text(row)), row));
        } else if (spare != null) {
            UnaryOperator<String> day = days(spare.spelling().apply(List.of()));
            data.spare()
                    .parts()
                    .accept((entry, row, count) ->
                            note.accept(day.apply(spare.text().apply(entry)), row));
        }
        return Arrays.stream(latest)
                .map(day -> Optional.of(day).filter(text -> !text.isEmpty()))
                .toList();
    }

    /** Spells each text once; what is no day becomes empty. */
    private static UnaryOperator<String> days(UnaryOperator<String> spelling) {
        Map<String, String> known = new HashMap<>();
        Function<String, String> day =
                spelling.andThen(text -> DAY.matcher(text).matches() ? text : "");
        return text -> known.computeIfAbsent(text, day);
    }
}
