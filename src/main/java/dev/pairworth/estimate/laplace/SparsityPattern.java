package dev.pairworth.estimate.laplace;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.CovarianceRoot;
import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Where the entries of the sparse matrix lie that carries the latent normals into the rows. After the design's rows
 * comes one for the prior of each normal. Only the entries' values depend on the parameters.
 *
 * @param first the number of each term's first normal, and at last the count of all
 * @param channels those that the terms enter
 * @param start where each row's entries begin, and at last where they end
 * @param column each entry's normal, as its place in the elimination
 * @param channel each entry's channel, as its place among {@code channels}
 */
record SparsityPattern(
        int[] first,
        int[] channels,
        int[] start,
        int[] row,
        int[] column,
        int[] channel,
        Buckets byColumn,
        MinimumDegreeOrder order) {
    /** The multiplications that a whole fit may take, which is some minutes' worth. */
    private static final double MOST_WORK = 1e12;

    /** Refuses a model that would take too long or not fit into memory. */
    static SparsityPattern of(Unknowns unknowns, int threads) {
        List<Term> terms = Term.of(unknowns);
        double[] parameters = unknowns.start();
        double[] state = unknowns.state(parameters);
        terms.forEach(term -> term.set(parameters, state));
        int rows = unknowns.design().rows().size();
        int[] first = new int[terms.size() + 1];
        Arrays.setAll(
                first,
                t -> t == 0 ? 0 : first[t - 1] + terms.get(t - 1).effect().size());
        int normals = first[terms.size()];
        int[] start = new int[rows + normals + 1];
        int[] at = new int[1];
        visit(terms, rows, r -> at[0] = r, t -> (normal, value) -> start[at[0] + 1]++);
        double products = Arrays.stream(start).mapToDouble(n -> (double) n * n).sum();
        // A fit takes about this many factorisations, most of them for Hessians by differences.
        double passes = 200 + 30.0 * unknowns.size();
        String what = "Laplace's approximation over " + Words.count(normals, "random value");
        if (passes * (products + 100.0 * rows) > MOST_WORK) {
            throw tooSlow(what, unknowns);
        }
        double entries = Arrays.stream(start).asDoubleStream().sum();
        EstimateMemory.require(threads * (80 * entries + 200.0 * start.length), what);
        Arrays.parallelPrefix(start, Integer::sum);
        List<Integer> channels = terms.stream()
                .map(term -> term.effect().channel().index())
                .distinct()
                .toList();
        int[] row = new int[(int) entries];
        int[] column = new int[row.length];
        int[] channel = new int[row.length];
        int[] next = new int[1];
        visit(terms, rows, r -> at[0] = r, t -> (normal, value) -> {
            row[next[0]] = at[0];
            column[next[0]] = first[t] + normal;
            channel[next[0]++] = at[0] < rows
                    ? channels.indexOf(terms.get(t).effect().channel().index())
                    : 0;
        });
        MinimumDegreeOrder order = MinimumDegreeOrder.of(neighbours(normals, start, row, column), MOST_WORK / passes)
                .orElseThrow(() -> tooSlow(what, unknowns));
        EstimateMemory.require(
                threads
                        * 20.0
                        * Arrays.stream(order.below())
                                .mapToLong(each -> each.length)
                                .sum(),
                what);
        Arrays.setAll(column, e -> order.place()[column[e]]);
        return new SparsityPattern(
                first,
                channels.stream().mapToInt(c -> c).toArray(),
                start,
                row,
                column,
                channel,
                Buckets.of(row.length, normals, e -> column[e]),
                order);
    }

    private static InputException tooSlow(String what, Unknowns unknowns) {
        return InputException.of(
                what + ", with " + Words.count(unknowns.size(), "parameter")
                        + ", would take too long for these comparisons. Use ",
                Flag.METHOD.set("bayes"),
                ", or a simpler model.");
    }

    /**
     * Goes through all entries in their order. It tells of each row as it begins, and gives each term's entries to a
     * sink of its own.
     */
    static void visit(List<Term> terms, int rows, IntConsumer begin, IntFunction<CovarianceRoot.Sink> sinkOf) {
        CovarianceRoot.Sink[] sinks =
                IntStream.range(0, terms.size()).mapToObj(sinkOf).toArray(CovarianceRoot.Sink[]::new);
        for (int r = 0; r < rows; r++) {
            begin.accept(r);
            for (int t = 0; t < sinks.length; t++) {
                terms.get(t).emit(r, sinks[t]);
            }
        }
        int r = rows;
        for (int t = 0; t < sinks.length; t++) {
            for (int k = 0, size = terms.get(t).effect().size(); k < size; k++) {
                begin.accept(r++);
                terms.get(t).innovation(k, sinks[t]);
            }
        }
    }

    /** Each normal's neighbours: the others that share a row with it. */
    private static int[][] neighbours(int normals, int[] start, int[] row, int[] column) {
        Buckets entries = Buckets.of(row.length, normals, e -> column[e]);
        int[][] neighbours = new int[normals][];
        int[] seenBy = new int[normals];
        int[] found = new int[normals];
        Arrays.fill(seenBy, -1);
        for (int j = 0; j < normals; j++) {
            int count = 0;
            seenBy[j] = j;
            for (int e : entries.get(j)) {
                for (int f = start[row[e]]; f < start[row[e] + 1]; f++) {
                    if (seenBy[column[f]] != j) {
                        seenBy[column[f]] = j;
                        found[count++] = column[f];
                    }
                }
            }
            neighbours[j] = Arrays.copyOf(found, count);
        }
        return neighbours;
    }

    int normals() {
        return first[first.length - 1];
    }

    /** The number of the design's own rows, without those of the prior. */
    int rows() {
        return start.length - 1 - normals();
    }

    /** The place in the elimination of one of a term's normals. */
    int place(int term, int normal) {
        return order.place()[first[term] + normal];
    }

    /** The rows' values in each of the channels, under some values of the entries and of the normals. */
    double[] times(double[] values, double[] normals) {
        double[] product = new double[(start.length - 1) * channels.length];
        for (int e = 0; e < row.length; e++) {
            product[row[e] * channels.length + channel[e]] += values[e] * normals[column[e]];
        }
        return product;
    }

    /** The transpose of {@link #times}. */
    double[] pullBack(double[] values, double[] byRow) {
        double[] product = new double[normals()];
        for (int e = 0; e < row.length; e++) {
            product[column[e]] += values[e] * byRow[row[e] * channels.length + channel[e]];
        }
        return product;
    }
}
