package dev.pairworth.design.order;

import dev.pairworth.math.Normal;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * Running integrals over equal panels of Gauss-Legendre nodes. A chain of them is Gauss collocation, which has order
 * 12.
 */
record Panels(double from, double width, int count) {
    static final int NODES = 6;

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(NODES, 0, 1);
    private static final double[] POINTS =
            IntStream.range(0, NODES).mapToDouble(RULE::getPoint).toArray();
    private static final double[] WEIGHTS =
            IntStream.range(0, NODES).mapToDouble(RULE::getWeight).toArray();

    /** The integral up to node i of the polynomial that is 1 at node j and 0 at the others, by i and then j. */
    private static final double[] PARTS = IntStream.range(0, NODES * NODES)
            .mapToDouble(e -> POINTS[e / NODES] * RULE.integrate(x -> lagrange(e % NODES, x * POINTS[e / NODES])))
            .toArray();

    private static double lagrange(int node, double x) {
        return IntStream.range(0, NODES)
                .filter(k -> k != node)
                .mapToDouble(k -> (x - POINTS[k]) / (POINTS[node] - POINTS[k]))
                .reduce(1, (a, b) -> a * b);
    }

    int size() {
        return NODES * count;
    }

    double point(int node) {
        int panel = node / NODES;
        return from + width * (panel + POINTS[node % NODES]);
    }

    double weight(int node) {
        return width * WEIGHTS[node % NODES];
    }

    /**
     * Sets the standard normal density about a mean. From panel to panel it changes by a factor that itself changes by
     * a constant one.
     */
    void density(double mean, double[] into) {
        double shrink = Math.exp(-width * width);
        int middle = Math.max(0, Math.min(count - 1, (int) ((mean - from) / width)));
        for (int a = 0; a < NODES; a++) {
            double z = point(middle * NODES + a) - mean;
            double peak = Normal.density(z);
            double rising = Math.exp(-width * (z + width / 2));
            for (int direction = 1; direction >= -1; direction -= 2) {
                double value = peak;
                double factor = direction > 0 ? rising : shrink / rising;
                for (int panel = middle; panel >= 0 && panel < count; panel += direction) {
                    into[panel * NODES + a] = value;
                    value *= factor;
                    factor *= shrink;
                }
            }
        }
    }

    /** Sets the integral of the values up to each node, or with a direction of -1 from each node on. */
    void integrate(double[] values, int direction, double[] into) {
        double carried = 0;
        for (int panel = 0, at = direction > 0 ? 0 : size() - 1; panel < count; panel++, at += direction * NODES) {
            double whole = 0;
            for (int a = 0; a < NODES; a++) {
                double part = 0;
                for (int b = 0; b < NODES; b++) {
                    part += PARTS[a * NODES + b] * values[at + direction * b];
                }
                into[at + direction * a] = carried + width * part;
                whole += WEIGHTS[a] * values[at + direction * a];
            }
            carried += width * whole;
        }
    }
}
