package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The diagonal incomplete factorisation L D L' (Meijerink and van der Vorst, 1977) of Z'WZ + I / sd^2, for a loading Z
 * with at most two entries in a row. Values are the vertices of a graph whose edges are the rows. Leaves are eliminated
 * first, which needs no fill, so the factor is exact where the graph has no cycles. It serves one thread.
 */
final class IncompleteCholesky {
    private final int size;
    /** Each row's two values and their loadings. One that it lacks is a spare value, numbered {@code size}. */
    private final int[][] ends = new int[2][];

    private final double[][] loadings = new double[2][];
    private final int[] edgeOf;
    /** The edges, in the order in which their earlier ends are eliminated. */
    private final int[] early;

    private final int[] late;
    private final double[] lower;
    private final double[] pivots;
    private final double[] pulls;

    IncompleteCholesky(SparseColumns columns, int rows) {
        size = columns.size();
        SparseColumns byRow = columns.transposed(rows);
        for (int side = 0; side < 2; side++) {
            ends[side] = new int[rows];
            loadings[side] = new double[rows];
            for (int r = 0; r < rows; r++) {
                int e = byRow.start()[r] + side;
                ends[side][r] = e < byRow.start()[r + 1] ? byRow.row()[e] : size;
                loadings[side][r] = e < byRow.start()[r + 1] ? byRow.value()[e] : 0;
            }
        }
        long[] pairs = IntStream.range(0, rows)
                .filter(r -> ends[1][r] < size)
                .mapToLong(r -> pair(ends[0][r], ends[1][r]))
                .sorted()
                .distinct()
                .toArray();
        int[] order = leavesFirst(pairs);
        int[] place = new int[size + 1];
        IntStream.rangeClosed(0, size).forEach(k -> place[k == size ? size : order[k]] = k);
        long[] edges = Arrays.stream(pairs)
                .map(pair -> pair(place[(int) (pair >> 32)], place[(int) pair]))
                .sorted()
                .toArray();
        early = Arrays.stream(edges).mapToInt(edge -> order[(int) (edge >> 32)]).toArray();
        late = Arrays.stream(edges).mapToInt(edge -> order[(int) edge]).toArray();
        edgeOf = IntStream.range(0, rows)
                .map(r -> ends[1][r] < size
                        ? Arrays.binarySearch(edges, pair(place[ends[0][r]], place[ends[1][r]]))
                        : edges.length)
                .toArray();
        lower = new double[edges.length + 1];
        pivots = new double[size + 1];
        pulls = new double[size + 1];
    }

    static boolean suits(SparseColumns columns) {
        int[] start = columns.transposed(0).start();
        return IntStream.range(1, start.length).allMatch(r -> start[r] - start[r - 1] <= 2);
    }

    private static long pair(int one, int other) {
        return (long) Math.min(one, other) << 32 | Math.max(one, other);
    }

    private int[] leavesFirst(long[] pairs) {
        IntUnaryOperator end = e -> (int) (pairs[e / 2] >> (e % 2 * 32));
        Buckets incident = Buckets.of(2 * pairs.length, size, end);
        int[] degree = IntStream.range(0, size)
                .map(j -> incident.start()[j + 1] - incident.start()[j])
                .toArray();
        int[] leaves = IntStream.range(0, size).filter(j -> degree[j] <= 1).toArray();
        int[] order = Arrays.copyOf(leaves, size);
        int count = leaves.length;
        for (int k = 0; k < count; k++) {
            for (int e : incident.get(order[k])) {
                int neighbour = end.applyAsInt(e ^ 1);
                if (--degree[neighbour] == 1) {
                    order[count++] = neighbour;
                }
            }
        }
        for (int j = 0; j < size; j++) {
            if (degree[j] > 1) {
                order[count++] = j;
            }
        }
        return order;
    }

    /** The sum of a row's squared loadings. */
    double squares(int row) {
        return loadings[0][row] * loadings[0][row] + loadings[1][row] * loadings[1][row];
    }

    /** Factors the precision Q of the normal with Q mean = Z' times the rows' pulls. Returns log det(sd^2 D). */
    double factor(double sd, double[] weight, double[] byRow) {
        Arrays.fill(pivots, 1 / (sd * sd));
        Arrays.fill(pulls, 0);
        Arrays.fill(lower, 0);
        gather(weight, byRow);
        eliminate();
        pivots[size] = 1 / (sd * sd);
        return Vectors.sumOfLogs(pivots) + 2 * pivots.length * Math.log(sd);
    }

    private void gather(double[] weight, double[] byRow) {
        int[] first = ends[0];
        int[] second = ends[1];
        double[] ofFirst = loadings[0];
        double[] ofSecond = loadings[1];
        for (int r = 0; r < first.length; r++) {
            double a = ofFirst[r];
            double b = ofSecond[r];
            pivots[first[r]] += weight[r] * a * a;
            pivots[second[r]] += weight[r] * b * b;
            lower[edgeOf[r]] += weight[r] * a * b;
            pulls[first[r]] += a * byRow[r];
            pulls[second[r]] += b * byRow[r];
        }
    }

    private void eliminate() {
        for (int e = 0; e < early.length; e++) {
            double ratio = lower[e] / pivots[early[e]];
            pivots[late[e]] -= ratio * lower[e];
            pulls[late[e]] -= ratio * pulls[early[e]];
            lower[e] = ratio;
        }
    }

    /** Turns values into their standard scores under the normal that was last factored. */
    void standardise(double[] vector) {
        for (int e = 0; e < early.length; e++) {
            vector[early[e]] += lower[e] * vector[late[e]];
        }
        for (int j = 0; j < size; j++) {
            vector[j] = (vector[j] * pivots[j] - pulls[j]) / Math.sqrt(pivots[j]);
        }
    }

    /** Sets the values that have these scores. */
    void unstandardise(double[] scores, double[] values) {
        for (int j = 0; j < size; j++) {
            values[j] = (scores[j] * Math.sqrt(pivots[j]) + pulls[j]) / pivots[j];
        }
        for (int e = early.length - 1; e >= 0; e--) {
            values[early[e]] -= lower[e] * values[late[e]];
        }
    }
}
