package dev.pairworth.io.reading;

import dev.pairworth.data.Role;
import dev.pairworth.io.ranking.Standings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The first rows, divided into events by the columns that those share.
 *
 * @param of the event of each row, from 0
 */
record EventKey(List<Field> key, int[] of, int size) {
    private static final int MOST_KEYS = 25;
    private static final double NEARLY_ALL = 0.95;

    static EventKey by(List<Field> key, int rows) {
        Map<String, Integer> events = new HashMap<>();
        int[] of = new int[rows];
        for (int row = 0; row < rows; row++) {
            StringBuilder text = new StringBuilder();
            for (Field field : key) {
                text.append(field.cell(row)).append('\0');
            }
            of[row] = events.computeIfAbsent(text.toString(), any -> events.size());
        }
        return new EventKey(key, of, events.size());
    }

    /** The keys that put about two rows or more in an event: one column, two, or all that run down several rows. */
    static List<EventKey> candidates(FirstRows sample) {
        int rows = sample.rows();
        if (!sample.given(Role.EVENT).isEmpty()) {
            return List.of(by(sample.given(Role.EVENT), rows));
        }
        List<Field> keys = sample.fields().stream()
                .filter(field -> field.filled() == rows
                        && field.values().size() > 1
                        && field.values().size() <= 0.6 * rows)
                .limit(MOST_KEYS)
                .toList();
        List<Field> running = new ArrayList<>(keys.stream()
                .filter(field ->
                        by(List.of(field), rows).runs() <= (field.values().size() > 2 ? 0.55 : 0.3) * rows)
                .toList());
        int events = by(running, rows).size();
        for (int k = running.size() - 1; k >= 0 && running.size() > 2; k--) {
            Field field = running.remove(k);
            if (by(running, rows).size() < events) {
                running.add(k, field);
            }
        }
        return Stream.of(
                        keys.stream().map(List::of),
                        keys.stream()
                                .flatMap(one -> keys.stream()
                                        .filter(other -> other.index() > one.index())
                                        .map(other -> List.of(one, other))),
                        Stream.of(List.copyOf(running)).filter(key -> key.size() > 2))
                .flatMap(each -> each)
                .map(key -> by(key, rows))
                .filter(grouping -> grouping.size() <= 0.6 * rows)
                .toList();
    }

    private long runs() {
        return 1
                + IntStream.range(1, of.length)
                        .filter(row -> of[row] != of[row - 1])
                        .count();
    }

    /** Whether the rows of an event stand together. */
    boolean isContiguous() {
        return runs() <= 1.1 * size;
    }

    /** Whether a column names another object in each row of an event, and those come again in other events. */
    boolean ranks(Field objects) {
        Set<String> seen = new HashSet<>();
        int allowed = of.length / 50;
        for (int row = 0; row < of.length && allowed >= 0; row++) {
            allowed -= seen.add(of[row] + " " + objects.cell(row)) ? 0 : 1;
        }
        return allowed >= 0 && !key.contains(objects) && objects.values().size() <= 0.8 * of.length;
    }

    /** The share of the events in which one row has a mark, if next to none has more; otherwise 0. */
    double marked(Field field) {
        int[] marks = new int[size];
        Set<String> chosen = field.marks();
        IntStream.range(0, of.length)
                .filter(row -> chosen.contains(field.cell(row)))
                .forEach(row -> marks[of[row]]++);
        return key.contains(field)
                        || Arrays.stream(marks).filter(count -> count <= 1).count() < NEARLY_ALL * size
                ? 0
                : (double) Arrays.stream(marks).filter(count -> count == 1).count() / size;
    }

    /** Whether a column's numbers count from about 1 up to about the size of each event, and mostly have one 1. */
    boolean places(Field field) {
        double[] least = new double[size];
        double[] most = new double[size];
        int[] counts = new int[size];
        int[] firsts = new int[size];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int row = 0; row < of.length; row++) {
            double place = Standings.place(field.cell(row));
            counts[of[row]]++;
            firsts[of[row]] += place == 1 ? 1 : 0;
            least[of[row]] = place < least[of[row]] ? place : least[of[row]];
            most[of[row]] = place > most[of[row]] ? place : most[of[row]];
        }
        return 2 * Arrays.stream(firsts).filter(count -> count > 1).count() <= size
                && field.values().size() > 1
                && !key.contains(field)
                && IntStream.range(0, size)
                                .filter(k -> (least[k] == 0 || least[k] == 1)
                                        && most[k] <= counts[k] + 1
                                        && 2 * most[k] >= counts[k]
                                        && most[k] > 1)
                                .count()
                        >= 0.8 * size;
    }

    /** Whether a column numbers each event's rows in their order, from 1. */
    boolean countsRows(Field field) {
        int[] seen = new int[size];
        return IntStream.range(0, of.length).allMatch(row -> field.cell(row).equals(Integer.toString(++seen[of[row]])));
    }

    /** Whether a column differs within most events. */
    boolean varies(Field field) {
        Set<String> seen = new HashSet<>();
        IntStream.range(0, of.length).forEach(row -> seen.add(of[row] + " " + field.cell(row)));
        return seen.size() >= 1.5 * size;
    }

    /** Whether a column has one value in each event, which is the object of one of its rows. */
    boolean names(Field field, Field objects) {
        return !varies(field)
                && !key.contains(field)
                && !field.equals(objects)
                && IntStream.range(0, of.length)
                                .filter(row -> field.cell(row).equals(objects.cell(row)))
                                .map(row -> of[row])
                                .distinct()
                                .count()
                        >= NEARLY_ALL * size;
    }
}
