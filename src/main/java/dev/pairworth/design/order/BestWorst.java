package dev.pairworth.design.order;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Order;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/**
 * The models of Marley and Louviere (2005) for the best and the worst of a set. Under maxdiff the two are chosen
 * together, in proportion to the exponential of their difference. Otherwise the best is chosen first, and then the
 * worst of the others. Where only one is named, as in a pair, it is a logit choice under both.
 */
public final class BestWorst implements StrengthLikelihood {
    private final boolean sequential;
    private final LogProduct own = new LogProduct();
    private final double[] strengths;
    private final double[] down;

    public BestWorst(int longest, boolean sequential) {
        this.sequential = sequential;
        strengths = new double[longest];
        down = new double[longest];
    }

    @Override
    public Optional<Message> obstacle(Order order) {
        return Order.namesOnlyExtremes(order.ends())
                ? Optional.empty()
                : Optional.of(Message.of(
                        "a best-worst model takes one best and one worst, and nothing of the order between them. Use ",
                        Flag.MODEL.set("plackett-luce"),
                        "."));
    }

    /** Whether a best and a worst are chosen together. */
    boolean isMaxDiff(int[] ends) {
        return !sequential && namesBest(ends) && namesWorst(ends);
    }

    private static boolean namesBest(int[] ends) {
        return ends[0] == 1;
    }

    private static boolean namesWorst(int[] ends) {
        int size = ends[ends.length - 1];
        return size > 2 && ends.length > 1 && ends[ends.length - 2] == size - 1;
    }

    @Override
    public double logProbability(
            double[] state, Order order, double[] utilities, double[] byUtility, double weight, double[] gradient) {
        for (int i = 0; i < order.size(); i++) {
            strengths[i] = i == 0 ? 1 : Math.exp(utilities[i] - utilities[0]);
        }
        ofStrengths(order.ends(), strengths, byUtility, own);
        return own.take();
    }

    @Override
    public void ofStrengths(int[] ends, double[] up, double[] byUtility, LogProduct product) {
        int size = ends[ends.length - 1];
        if (isMaxDiff(ends)) {
            product.multiply(maxDiff(up, size, byUtility));
            return;
        }
        boolean best = namesBest(ends);
        boolean worst = namesWorst(ends);
        for (int i = 0; i < size; i++) {
            down[i] = 1 / up[i];
            byUtility[i] = 0;
        }
        product.multiply(best ? choice(up, 0, size, 0, 1, byUtility) : 1);
        product.multiply(worst ? choice(down, best ? 1 : 0, size, size - 1, -1, byUtility) : 1);
    }

    /** The sum over all ordered pairs is a product of two sums, less the terms that pair an alternative with itself. */
    private double maxDiff(double[] up, int size, double[] byUtility) {
        double ups = 0;
        double downs = 0;
        for (int i = 0; i < size; i++) {
            down[i] = 1 / up[i];
            ups += up[i];
            downs += down[i];
        }
        double inverse = 1 / (ups * downs - size);
        for (int i = 0; i < size; i++) {
            byUtility[i] = (down[i] * ups - up[i] * downs) * inverse;
        }
        byUtility[0]++;
        byUtility[size - 1]--;
        return up[0] * down[size - 1] * inverse;
    }

    /** The chance itself. Adds the gradient of its logarithm. */
    private static double choice(double[] strengths, int from, int to, int chosen, int sign, double[] byUtility) {
        double inverse = 1 / Vectors.sum(strengths, from, to - from);
        for (int i = from; i < to; i++) {
            byUtility[i] -= sign * strengths[i] * inverse;
        }
        byUtility[chosen] += sign;
        return strengths[chosen] * inverse;
    }

    /** The places between come from asking again of those that are left. */
    @Override
    public void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking) {
        Arrays.setAll(ranking, i -> i);
        boolean worst = namesWorst(order.ends());
        for (int from = 0, to = order.size(); to - from > 1; ) {
            if (namesBest(order.ends()) || !worst) {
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
