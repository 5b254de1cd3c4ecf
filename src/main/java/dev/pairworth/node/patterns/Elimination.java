package dev.pairworth.node.patterns;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Sums a product of tables over the answers to some open pairs. Each object has a table over the answers to its pairs,
 * which are the digits of a place in it, the first rival's being the lowest. The objects are taken in turn: each sums
 * out its pairs with earlier objects, and opens those with later ones. Six objects with ties so take 400,000
 * multiplications for 14 million patterns.
 */
final class Elimination {
    private final int grades;
    private final boolean empty;
    private final Step[] steps;

    /**
     * What each step starts from, by the answers that it sums out and by those that pass it. The last holds the sum.
     */
    private final double[][][] partial;

    private final double[][][] byPartial;

    /**
     * One object's turn.
     *
     * @param closing its open pairs with earlier objects
     * @param opening those with later objects
     * @param passing the open pairs of an earlier with a later object
     * @param closed the place in its table that the answers to the closing pairs add
     * @param opened the same for the opening pairs
     * @param fromOpened what the answers to the opening pairs add to each of the two indices of the next partial sums
     * @param fromPassing the same for the passing pairs
     * @param line scratch, over the answers to the passing pairs
     */
    private record Step(
            int[] closing,
            int[] opening,
            int[] passing,
            int[] closed,
            int[] opened,
            int[][] fromOpened,
            int[][] fromPassing,
            double[] line) {}

    Elimination(Couples couples, BitSet open) {
        grades = couples.grades();
        empty = open.isEmpty();
        int n = couples.objects();
        steps = new Step[n];
        partial = new double[n + 1][][];
        byPartial = new double[n + 1][][];
        for (int k = 0; k < n; k++) {
            steps[k] = step(k, n, open);
            partial[k] = new double[steps[k].closed.length][steps[k].line.length];
            byPartial[k] = new double[steps[k].closed.length][steps[k].line.length];
        }
        partial[0][0][0] = 1;
        partial[n] = new double[1][1];
        byPartial[n] = new double[1][1];
    }

    /** The multiplications that it takes with all pairs open. */
    static double cost(int objects, int grades) {
        return IntStream.range(0, objects)
                .mapToDouble(k -> Math.pow(grades, objects - 1 + k * (objects - 1 - k)))
                .sum();
    }

    /** Whether no pair is open. */
    boolean isEmpty() {
        return empty;
    }

    private Step step(int k, int n, BitSet open) {
        int[] closing = between(0, k, k, k + 1, open);
        int[] opening = between(k, k + 1, k + 1, n, open);
        int[] passing = between(0, k, k + 1, n, open);
        int[] own = IntStream.range(0, n)
                .filter(rival -> rival != k)
                .map(rival -> Couples.pair(k, rival))
                .toArray();
        int[] nextClosing = between(0, k + 1, k + 1, k + 2, open);
        int[] nextPassing = between(0, k + 1, k + 2, n, open);
        int[][] fromPassing = {places(passing, nextClosing), places(passing, nextPassing)};
        return new Step(
                closing,
                opening,
                passing,
                places(closing, own),
                places(opening, own),
                new int[][] {places(opening, nextClosing), places(opening, nextPassing)},
                fromPassing,
                new double[fromPassing[0].length]);
    }

    /** The open pairs of an object from one range with one from a later range. */
    private static int[] between(int from, int to, int laterFrom, int laterTo, BitSet open) {
        return IntStream.range(laterFrom, laterTo)
                .flatMap(j -> IntStream.range(from, to).map(i -> Couples.pair(i, j)))
                .filter(open::get)
                .toArray();
    }

    /** What each set of answers to some pairs adds to a number whose digits are the answers to others. */
    private int[] places(int[] pairs, int[] digits) {
        int[] places = {0};
        for (int pair : pairs) {
            int digit = Arrays.binarySearch(digits, pair);
            int stride = digit < 0 ? 0 : (int) Math.pow(grades, digit);
            int[] fewer = places;
            places = IntStream.range(0, grades * fewer.length)
                    .map(e -> fewer[e % fewer.length] + e / fewer.length * stride)
                    .toArray();
        }
        return places;
    }

    /** The bases are the places in the tables that the other pairs' answers give. */
    double sum(double[][] tables, int[] bases) {
        for (int k = 0; k < steps.length; k++) {
            Step step = steps[k];
            double[] line = step.line;
            for (int b = 0; b < step.opened.length; b++) {
                Arrays.fill(line, 0);
                for (int a = 0; a < step.closed.length; a++) {
                    Vectors.addScaled(line, tables[k][bases[k] + step.closed[a] + step.opened[b]], partial[k][a]);
                }
                scatter(step, b, partial[k + 1]);
            }
        }
        return partial[steps.length][0][0];
    }

    private static void scatter(Step step, int b, double[][] next) {
        int row = step.fromOpened[0][b];
        int column = step.fromOpened[1][b];
        int[] rows = step.fromPassing[0];
        int[] columns = step.fromPassing[1];
        double[] line = step.line;
        for (int r = 0; r < line.length; r++) {
            next[row + rows[r]][column + columns[r]] = line[r];
        }
    }

    private static void collect(Step step, int b, double[][] next) {
        int row = step.fromOpened[0][b];
        int column = step.fromOpened[1][b];
        int[] rows = step.fromPassing[0];
        int[] columns = step.fromPassing[1];
        double[] line = step.line;
        for (int r = 0; r < line.length; r++) {
            line[r] = next[row + rows[r]][column + columns[r]];
        }
    }

    /**
     * Follows {@link #sum}. Adds the weight times each entry's share in the sum, which is the derivative of its log by
     * the entry's.
     */
    void addShares(double[][] tables, int[] bases, double weight, double[][] into) {
        byPartial[steps.length][0][0] = weight / partial[steps.length][0][0];
        for (int k = steps.length - 1; k >= 0; k--) {
            Step step = steps[k];
            for (double[] derivatives : byPartial[k]) {
                Arrays.fill(derivatives, 0);
            }
            for (int b = 0; b < step.opened.length; b++) {
                collect(step, b, byPartial[k + 1]);
                for (int a = 0; a < step.closed.length; a++) {
                    int place = bases[k] + step.closed[a] + step.opened[b];
                    into[k][place] += tables[k][place] * Vectors.dot(partial[k][a], step.line);
                    Vectors.addScaled(byPartial[k][a], tables[k][place], step.line);
                }
            }
        }
    }

    /** Follows {@link #sum} with all pairs open, and draws their answers from the last object back. */
    void draw(double[][] tables, Variates random, int[] answers) {
        for (int k = steps.length - 1; k > 0; k--) {
            Step step = steps[k];
            int opened = step.opened[index(step.opening, answers)];
            int passing = index(step.passing, answers);
            double[] weights = new double[step.closed.length];
            for (int a = 0; a < weights.length; a++) {
                weights[a] = tables[k][step.closed[a] + opened] * partial[k][a][passing];
            }
            int drawn = PatternScorer.pick(weights, random);
            for (int pair : step.closing) {
                answers[pair] = drawn % grades;
                drawn /= grades;
            }
        }
    }

    private int index(int[] pairs, int[] answers) {
        int index = 0;
        for (int digit = pairs.length - 1; digit >= 0; digit--) {
            index = index * grades + answers[pairs[digit]];
        }
        return index;
    }
}
