package dev.pairworth.predict;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.Timeline;
import dev.pairworth.model.Model;
import dev.pairworth.text.Texts;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The columns that tell a model's nodes the time, such as a season and a date. It serves one thread. */
final class Clocks {
    private final Comparisons data;

    /** One for each node; those that read the column 'date' come first. */
    private final List<Timeline> timelines;

    private final Map<List<Timeline>, NavigableMap<Long, Long>> conversions = new HashMap<>();

    Clocks(Design design) {
        data = design.data();
        timelines = design.frame().timelines().values().stream()
                .sorted(Comparator.comparing(
                        timeline -> !Texts.key(timeline.column()).equals(Model.DATE)))
                .toList();
    }

    List<String> columns() {
        return timelines.stream().map(Timeline::column).distinct().toList();
    }

    /** The timelines of a column, the one with the shortest periods first. */
    List<Timeline> of(String column) {
        return timelines.stream()
                .filter(timeline -> timeline.column().equals(column))
                .sorted(Comparator.comparingLong(timeline -> timeline.first() - timeline.last()))
                .toList();
    }

    /** When a row with these covariates takes place, for setting rows in order. */
    long time(Map<String, String> covariates) {
        if (timelines.isEmpty()) {
            return 0;
        }
        Timeline clock = of(timelines.get(0).column()).get(0);
        String given = covariates.get(clock.column());
        return given == null ? clock.last() : clock.number(given);
    }

    /** The clock that a date sets: the first whose column holds dates, unless it is a count that is no year. */
    Timeline setBy(String date) {
        boolean count = date.matches("-?\\d+") && date.length() != 4;
        Timeline suited = timelines.stream()
                .filter(timeline -> (timeline.period() == null) == count || date.length() == 4)
                .findFirst()
                .orElse(timelines.get(0));
        return of(suited.column()).get(0);
    }

    /** The period on one clock when another shows a time. In another column, it is the latest fitted one by then. */
    long period(Timeline clock, Timeline other, String time) {
        if (clock.column().equals(other.column())) {
            return clock.number(time);
        }
        Map.Entry<Long, Long> latest = conversions
                .computeIfAbsent(List.of(clock, other), key -> conversion(clock, other))
                .floorEntry(other.number(time));
        return latest == null ? clock.first() : latest.getValue();
    }

    private NavigableMap<Long, Long> conversion(Timeline to, Timeline from) {
        long[] keys = from.numbers(data);
        long[] values = to.numbers(data);
        NavigableMap<Long, Long> latest = new TreeMap<>();
        IntStream.range(0, keys.length).forEach(row -> latest.merge(keys[row], values[row], Math::max));
        return latest;
    }
}
