package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.AllPairs;
import dev.pairworth.design.Order;
import dev.pairworth.design.Orders;
import dev.pairworth.math.Normal;
import dev.pairworth.math.TruncatedNormal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws the utilities U of each ranking or choice among k alternatives with the means m (Yao and Böckenholt, 1999),
 * from
 *
 * <pre>
 *   log pi(U | theta) = -sum_i (U_i - m_i)^2,   where U is in the observed order.
 * </pre>
 *
 * <ol>
 *   <li>In a long ranking, the distances d of the utilities from their level grow by exp(t). This group move has the
 *       log density (k - 1) t - sum_i (exp(t) d_i - m_i)^2.
 *   <li>The level, which the other moves have integrated out, is drawn from N(mean of m, 1 / 2k).
 *   <li>Each utility is drawn from N(m_i, 1/2), truncated between the neighbouring places.
 *   <li>The differences become the latents of the rows of {@link AllPairs}.
 * </ol>
 */
final class UtilityMove implements Move {
    private static final double SD = Math.sqrt(0.5);

    /** A ranking with more places than this is also stretched, since neighbours hold each other back. */
    private static final int FEW_PLACES = 4;

    /** A long ranking gets one more pass for every so many places, which costs little beside its pairs. */
    private static final int PLACES_PER_PASS = 8;

    private final AllPairs pairs;
    private final double[] means;
    private final double[] lead;

    UtilityMove(AllPairs pairs) {
        this.pairs = pairs;
        means = new double[pairs.orders().longest()];
        lead = new double[pairs.design().rows().size()];
    }

    /** Utilities in the observed order, for each copy of each observation in turn. */
    static double[] start(AllPairs pairs) {
        Orders orders = pairs.orders();
        return IntStream.range(0, orders.size())
                .flatMap(o -> IntStream.range(0, (int) orders.weight()[o])
                        .map(copy -> orders.all().get(o).size()))
                .mapToObj(size -> IntStream.range(0, size).mapToDouble(i -> -SD * Normal.quantile((i + 0.5) / size)))
                .flatMapToDouble(utilities -> utilities)
                .toArray();
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        chain.lead(1, lead);
        Arrays.fill(chain.residual(), 0);
        Arrays.fill(chain.scatter(), 0);
        int at = 0;
        for (int o = 0; o < pairs.rows().length; o++) {
            Order order = pairs.orders().all().get(o);
            for (int i = 1; i < order.size(); i++) {
                means[i] = -lead[pairs.rows()[o][i - 1]];
            }
            for (int copy = 0; copy < pairs.orders().weight()[o]; copy++, at += order.size()) {
                draw(order, chain.utilities(), at, random);
                // 4. The differences.
                addDifferences(pairs.rows()[o], order.size(), chain, at);
            }
        }
        double[] weight = pairs.design().rows().weight();
        for (int r = 0; r < lead.length; r++) {
            chain.residual()[r] /= weight[r];
            chain.scatter()[r] -= weight[r] * chain.residual()[r] * chain.residual()[r];
            chain.latent()[r] = lead[r] + chain.residual()[r];
        }
    }

    private void draw(Order order, double[] utilities, int at, Variates random) {
        int size = order.size();
        double level = Vectors.mean(utilities, at, size);
        // 1. The stretch.
        double factor = order.places() > FEW_PLACES ? stretch(utilities, at, size, level, random) : 1;
        // 2. The level.
        double fresh = Vectors.mean(means, 0, size) + SD / Math.sqrt(size) * random.normal();
        for (int i = at; i < at + size; i++) {
            utilities[i] = fresh + factor * (utilities[i] - level);
        }
        // 3. The single utilities.
        for (int pass = 0; pass <= order.places() / PLACES_PER_PASS; pass++) {
            drawPlaces(order, utilities, at, random);
        }
    }

    /** A factor on the utilities' distances from their level. */
    private double stretch(double[] utilities, int at, int size, double level, Variates random) {
        double squares = 0;
        double products = 0;
        for (int i = 0; i < size; i++) {
            double distance = utilities[at + i] - level;
            squares += 2 * distance * distance;
            products += 2 * distance * (means[i] - distance);
        }
        return Math.exp(SliceSampler.step(
                Stretch.logDensity(t -> (size - 1) * t, squares, products), 2 / Math.sqrt(size), random));
    }

    private void drawPlaces(Order order, double[] utilities, int at, Variates random) {
        double upper = Double.POSITIVE_INFINITY;
        for (int place = 0; place < order.places(); place++) {
            double lower = Double.NEGATIVE_INFINITY;
            for (int i = order.ends()[place]; i < order.ends()[Math.min(place + 1, order.places() - 1)]; i++) {
                lower = Math.max(lower, utilities[at + i]);
            }
            double least = upper;
            for (int i = order.start(place); i < order.ends()[place]; i++) {
                utilities[at + i] =
                        means[i] + SD * TruncatedNormal.draw((lower - means[i]) / SD, (upper - means[i]) / SD, random);
                least = Math.min(least, utilities[at + i]);
            }
            upper = least;
        }
    }

    /** Each row gathers the weighted sum of its errors, and that of their squares. */
    private void addDifferences(int[] rows, int size, Augmented chain, int at) {
        double weight = 2.0 / size;
        double[] utilities = chain.utilities();
        for (int i = 0, pair = 0; i < size; i++) {
            for (int j = i + 1; j < size; j++) {
                int row = rows[pair++];
                double error = utilities[at + i] - utilities[at + j] - lead[row];
                chain.residual()[row] += weight * error;
                chain.scatter()[row] += weight * error * error;
            }
        }
    }
}
