package dev.pairworth.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The rows of a set of comparisons, as arrays.
 *
 * @param secondHalves the rows that hold the other halves of the ties in the row before
 * @param runs none unless there are observations of more than two alternatives
 */
record Store(
        List<String> objects,
        Lineups lineups,
        List<String> judges,
        int[] first,
        int[] second,
        int[] judge,
        int[] outcome,
        double[] count,
        Map<String, Column> covariates,
        Grades grades,
        BitSet secondHalves,
        Runs runs) {
    /** The sides, and with a separator the members of each. */
    record Lineups(List<String> sides, Optional<String> separator, int[][] members) {}

    /** The given rows, which may repeat, with new counts. */
    Store select(int[] rows, double[] counts) {
        Map<String, Column> columns = new LinkedHashMap<>();
        covariates.forEach((name, column) -> columns.put(name, column.select(rows)));
        return new Store(
                objects,
                lineups,
                judges,
                at(first, rows),
                at(second, rows),
                at(judge, rows),
                at(outcome, rows),
                counts,
                Collections.unmodifiableMap(columns),
                grades,
                new BitSet(),
                runs.select(rows));
    }

    Store withOutcomes(int[] outcomes, Grades scale) {
        return withOutcomes(outcomes, scale, new BitSet());
    }

    private Store withOutcomes(int[] outcomes, Grades scale, BitSet halves) {
        return new Store(
                objects, lineups, judges, first, second, judge, outcomes, count, covariates, scale, halves, runs);
    }

    /** A shared place is no grade, so the scale has no ties. */
    Store inRuns(Runs given) {
        return new Store(
                objects,
                lineups,
                judges,
                first,
                second,
                judge,
                outcome,
                count,
                covariates,
                Grades.BINARY,
                secondHalves,
                given);
    }

    /** A copy whose covariates have undergone a change. */
    Store withCovariates(Consumer<Map<String, Column>> change) {
        Map<String, Column> columns = new LinkedHashMap<>(covariates);
        change.accept(columns);
        return new Store(
                objects,
                lineups,
                judges,
                first,
                second,
                judge,
                outcome,
                count,
                Collections.unmodifiableMap(columns),
                grades,
                secondHalves,
                runs);
    }

    /** A copy with each tie left out, or split into two rows that give each side half a win. */
    Store untied(boolean halved) {
        int copiesOfTie = halved ? 2 : 0;
        int[] rows = IntStream.range(0, count.length)
                .flatMap(row ->
                        IntStream.range(0, outcome[row] == 0 ? copiesOfTie : 1).map(copy -> row))
                .toArray();
        int[] outcomes = at(outcome, rows);
        double[] counts = Arrays.stream(rows).mapToDouble(row -> count[row]).toArray();
        BitSet halves = new BitSet();
        for (int i = 0; i < rows.length; i++) {
            if (outcomes[i] == 0) {
                halves.set(i, i > 0 && rows[i - 1] == rows[i]);
                outcomes[i] = halves.get(i) ? -1 : 1;
                counts[i] /= 2;
            }
        }
        return select(rows, counts).withOutcomes(outcomes, new Grades(grades.strongest(), false), halves);
    }

    private static int[] at(int[] values, int[] rows) {
        return Arrays.stream(rows).map(row -> values[row]).toArray();
    }
}
