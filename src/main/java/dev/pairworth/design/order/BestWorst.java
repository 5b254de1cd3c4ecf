package dev.pairworth.design.order;

import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The models of Marley and Louviere (2005) for the best and the worst of a set. Under maxdiff the two are chosen together, in proportion
 * to the exponential of their difference. Otherwise the best is chosen first, and then the worst of the others. Where only one is named,
 * as in a pair, it is a logit choice under both.
 */
public final class BestWorst implements OrderLikelihood {
    private final boolean sequential;
    private final double[] up;
    private final double[] down;

    public BestWorst(int longest, boolean sequential) {
        this.sequential = sequential;
        up = new double[longest];
        down = new double[longest];
    }

    @Override
    public Optional<String> obstacle(Order order) {
        return Order.namesOnlyExtremes(order.ends())
                ? Optional.empty()
                : Optional.of(
                        "a best-worst model takes one best and one worst, and nothing of the order between them. Use --model plackett-luce.");
    }

    private static boolean namesBest(Order order) {
        return order.sharing(0) == 1;
    }

    private static boolean namesWorst(Order order) {
        return order.size() > 2 && order.sharing(order.places() - 1) == 1;
    }

    @Override
    public double logProbability(
            double[] state, Order order, double[] utilities, double[] slopes, double weight, double[] gradient) {
        int size = order.size();

        for (int i = 0; i < size; i++) {
            up[i] = i == 0 ? 1 : Math.exp(utilities[i] - utilities[0]);
            down[i] = 1 / up[i];
            slopes[i] = 0;
        }
        boolean best = namesBest(order);
        boolean worst = namesWorst(order);
        if (best && worst && !sequential) {
            return maxDiff(size, slopes);
        }
        return Math.log((best ? choice(up, 0, size, 0, 1, slopes) : 1)
                * (worst ? choice(down, best ? 1 : 0, size, size - 1, -1, slopes) : 1));
    }

    /** The sum over all ordered pairs is a product of two sums, less the terms that pair an alternative with itself. */
    private double maxDiff(int size, double[] slopes) {
        double ups = Vectors.sum(up, 0, size);
        double downs = Vectors.sum(down, 0, size);
        double inverse = 1 / (ups * downs - size);
        for (int i = 0; i < size; i++) {
            slopes[i] = (down[i] * ups - up[i] * downs) * inverse;
        }
        slopes[0]++;
        slopes[size - 1]--;
        return Math.log(up[0] * down[size - 1] * inverse);
    }

    /** The chance itself. Adds the slopes of its logarithm. */
    private static double choice(double[] strengths, int from, int to, int chosen, int sign, double[] slopes) {
        double inverse = 1 / Vectors.sum(strengths, from, to - from);
        for (int i = from; i < to; i++) {
            slopes[i] -= sign * strengths[i] * inverse;
        }
        slopes[chosen] += sign;
        return strengths[chosen] * inverse;
    }

    /** The places between come from asking again of those that are left. */
    @Override
    public void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking) {
        Arrays.setAll(ranking, i -> i);
        boolean worst = namesWorst(order);
        for (int from = 0, to = order.size(); to - from > 1; ) {
            if (namesBest(order) || !worst) {
                int first = from;
                int end = to;
                IntToDoubleFunction logWeight = !worst || sequential || to - from == 2
                        ? i -> utilities[i]
                        : i -> Math.log(Arrays.stream(ranking, first, end)
                                .mapToDouble(j -> j == i ? 0 : Math.exp(utilities[i] - utilities[j]))
                                .sum());
                Positions.choose(ranking, from, to, logWeight, from++, random);
            }
            if (worst) {
                Positions.choose(ranking, from, to, i -> -utilities[i], --to, random);
            }
        }
    }
}
