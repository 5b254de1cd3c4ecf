package dev.pairworth.filter;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.Seasons;
import dev.pairworth.model.Family;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Dated pairs in the order of time. Within a day, the sides settle the order, so that of the file's rows changes
 * nothing.
 *
 * @param ties whether the scale has them
 * @param row each one's in the data
 * @param sides the objects of each, with the second side's as their complements
 * @param outcome 1, 0 or -1, whatever the grade
 * @param margin the first side's lead; NaN where it is missing, or is at odds with the outcome
 * @param debut each object's first day
 */
public record Games(
        boolean ties,
        int[] row,
        long[] day,
        int[] season,
        int[][] sides,
        double[] home,
        int[] outcome,
        double[] margin,
        double[] count,
        long[] debut) {
    public static Games of(Comparisons data, long[] days) {
        IntToDoubleFunction home = numbers(data, Comparisons.HOME);
        IntToDoubleFunction size = numbers(data, Family.Margin.COLUMN);
        IntToDoubleFunction turn = r -> data.first(r) < data.second(r) ? 1 : -1;
        int[] row = IntStream.range(0, data.size())
                .boxed()
                .sorted(Comparator.<Integer>comparingLong(r -> days[r])
                        .thenComparingInt(r -> Math.min(data.first(r), data.second(r)))
                        .thenComparingInt(r -> Math.max(data.first(r), data.second(r)))
                        .thenComparingDouble(r -> turn.applyAsDouble(r) * home.applyAsDouble(r) + 0.0)
                        .thenComparingDouble(r -> turn.applyAsDouble(r) * data.outcome(r) + 0.0)
                        .thenComparingDouble(r -> Math.abs(size.applyAsDouble(r))))
                .mapToInt(r -> r)
                .toArray();
        int[][] sides = Arrays.stream(row).mapToObj(r -> sides(data, r)).toArray(int[][]::new);
        long[] debut = new long[data.objects().size()];
        Arrays.fill(debut, Long.MAX_VALUE);
        for (int g = row.length - 1; g >= 0; g--) {
            for (int code : sides[g]) {
                debut[object(code)] = days[row[g]];
            }
        }
        Seasons seasons = Seasons.of(days);
        return new Games(
                data.grades().ties(),
                row,
                Arrays.stream(row).mapToLong(r -> days[r]).toArray(),
                Arrays.stream(row).map(r -> seasons.number(days[r])).toArray(),
                sides,
                Arrays.stream(row).mapToDouble(home).toArray(),
                Arrays.stream(row).map(r -> Integer.signum(data.outcome(r))).toArray(),
                Arrays.stream(row)
                        .mapToDouble(r -> margin(size.applyAsDouble(r), data.outcome(r)))
                        .toArray(),
                Arrays.stream(row).mapToDouble(data::count).toArray(),
                debut);
    }

    /** The same games as if each first side were at home. */
    public Games firstAtHome() {
        double[] all = new double[size()];
        Arrays.fill(all, 1);
        return new Games(ties, row, day, season, sides, all, outcome, margin, count, debut);
    }

    static int object(int code) {
        return code < 0 ? ~code : code;
    }

    static int sign(int code) {
        return code < 0 ? -1 : 1;
    }

    public int size() {
        return row.length;
    }

    /** How many were played before a day. */
    public int before(long limit) {
        int count = Arrays.binarySearch(day, limit);
        if (count < 0) {
            return -count - 1;
        }
        while (count > 0 && day[count - 1] == limit) {
            count--;
        }
        return count;
    }

    /** The seasons of the first so many. */
    public Seasons seasons(int end) {
        return Seasons.of(Arrays.copyOf(day, end));
    }

    /** Objects that first appear after this day are newcomers: a tenth of the first so many had been played by then. */
    public long founded(int end) {
        return day[end / 10];
    }

    private static double margin(double given, int outcome) {
        return (given == 0) != (outcome == 0) || (given < 0 && outcome > 0)
                ? Double.NaN
                : Math.signum(outcome) * Math.abs(given);
    }

    private static int[] sides(Comparisons data, int row) {
        return IntStream.concat(
                        IntStream.range(0, data.sideSize(data.first(row))).map(k -> data.member(data.first(row), k)),
                        IntStream.range(0, data.sideSize(data.second(row))).map(k -> ~data.member(data.second(row), k)))
                .toArray();
    }

    /** Zero where the column or a value is missing. */
    private static IntToDoubleFunction numbers(Comparisons data, String name) {
        Optional<Column> column = Names.in(data.covariates(), name).filter(Column::isNumeric);
        return r ->
                column.isEmpty() || column.get().isMissing(r) ? 0 : column.get().number(r);
    }
}
