package dev.pairworth.design;

import dev.pairworth.design.Slices.Share;
import java.util.Arrays;

/**
 * The log-likelihood of all orders, in slices. Orders of different slices share rows, so each keeps its gradient in
 * entries of its own, one for each of its leads, and they are added to the rows afterwards.
 */
final class OrderSum implements LikelihoodSum {
    private final Orders orders;
    private final Slices slices;
    private final Orders.Scorer whole;
    private final int[] cuts;

    /** Where each slice's entries begin. */
    private final int[] starts;

    /** The {@link Order#rows} of all orders in turn; empty if there is only one slice. */
    private final int[] rowOf;

    private final double[] byEntry;

    OrderSum(Orders orders, Slices slices) {
        this.orders = orders;
        this.slices = slices;
        whole = orders.scorer();
        cuts = orders.cuts(slices.count());
        starts = Arrays.stream(cuts).map(orders::rowsBefore).toArray();
        rowOf = slices.count() == 1
                ? new int[0]
                : orders.all().stream()
                        .flatMapToInt(order -> Arrays.stream(order.rows()))
                        .toArray();
        byEntry = new double[rowOf.length];
    }

    @Override
    public Slices slices() {
        return slices;
    }

    @Override
    public double evaluate(Predictors predictors, double[] state, Predictors byPredictors, double[] gradient) {
        byPredictors.clear();
        double[] lead = predictors.mean();
        double[] byLead = byPredictors.mean();
        if (slices.count() == 1) {
            return whole.sum(orders.weight(), lead, state, byLead, gradient);
        }
        double sum =
                slices.sum(whole.likelihood().parametersEnd(), gradient, (share, own) -> sum(share, lead, state, own));
        for (int e = 0; e < rowOf.length; e++) {
            Order.addToRow(rowOf[e], byEntry[e], byLead);
        }
        return sum;
    }

    private double sum(Share share, double[] lead, double[] state, double[] gradient) {
        // Made anew by the thread that uses it, so that no other's small arrays lie in the same cache lines.
        Orders.Scorer scorer = orders.scorer();
        double[] weights = orders.weight();
        double[] byUtility = scorer.byUtility();
        int entry = starts[share.index()];
        double sum = 0;
        for (int o = cuts[share.index()]; o < cuts[share.index() + 1]; o++) {
            int leads = orders.all().get(o).rows().length;
            if (weights[o] != 0) {
                sum += weights[o] * scorer.logProbability(o, lead, state, weights[o], gradient);
                double byContrast = 0;
                for (int k = 0; k < leads; k++) {
                    byContrast += weights[o] * byUtility[k];
                    byEntry[entry + k] = byContrast;
                }
            }
            entry += leads;
        }
        return sum;
    }
}
