package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Compares the leave-one-out scores of two fits, unit by unit. */
final class ElpdDifference {
    /** More than any scale has grades. */
    private static final int GRADE_CODES = 128;

    private ElpdDifference() {}

    /** Whether two sets hold the same outcomes of the same pairs or sets, however their rows are split. */
    static boolean sameData(Comparisons a, Comparisons b) {
        return a.sides().equals(b.sides())
                && Math.abs(a.total() - b.total()) < 1e-6
                && Math.abs(checksum(a) - checksum(b)) < 1e-10 * a.total();
    }

    /**
     * The first fit's total less the second's. Each fit counted together the rows that its own covariates do not tell
     * apart, so units are matched in cells that agree on what both kept. Within a cell the fits are taken as
     * independent, which is exact if one's covariates include the other's. Fits with the same rows in the same order
     * are matched row by row.
     *
     * @param onRough runs if that independence may make the standard error much too large
     */
    static Pointwise.Total difference(Pointwise a, Pointwise b, Runnable onRough) {
        if (a.equals(b)) {
            return new Pointwise.Total(0, 0);
        }
        Set<String> columns = new TreeSet<>(a.data().covariates().keySet());
        columns.retainAll(b.data().covariates().keySet());
        // A column may have been read in two ways, as 'home' is with and without neutral ground.
        columns.removeIf(column -> !cells(a, u -> key(a, u, Set.of(column), false))
                .keySet()
                .equals(cells(b, u -> key(b, u, Set.of(column), false)).keySet()));
        boolean judges = a.data().judges().equals(b.data().judges());
        boolean inStep = Arrays.equals(a.copies(), b.copies())
                && IntStream.range(0, a.units().length)
                        .allMatch(u -> key(a, u, columns, judges).equals(key(b, u, columns, judges)));
        Map<Object, double[]> others = cells(b, u -> inStep ? u : key(b, u, columns, judges));
        Map<Object, double[]> cells = cells(a, u -> inStep ? u : key(a, u, columns, judges));
        if (!cells.keySet().equals(others.keySet())) {
            throw new InputException("The fits have the same outcomes, but their comparisons cannot be matched,"
                    + " because they differ in their judges or in "
                    + (columns.isEmpty() ? "their dates" : Words.and(columns))
                    + ". Fit both with the same flags for reading the file.");
        }
        double sum = 0;
        double squares = 0;
        double unmatched = 0;
        for (Map.Entry<Object, double[]> cell : cells.entrySet()) {
            double[] own = cell.getValue();
            double[] other = Objects.requireNonNull(others.get(cell.getKey()));
            if (Math.abs(own[0] - other[0]) > 1e-6 * own[0]) {
                throw InputException.of(
                        "These data have shares of a win, which the fits would leave out in different portions,"
                                + " so their scores cannot be compared."
                                + " Leave out whole judges, or the values of a column, with ",
                        Flag.LEAVE_OUT.any(),
                        ".");
            }
            sum += own[1] - other[1];
            squares += own[2] + other[2] - 2 * own[1] * other[1] / own[0];
            unmatched += 2 * Math.sqrt(scatter(own) * scatter(other));
        }
        if (unmatched > 0.2 * squares && unmatched > 1e-6) {
            onRough.run();
        }
        return Pointwise.Total.of(sum, squares, a.scored(), a.total())
                .widened(a.integrationVariance() + b.integrationVariance());
    }

    private static double scatter(double[] cell) {
        return Math.max(0, cell[2] - cell[1] * cell[1] / cell[0]);
    }

    /** Each cell's units, and the sums of their scores and of the squares. */
    private static Map<Object, double[]> cells(Pointwise scores, IntFunction<Object> keys) {
        Map<Object, double[]> cells = new LinkedHashMap<>();
        for (int u = 0; u < scores.units().length; u++) {
            Object key = keys.apply(u);
            double elpd = scores.scores().get(u).elpd();
            Vectors.addScaled(cells.computeIfAbsent(key, absent -> new double[3]), scores.copies()[u], new double[] {
                1, elpd, elpd * elpd
            });
        }
        return cells;
    }

    private static Object key(Pointwise scores, int place, Set<String> columns, boolean judges) {
        int unit = scores.units()[place];
        return scores.groups() != null
                ? scores.name(unit)
                : Observations.rows(scores.data(), unit)
                        .mapToObj(row -> key(scores.data(), row, columns, judges))
                        .toList();
    }

    private static List<Object> key(Comparisons data, int row, Set<String> columns, boolean judges) {
        return List.of(
                data.first(row),
                data.second(row),
                data.outcome(row),
                judges ? data.judge(row) : 0,
                columns.stream()
                        .map(name -> Objects.requireNonNull(data.covariates().get(name))
                                .text(row))
                        .toList());
    }

    private static double checksum(Comparisons data) {
        return Arrays.stream(data.starts())
                .mapToDouble(start -> data.observed(start) * Observations.hash(data, start, GRADE_CODES))
                .sum();
    }
}
