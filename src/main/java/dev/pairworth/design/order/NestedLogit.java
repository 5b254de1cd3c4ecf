package dev.pairworth.design.order;

import dev.pairworth.data.Message;
import dev.pairworth.design.Nests;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The nested logit of McFadden (1978). A nest of dissimilarity d competes with the inclusive value d log sum exp(u /
 * d), and its members among themselves with u / d. A ranking is a series of such choices from those that are left.
 */
public final class NestedLogit implements OrderLikelihood {
    private final Nests nests;

    /** Each alternative's group: its nest, or after the nests one of its own. */
    private final int[] group;

    private final double[] scale;
    private final double[] inclusive;
    private final double[] sums;
    private final double[] means;
    private final double[] within;

    public NestedLogit(int longest, Nests nests) {
        this.nests = nests;
        group = new int[longest];
        within = new double[longest];
        scale = new double[nests.count() + longest];
        inclusive = new double[scale.length];
        sums = new double[scale.length];
        means = new double[scale.length];
    }

    @Override
    public Optional<Message> obstacle(Order order) {
        return IntStream.range(0, order.places() - 1).allMatch(place -> order.sharing(place) == 1)
                ? Optional.empty()
                : Optional.of(Message.of("a nested logit takes choices, and rankings in which"
                        + " only the last place is shared. Remove the nests."));
    }

    @Override
    public double logProbability(
            double[] state, Order order, double[] utilities, double[] byUtility, double weight, double[] gradient) {
        int size = order.size();
        prepare(state, order);
        Arrays.fill(byUtility, 0, size, 0);
        int[] left = IntStream.range(0, size).toArray();
        double log = 0;
        for (int chosen = 0; chosen < order.places() - 1; chosen++) {
            double total = weigh(utilities, left, chosen, size);
            int own = group[chosen];
            double inner = (utilities[chosen] - inclusive[own]) / scale[own];
            log += inner + inclusive[own] - total;
            IntToDoubleFunction byInclusive = g -> (g == own ? 1 - 1 / scale[g] : 0) - Math.exp(inclusive[g] - total);
            byUtility[chosen] += 1 / scale[own];
            for (int i = chosen; i < size; i++) {
                byUtility[i] += within[i] * byInclusive.applyAsDouble(group[i]);
            }
            for (int g = 0; g < nests.count() && weight != 0; g++) {
                if (sums[g] > 0) {
                    gradient[nests.offset() + g] += weight
                            * (byInclusive.applyAsDouble(g) * (inclusive[g] - means[g]) - (g == own ? inner : 0));
                }
            }
        }
        return log;
    }

    @Override
    public int parametersEnd() {
        return nests.offset() + nests.count();
    }

    private void prepare(double[] state, Order order) {
        Arrays.setAll(scale, g -> g < nests.count() ? Math.exp(state[nests.offset() + g]) : 1);
        for (int i = 0; i < order.size(); i++) {
            int nest = nests.nestOf()[order.sides()[i]];
            group[i] = nest < 0 ? nests.count() + i : nest;
        }
    }

    /**
     * Sets the groups' inclusive values and mean utilities among some alternatives, and returns the log sum of the
     * former.
     */
    private double weigh(double[] utilities, int[] alternatives, int from, int to) {
        Arrays.fill(inclusive, Double.NEGATIVE_INFINITY);
        Arrays.fill(sums, 0);
        Arrays.fill(means, 0);
        for (int at = from; at < to; at++) {
            int i = alternatives[at];
            inclusive[group[i]] = Math.max(inclusive[group[i]], utilities[i]);
        }
        for (int at = from; at < to; at++) {
            int i = alternatives[at];
            within[i] = Math.exp((utilities[i] - inclusive[group[i]]) / scale[group[i]]);
            sums[group[i]] += within[i];
        }
        for (int at = from; at < to; at++) {
            int i = alternatives[at];
            within[i] /= sums[group[i]];
            means[group[i]] += within[i] * utilities[i];
        }
        Arrays.setAll(inclusive, g -> sums[g] > 0 ? inclusive[g] + scale[g] * Math.log(sums[g]) : inclusive[g]);
        return Vectors.logSumExp(inclusive);
    }

    @Override
    public void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking) {
        prepare(state, order);
        Arrays.setAll(ranking, i -> i);
        for (int from = 0; from < order.size() - 1; from++) {
            weigh(utilities, ranking, from, order.size());
            Positions.choose(ranking, from, order.size(), i -> Math.log(within[i]) + inclusive[group[i]], from, random);
        }
    }
}
