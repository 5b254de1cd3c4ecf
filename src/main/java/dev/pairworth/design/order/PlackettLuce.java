package dev.pairworth.design.order;

import dev.pairworth.design.Design;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.design.RowPass;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.Optional;

/**
 * The ranking model of Luce (1959) and Plackett (1975): each place goes to one of those that are left, in proportion to
 * the exponentials of their utilities. Its first step is the conditional logit. The cost is linear in the length,
 * through running sums.
 */
public final class PlackettLuce implements StrengthLikelihood {

    private final double[] strengths;

    /** From each position on, this much more of an alternative's strength comes off its derivative. */
    private final double[] pull;

    private final LogProduct own = new LogProduct();
    private final SharedPlace shared = new SharedPlace();

    public PlackettLuce(int longest) {
        strengths = new double[longest];
        pull = new double[longest];
    }

    @Override
    public double logProbability(
            double[] state, Order order, double[] utilities, double[] byUtility, double weight, double[] gradient) {
        double top = Positions.largest(utilities, 0, order.size());
        for (int i = 0; i < order.size(); i++) {
            strengths[i] = Math.exp(utilities[i] - top);
        }
        ofStrengths(order.ends(), strengths, byUtility, own);
        return own.take();
    }

    @Override
    public void ofStrengths(int[] ends, double[] strength, double[] byUtility, LogProduct product) {
        int size = ends[ends.length - 1];
        double rest = 0;
        for (int i = ends.length == 1 ? 0 : ends[ends.length - 2]; i < size; i++) {
            rest += strength[i];
            byUtility[i] = 0;
            pull[i] = 0;
        }

        for (int place = ends.length - 2; place >= 0; place--) {
            int from = place == 0 ? 0 : ends[place - 1];
            if (ends[place] - from == 1) {
                rest += strength[from];
                pull[from] = 1 / rest;
                product.multiply(strength[from] * pull[from]);
                byUtility[from] = 1;
            } else {
                product.addLog(ofShared(strength, from, ends[place], rest, byUtility));
                rest += Vectors.sum(strength, from, ends[place] - from);
            }
        }
        double pulled = 0;
        for (int i = 0; i < size; i++) {
            pulled += pull[i];
            byUtility[i] -= strength[i] * pulled;
        }
    }

    @Override
    public Optional<RowPass> fastPass(Design design, Orders orders, int threads) {
        return CellPass.of(design, orders, threads).or(() -> ChoicePass.of(design, orders));
    }

    private double ofShared(double[] strength, int from, int to, double rest, double[] byUtility) {
        double log = shared.logProbability(strength, from, to, rest, byUtility);
        Arrays.fill(pull, from, to, 0);
        pull[to] += Vectors.sum(byUtility, from, to - from) / rest;
        return log;
    }

    /** Utilities with Gumbel errors come in this order. */
    @Override
    public void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking) {
        Positions.byFalling(order.size(), i -> utilities[i] - Math.log(random.exponential()), ranking);
    }
}
