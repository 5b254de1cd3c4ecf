package dev.pairworth.design.order;

import dev.pairworth.data.Profiles;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.LinearEffect;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Vectors;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The pass for logit choices among profiles. With u the utilities of the others less that of the chosen one, a choice
 * has the probability 1 / (1 + sum of exp(u)). The choices of one judge share a dense column for each attribute, which
 * the common coefficient and the judge's own multiply as one number.
 */
final class ChoicePass implements RowPass {
    /** The most choices in a batch, so that its columns stay in the cache and few of their entries are zero. */
    private static final int MOST_CHOICES = 64;

    /**
     * Some choices of one judge.
     *
     * @param ends where each choice's unchosen alternatives end in a column
     * @param slots for each column, the places in the state of the values that it multiplies
     */
    private record Batch(int[] ends, double[] weights, double[][] columns, int[][] slots) {}

    private final Batch[] batches;
    private final double[] scratch;
    private final LogProduct product = new LogProduct();

    private ChoicePass(Design design, Orders orders) {
        List<LinearEffect> effects = design.blocks(LinearEffect.class);
        List<SparseColumns> byRow = effects.stream()
                .map(effect ->
                        effect.loading().columns().transposed(design.rows().size()))
                .toList();
        List<Batch> all = new ArrayList<>();
        IntStream.range(0, orders.size())
                .boxed()
                .collect(Collectors.groupingBy(o -> orders.judge()[o], TreeMap::new, Collectors.toList()))
                .forEach((judge, own) -> {
                    for (int from = 0; from < own.size(); from += MOST_CHOICES) {
                        all.add(batch(
                                orders, own.subList(from, Math.min(own.size(), from + MOST_CHOICES)), effects, byRow));
                    }
                });
        batches = all.toArray(Batch[]::new);
        scratch = new double[MOST_CHOICES * orders.longest()];
    }

    static Optional<RowPass> of(Design design, Orders orders) {

        boolean suits = Profiles.areIn(design.data())
                && design.effects().stream()
                        .allMatch(effect -> effect instanceof LinearEffect && effect.channel() == Channel.MEAN)
                && orders.all().stream().allMatch(order -> order.places() == 2 && order.sharing(0) == 1);
        return suits ? Optional.of(new ChoicePass(design, orders)) : Optional.empty();
    }

    private static Batch batch(
            Orders orders, List<Integer> own, List<LinearEffect> effects, List<SparseColumns> byRow) {
        int[] ends = own.stream().mapToInt(o -> orders.all().get(o).size() - 1).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        Map<Integer, double[]> bySlot = new TreeMap<>();
        int at = 0;
        for (int k = 0; k < ends.length; k++) {
            for (int lead : orders.all().get(own.get(k)).rows()) {
                int row = lead >= 0 ? lead : ~lead;
                for (int e = 0; e < effects.size(); e++) {
                    SparseColumns entries = byRow.get(e);
                    for (int entry = entries.start()[row]; entry < entries.start()[row + 1]; entry++) {
                        double[] column = bySlot.computeIfAbsent(
                                effects.get(e).offset() + entries.row()[entry],
                                any -> new double[ends[ends.length - 1]]);
                        // A lead over the next alternative is one over all that follow it too.
                        for (int later = at; later < ends[k]; later++) {
                            column[later] += lead >= 0 ? -entries.value()[entry] : entries.value()[entry];
                        }
                    }
                }
                at++;
            }
        }
        Map<DoubleBuffer, List<Integer>> equal = new LinkedHashMap<>();
        bySlot.forEach((slot, column) -> equal.computeIfAbsent(DoubleBuffer.wrap(column), any -> new ArrayList<>())
                .add(slot));
        return new Batch(
                ends,
                own.stream().mapToDouble(o -> orders.weight()[o]).toArray(),
                equal.keySet().stream().map(column -> column.array().clone()).toArray(double[][]::new),
                equal.values().stream()
                        .map(slots -> slots.stream().mapToInt(slot -> slot).toArray())
                        .toArray(int[][]::new));
    }

    @Override
    public double evaluate(double[] state, double[] gradient) {
        double sum = 0;
        for (Batch batch : batches) {
            int size = batch.ends[batch.ends.length - 1];
            Arrays.fill(scratch, 0, size, 0);
            for (int c = 0; c < batch.columns.length; c++) {
                double coefficient = 0;
                for (int slot : batch.slots[c]) {
                    coefficient += state[slot];
                }
                Vectors.addScaled(scratch, coefficient, batch.columns[c]);
            }
            sum += score(batch);
            for (int c = 0; c < batch.columns.length; c++) {
                double derivative = Vectors.dot(batch.columns[c], 0, scratch, 0, size);
                for (int slot : batch.slots[c]) {
                    gradient[slot] += derivative;
                }
            }
        }
        return sum + product.take();
    }

    /**
     * Turns the utilities into the gradient by them. Choices that count once go into the product, and the others into
     * the result.
     */
    private double score(Batch batch) {
        double sum = 0;
        int from = 0;
        for (int k = 0; k < batch.ends.length; k++) {
            int to = batch.ends[k];
            double total = 1;
            for (int i = from; i < to; i++) {
                scratch[i] = Math.exp(scratch[i]);
                total += scratch[i];
            }
            double chance = 1 / total;
            for (int i = from; i < to; i++) {
                scratch[i] *= -batch.weights[k] * chance;
            }
            if (batch.weights[k] == 1) {
                product.multiply(chance);
            } else {
                sum += batch.weights[k] * Math.log(chance);
            }
            from = to;
        }
        return sum;
    }
}
