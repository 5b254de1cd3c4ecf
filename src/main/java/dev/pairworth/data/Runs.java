package dev.pairworth.data;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the rows of a set of comparisons form observations of more than two alternatives. One of k alternatives is a run
 * of k - 1 rows, each of which sets an alternative against the next, with the outcome 0 where they share a place. The
 * rows divide its count among them. They are contrasts and no comparisons, so they are never scored, resampled or left
 * out apart.
 *
 * @param length for each row, that of the run which it begins, or else 0
 * @param count for each row, that of its observation
 */
@Internal
public record Runs(int[] length, double[] count) {
    static final Runs NONE = new Runs(new int[0], new double[0]);
    static final String FIRST = "first_";
    static final String SECOND = "second_";

    /** The first row of each observation. */
    public int[] starts() {
        return IntStream.range(0, length.length).filter(row -> length[row] > 0).toArray();
    }

    /** The first row of the observation that holds this one. */
    public int start(int row) {
        int start = row;
        while (length.length > 0 && length[start] == 0) {
            start--;
        }
        return start;
    }

    /** The given rows, which must hold whole runs in their order. */
    Runs select(int[] rows) {
        if (length.length == 0) {
            return this;
        }
        for (int k = 0, left = 0; k < rows.length; k++, left--) {
            if (left == 0 ? length[rows[k]] == 0 || k + length[rows[k]] > rows.length : rows[k] != rows[k - 1] + 1) {
                throw new IllegalArgumentException("These rows split an observation");
            }
            left += length[rows[k]];
        }
        return new Runs(
                Arrays.stream(rows).map(row -> length[row]).toArray(),
                Arrays.stream(rows).mapToDouble(row -> count[row]).toArray());
    }

    /** The covariates of alternatives, among the columns of the rows. */
    public static List<String> ofAlternatives(Collection<String> columns) {
        return columns.stream()
                .filter(name -> name.startsWith(FIRST))
                .map(name -> name.substring(FIRST.length()))
                .filter(stem -> columns.contains(SECOND + stem))
                .toList();
    }

    /** The other columns. */
    public static List<String> ofWholes(Collection<String> columns) {
        Set<String> sided = ofAlternatives(columns).stream()
                .flatMap(stem -> Stream.of(FIRST + stem, SECOND + stem))
                .collect(Collectors.toSet());
        return columns.stream().filter(name -> !sided.contains(name)).toList();
    }

    /**
     * Whether a column of rankings only repeats one in the judges' table, as those of a file do that never change
     * within a judge.
     */
    public static boolean describesJudges(Comparisons data, String name) {
        Column ofRows = data.covariates().get(name);
        Column ofJudges = data.judgeTable().columns().get(name);
        return data.isOfSets()
                && ofRows != null
                && ofJudges != null
                && IntStream.range(0, data.size()).allMatch(row -> {
                    int own = data.judgeTable().row(data.judges().get(data.judge(row)));
                    return own >= 0 && ofJudges.text(own).equals(ofRows.text(row));
                });
    }

    /** The observations that the rows hold; for plain comparisons, one for each row. */
    List<Observation> observations(Comparisons data) {
        List<String> sided = ofAlternatives(data.covariates().keySet());
        List<String> whole = ofWholes(data.covariates().keySet());
        int[] starts = data.starts();
        return new AbstractList<>() {
            @Override
            public Observation get(int index) {
                int start = starts[index];
                int end = start + data.span(start);
                List<Observation.Alternative> all = new ArrayList<>();
                all.add(new Observation.Alternative(
                        data.sides().get(data.first(start)), 0, cells(data, start, FIRST, sided)));
                for (int row = start, place = 0; row < end; row++) {
                    place += data.outcome(row);
                    all.add(new Observation.Alternative(
                            data.sides().get(data.second(row)), place, cells(data, row, SECOND, sided)));
                }
                return new Observation(
                        all,
                        data.observed(start),
                        data.judges().isEmpty() ? null : data.judges().get(data.judge(start)),
                        cells(data, start, "", whole));
            }

            @Override
            public int size() {
                return starts.length;
            }
        };
    }

    private static Map<String, String> cells(Comparisons data, int row, String prefix, List<String> names) {
        return names.isEmpty()
                ? Map.of()
                : names.stream()
                        .collect(Collectors.toMap(
                                name -> name,
                                name -> Objects.requireNonNull(data.covariates().get(prefix + name))
                                        .text(row)));
    }
}
