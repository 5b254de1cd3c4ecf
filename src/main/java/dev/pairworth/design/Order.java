package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * One observation of alternatives, best first, as a design sees it.
 *
 * @param sides each alternative's side in the data
 * @param rows for each alternative but the last, the design's row of its lead over the next; the complement if that row
 *     is turned
 * @param ends where each place ends; the order within a place is not known
 */
public record Order(int[] sides, int[] rows, int[] ends) {
    /** Any total order in which equal observations are neighbours. */
    static final Comparator<Order> CANONICAL = Comparator.<Order, int[]>comparing(Order::rows, Arrays::compare)
            .thenComparing(Order::ends, Arrays::compare);

    /** The observation that begins in a row of the data. */
    static Order of(Comparisons data, Rows rows, int start) {
        int[] own = IntStream.range(start, start + data.span(start))
                .map(r -> rows.turned().get(r) ? ~rows.rowOf()[r] : rows.rowOf()[r])
                .toArray();
        return new Order(sides(data, start), own, ends(data, start));
    }

    /** The sides of the observation that begins in a row of the data. */
    public static int[] sides(Comparisons data, int start) {
        int[] sides = new int[data.span(start) + 1];
        Arrays.setAll(sides, k -> k == 0 ? data.first(start) : data.second(start + k - 1));
        return sides;
    }

    /** Where each place ends in the observation that begins in a row of the data. */
    public static int[] ends(Comparisons data, int start) {
        int length = data.span(start);
        return IntStream.rangeClosed(1, length + 1)
                .filter(k -> k > length || data.outcome(start + k - 1) != 0)
                .toArray();
    }

    public int size() {
        return sides.length;
    }

    public int places() {
        return ends.length;
    }

    /** Where a place begins. */
    public int start(int place) {
        return place == 0 ? 0 : ends[place - 1];
    }

    /** How many alternatives share a place. */
    public int sharing(int place) {
        return ends[place] - start(place);
    }

    /** Whether places with these ends name at most one best and one worst, and say nothing of the others. */
    public static boolean namesOnlyExtremes(int[] ends) {
        int size = ends[ends.length - 1];
        return Arrays.stream(ends).allMatch(end -> end == 1 || end >= size - 1);
    }

    /** Sets each alternative's mean utility, less the first's, from the rows' leads. */
    public double[] utilities(double[] lead, double[] into) {
        into[0] = 0;
        for (int k = 0; k < rows.length; k++) {
            into[k + 1] = rows[k] >= 0 ? into[k] - lead[rows[k]] : into[k] + lead[~rows[k]];
        }
        return into;
    }

    /** Adds what a gradient by the utilities, which sums to zero, implies for the rows' leads. */
    public void pullBack(double weight, double[] byUtility, double[] byLead) {
        double sum = 0;
        for (int k = 0; k < rows.length; k++) {
            sum += weight * byUtility[k];
            addToRow(rows[k], sum, byLead);
        }
    }

    /** Adds the derivative by one lead to its row, which may be turned. */
    static void addToRow(int row, double derivative, double[] byLead) {
        byLead[row >= 0 ? row : ~row] += row >= 0 ? derivative : -derivative;
    }
}
