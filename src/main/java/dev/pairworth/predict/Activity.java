package dev.pairworth.predict;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Names;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.SpareColumns;
import dev.pairworth.design.Design;
import dev.pairworth.model.Model;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Standing;
import dev.pairworth.text.Words;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * When the objects were compared, by the column of dates. Each is a day, as 2024-12-31.
 *
 * @param first the date of the earliest comparison
 * @param lastDates that of each object's latest
 */
public record Activity(List<String> objects, Optional<String> first, List<Optional<String>> lastDates) {
    /** Retired objects distort the chances of being best once they hold this much of them. */
    private static final double NOTABLE_CHANCE = 0.1;

    /** The objects' activity in the rows that pass. */
    public static Activity of(Comparisons data, IntPredicate rows) {
        String[] latest = new String[data.objects().size()];
        Arrays.fill(latest, "");
        SortedSet<String> seen = new TreeSet<>();
        ObjIntConsumer<String> note = (day, row) -> {
            for (int side : rows.test(row) ? new int[] {data.first(row), data.second(row)} : new int[0]) {
                for (int k = 0; k < data.sideSize(side); k++) {
                    int object = data.member(side, k);
                    latest[object] = day.compareTo(latest[object]) > 0 ? day : latest[object];
                }
            }
        };
        Column column = Names.in(data.covariates(), Model.DATE).orElse(null);
        SpareColumns.Cells spare = Names.in(data.spare().columns(), Model.DATE).orElse(null);
        if (column != null) {
            UnaryOperator<String> day = dates(UnaryOperator.identity(), seen);
            IntStream.range(0, data.size()).forEach(row -> note.accept(day.apply(column.text(row)), row));
        } else if (spare != null) {
            UnaryOperator<String> day = dates(spare.spelling().apply(List.of()), seen);
            data.spare()
                    .parts()
                    .accept((entry, row, count) ->
                            note.accept(day.apply(spare.text().apply(entry)), row));
        }
        return new Activity(
                data.objects(),
                seen.stream().findFirst(),
                Arrays.stream(latest)
                        .map(day -> Optional.of(day).filter(text -> !text.isEmpty()))
                        .toList());
    }

    /** The date of the latest comparison. */
    public Optional<String> last() {
        return lastDates.stream().flatMap(Optional::stream).max(String::compareTo);
    }

    /** Whether an object with this last date was compared on or after a day. */
    public static boolean isSince(Optional<String> lastDate, LocalDate day) {
        return lastDate.filter(date -> date.compareTo(day.toString()) >= 0).isPresent();
    }

    /**
     * Where worths drift, those of retired objects grow so uncertain that one of them is likely to be the best. An
     * object counts as retired if it missed the last year, or the last quarter of the data if that is shorter.
     */
    public Remarks onRetired(Design design, List<Standing> ranking) {
        if (!(design.variesInTime() || design.frame().ages()) || first.isEmpty() || last().isEmpty()) {
            return Remarks.NONE;
        }
        LocalDate end = LocalDate.parse(last().orElseThrow());
        long quarter = ChronoUnit.DAYS.between(LocalDate.parse(first.get()), end) / 4;
        boolean byYear = quarter >= end.lengthOfYear();
        LocalDate since = byYear
                ? end.minusYears(1).withDayOfYear(1)
                : end.minusDays(quarter).withDayOfMonth(1);
        Set<String> active = activeSince(since);
        List<Standing> retired =
                ranking.stream().filter(each -> !active.contains(each.object())).toList();
        double chance = retired.stream().mapToDouble(Standing::pBest).sum();
        if (chance < NOTABLE_CHANCE || ranking.size() - retired.size() < 2) {
            return Remarks.NONE;
        }
        Remedy remedy = Flag.ACTIVE_SINCE.set(since.toString().substring(0, byYear ? 4 : 7));
        return Remarks.warning(
                Words.percent(chance) + " of the chance of being best goes to "
                        + Words.count(retired.size(), "object") + " last compared before " + remedy.value()
                        + ", whose worths may have drifted anywhere since. To rank the others among themselves, add ",
                remedy,
                ".");
    }

    /** The objects that were compared on or after a day. */
    public Set<String> activeSince(LocalDate day) {
        return IntStream.range(0, objects.size())
                .filter(i -> isSince(lastDates.get(i), day))
                .mapToObj(objects::get)
                .collect(Collectors.toSet());
    }

    /** Spells each text once, and notes the dates among them; what is no date becomes empty. */
    private static UnaryOperator<String> dates(UnaryOperator<String> spelling, Set<String> seen) {
        Map<String, String> known = new HashMap<>();
        Function<String, String> date = spelling.andThen(text -> {
            try {
                seen.add(LocalDate.parse(text).toString());
                return text;
            } catch (DateTimeParseException e) {
                return "";
            }
        });
        return text -> known.computeIfAbsent(text, date);
    }
}
