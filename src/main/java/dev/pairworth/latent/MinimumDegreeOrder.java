package dev.pairworth.latent;

import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * An order of a symmetric matrix's columns that keeps its Cholesky factor sparse, and the pattern of that factor. It is
 * by minimum degree, and each round eliminates many nodes that are not neighbours, so that an object's long list of
 * judges is seldom rewritten.
 *
 * @param place the place of each column in the order
 * @param below for each place, the later places in its column of the factor, rising
 * @param work about the multiplications in one factorisation
 */
public record MinimumDegreeOrder(int[] place, int[][] below, double work) {
    /** A round takes nodes with up to this many times the least degree. */
    private static final double SLACK = 1.25;

    /** Where every node that is left meets this share of the others, the rest is taken for dense. */
    private static final double DENSE = 0.8;

    /** Finds the order, or none if a factorisation would take more than the given work. */
    public static Optional<MinimumDegreeOrder> of(int[][] neighbours, double mostWork) {
        Graph graph = new Graph(neighbours.clone());
        int[] left = IntStream.range(0, neighbours.length).toArray();
        while (left.length > 0 && graph.work <= mostWork) {
            Workers.heedInterruption();
            IntSummaryStatistics degrees =
                    Arrays.stream(left).map(v -> graph.lists[v].length).summaryStatistics();
            int least = degrees.getMin();
            // Each edge that is left becomes an entry, and the work is least if the columns share those equally.
            double ofEdges = 0.5 * left.length * Math.pow(degrees.getAverage() / 2, 2);
            if (graph.work + Math.max(Math.pow(least, 3) / 6, ofEdges) > mostWork) {
                return Optional.empty();
            }
            if (least >= DENSE * (left.length - 1)) {
                graph.takeAll(left);
            } else {
                graph.round(left, SLACK * least + 1);
            }
            left = Arrays.stream(left).filter(v -> graph.place[v] < 0).toArray();
        }
        if (graph.work > mostWork) {
            return Optional.empty();
        }
        int[][] below = new int[neighbours.length][];
        for (int v = 0; v < below.length; v++) {
            below[graph.place[v]] = Arrays.stream(graph.lists[v])
                    .map(w -> graph.place[w])
                    .sorted()
                    .toArray();
        }
        return Optional.of(new MinimumDegreeOrder(graph.place, below, graph.work));
    }

    /** A node's list is frozen when it is eliminated, and is then its column's pattern. */
    private static final class Graph {
        private final int[][] lists;
        private final int[] place;
        private final boolean[] seen;
        private final int[] merged;
        private int next;
        private double work;

        Graph(int[][] lists) {
            this.lists = lists;
            place = new int[lists.length];
            Arrays.fill(place, -1);
            seen = new boolean[lists.length];
            merged = new int[lists.length];
        }

        void takeAll(int[] left) {
            for (int k = 0; k < left.length; k++) {
                lists[left[k]] = Arrays.copyOfRange(left, k + 1, left.length);
                take(left[k]);
            }
        }

        void round(int[] left, double mostDegree) {
            boolean[] touched = new boolean[lists.length];
            long[] byDegree = Arrays.stream(left)
                    .filter(v -> lists[v].length <= mostDegree)
                    .mapToLong(v -> ((long) lists[v].length << Integer.SIZE) + v)
                    .sorted()
                    .toArray();
            for (long key : byDegree) {
                int v = (int) key;
                if (!touched[v]) {
                    take(v);
                    Arrays.stream(lists[v]).forEach(w -> touched[w] = true);
                }
            }
            Arrays.stream(left).filter(v -> touched[v]).forEach(this::inherit);
        }

        private void take(int v) {
            place[v] = next++;
            work += 0.5 * lists[v].length * (lists[v].length + 3.0);
        }

        /** Puts the neighbours of each eliminated neighbour in its place. */
        private void inherit(int v) {
            int count = 0;
            for (int w : lists[v]) {
                if (place[w] < 0) {
                    count = add(w, count);
                    continue;
                }
                for (int inherited : lists[w]) {
                    count = inherited == v ? count : add(inherited, count);
                }
            }
            lists[v] = Arrays.copyOf(merged, count);
            for (int w : lists[v]) {
                seen[w] = false;
            }
        }

        private int add(int w, int count) {
            if (seen[w]) {
                return count;
            }
            seen[w] = true;
            merged[count] = w;
            return count + 1;
        }
    }
}
