package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * Scores later rankings and choices under the states of a fit to the past. What that fit has not seen, such as the
 * drift of a worth or a new cluster's effects, is shared by an order's contrasts, so it is drawn rather than added to
 * each as a variance. It serves one thread.
 */
final class OrderForecast {
    /** Draws of the unseen at each state, unless the probit's grids make each as dear as a state of the new fit. */
    private static final int REPEATS = 8;

    private final Projection projection;
    private final Orders orders;
    private final Orders.Scorer scorer;
    private final Variates random;

    OrderForecast(Projection projection, Orders orders, Variates random) {
        this.projection = projection;
        this.orders = orders;
        this.random = random;
        scorer = orders.scorer();
    }

    /** The log of an unbiased estimate of each later observation's probability. */
    double[] logProbabilities(double[] fitted) {
        Design design = projection.design();
        Rows rows = design.rows();
        double[] byDataRow = new double[design.data().size()];
        double[] lead = new double[rows.size()];
        int repeats = design.isProbit() ? 1 : REPEATS;
        double[][] logs = new double[orders.size()][repeats];
        for (int k = 0; k < repeats; k++) {
            double[] state = projection.draw(fitted, random);
            projection.drawLeads(random, byDataRow);
            Arrays.setAll(lead, r -> (rows.turned().get(rows.source()[r]) ? -1 : 1) * byDataRow[rows.source()[r]]);
            for (int o = 0; o < logs.length; o++) {
                logs[o][k] = scorer.logProbability(o, lead, state);
            }
        }
        return Arrays.stream(orders.orderOf())
                .mapToDouble(o -> Vectors.logSumExp(logs[o]) - Math.log(repeats))
                .toArray();
    }
}
