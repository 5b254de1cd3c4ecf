package dev.pairworth.design.order;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.design.Order;
import dev.pairworth.design.OrderLikelihood;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Thurstonian rankings: the order of utilities with independent normal errors of variance 1/2, so that two alternatives
 * give the paired probit. From the last place upwards, the chance that all so far are in order and below x is an
 * integral of the one before, as in Miwa, Hayter and Kuriki (2003). A shared place takes that over its subsets, and the
 * first and the last have closed forms.
 */
public final class NormalOrder implements OrderLikelihood {
    private static final int MOST_ALTERNATIVES = 200;
    private static final int MOST_SHARING = 10;

    /** How far the grid reaches beyond the extreme means, in sds of the error. */
    private static final double REACH = 7;

    /** The logarithm of an integrand changes by at most about this much across a panel. */
    private static final double RISE = 3;

    /** A limit that only a state far from any posterior would reach. */
    private static final int MOST_PANELS = 1000;

    private final double[] means;

    /** Rows of values at the nodes, which are kept from one order to the next. */
    private final List<double[]> storage = new ArrayList<>();

    private Panels panels = new Panels(0, 1, 0);
    private int used;

    public NormalOrder(int longest) {
        means = new double[longest];
    }

    @Override
    public Optional<Message> obstacle(Order order) {
        return order.size() <= MOST_ALTERNATIVES
                        && IntStream.range(1, order.places() - 1)
                                .allMatch(place -> order.sharing(place) <= MOST_SHARING)
                ? Optional.empty()
                : Optional.of(Message.of(
                        "the probit link takes at most " + MOST_ALTERNATIVES + " alternatives, of which at most "
                                + MOST_SHARING
                                + " may share a place that is neither the first nor the last. Use ",
                        Flag.LINK.set("logit"),
                        "."));
    }

    @Override
    public double logProbability(
            double[] state, Order order, double[] utilities, double[] byUtility, double weight, double[] gradient) {
        int size = order.size();
        Arrays.fill(byUtility, 0, size, 0);
        if (order.places() == 1) {
            return 0;
        }
        if (size == 2) {
            byUtility[0] = Normal.logCdfDerivative(utilities[0] - utilities[1]);
            byUtility[1] = -byUtility[0];
            return Normal.logCdf(utilities[0] - utilities[1]);
        }
        for (int i = 0; i < size; i++) {
            means[i] = Math.sqrt(2) * utilities[i];
        }
        panels = panels(size);
        used = 0;
        double log = integrate(order, byUtility);
        Vectors.scale(byUtility, 0, size, Math.sqrt(2));
        return log;
    }

    /** Alternatives crowd each other, and more so where those that came behind have the higher means. */
    private Panels panels(int size) {
        double least = means[0];
        double upset = 0;
        double pressure = 0;
        double most = 0;
        double level = Vectors.mean(means, 0, size);
        for (int i = 0; i < size; i++) {
            least = Math.min(least, means[i]);
            upset = Math.max(upset, means[i] - least);
            pressure += level - means[i];
            most = Math.max(most, pressure);
        }
        double span = Positions.largest(means, 0, size) - least + 2 * REACH;
        double width = Math.max(span / MOST_PANELS, Math.min(1, RISE / (0.5 * size + upset / 2 + most)));
        return new Panels(least - REACH, width, (int) Math.ceil(span / width));
    }

    private double integrate(Order order, double[] byUtility) {
        int last = order.places() - 1;
        double[][] density = new double[order.size()][];
        for (int i = 0; i < density.length; i++) {
            density[i] = row();
            panels.density(means[i], density[i]);
        }
        double[][] tails = new double[order.size()][];
        double[][][] below = new double[last + 1][][];
        double[] chance = tails(density, order.start(last), order.size(), 1, tails);
        double[] bottom = chance;
        double[] scales = new double[last];
        for (int place = last - 1; place > 0; place--) {
            below[place] = forward(chance, density, order.start(place), order.sharing(place));
            chance = below[place][below[place].length - 1];
            scales[place] = chance[panels.size() - 1];
            Vectors.scale(chance, 0, panels.size(), 1 / scales[place]);
        }
        double[] above = row();
        double total = top(chance, density, tails, order.ends()[0], above, byUtility);
        double log = Math.log(total);
        for (int place = 1; place < last; place++) {
            log += Math.log(scales[place]);
            Vectors.scale(above, 0, panels.size(), 1 / scales[place]);
            above = backward(above, below[place], density, order.start(place), byUtility);
        }
        for (int i = order.start(last); i < order.size(); i++) {
            for (int n = 0; n < panels.size(); n++) {
                byUtility[i] -=
                        bottom[n] > 0 ? panels.weight(n) * above[n] * bottom[n] * density[i][n] / tails[i][n] : 0;
            }
        }
        Vectors.scale(byUtility, 0, order.size(), 1 / total);
        return log;
    }

    /**
     * Sets some alternatives' chances of being below each node, or with a direction of -1 above it, and returns their
     * product.
     */
    private double[] tails(double[][] density, int from, int to, int direction, double[][] tails) {
        double[] product = row();
        Arrays.fill(product, 0, panels.size(), 1);
        for (int i = from; i < to; i++) {
            tails[i] = row();
            panels.integrate(density[i], direction, tails[i]);
            for (int n = 0; n < panels.size(); n++) {
                product[n] *= Math.max(0, tails[i][n]);
            }
        }
        return product;
    }

    /** The chance that a subset of a place is above all that came behind and below a node, by subset and node. */
    private double[][] forward(double[] behind, double[][] density, int from, int sharing) {
        double[][] below = new double[1 << sharing][];
        below[0] = behind;
        double[] integrand = row();
        for (int set = 1; set < below.length; set++) {
            Arrays.fill(integrand, 0, panels.size(), 0);
            for (int left = set; left != 0; left &= left - 1) {
                addProduct(density[from + Integer.numberOfTrailingZeros(left)], below[set ^ (left & -left)], integrand);
            }
            below[set] = row();
            panels.integrate(integrand, 1, below[set]);
        }
        return below;
    }

    /**
     * Sets the density of the lowest utility in the first place, and returns the chance that all others are in order
     * below that.
     */
    private double top(
            double[] behind, double[][] density, double[][] tails, int sharing, double[] lowest, double[] byUtility) {
        double[] allAbove = tails(density, 0, sharing, -1, tails);
        double total = 0;
        for (int n = 0; n < panels.size(); n++) {
            double hazards = 0;
            for (int i = 0; i < sharing && allAbove[n] > 0; i++) {
                hazards += density[i][n] / tails[i][n];
            }
            lowest[n] = allAbove[n] * hazards;
            double mass = panels.weight(n) * behind[n] * allAbove[n];
            total += mass * hazards;
            for (int i = 0; i < sharing && allAbove[n] > 0; i++) {
                double hazard = density[i][n] / tails[i][n];
                byUtility[i] += mass * hazard * (hazards - hazard + panels.point(n) - means[i]);
            }
        }
        return total;
    }

    /**
     * Carries the derivative of the whole chance back through a place, and adds to the gradient of those who share it.
     */
    private double[] backward(double[] above, double[][] below, double[][] density, int from, double[] byUtility) {
        double[][] adjoint = new double[below.length][];
        Arrays.setAll(adjoint, set -> set == below.length - 1 ? above : zeros());
        double[] beyond = row();
        for (int set = below.length - 1; set > 0; set--) {
            panels.integrate(adjoint[set], -1, beyond);
            for (int left = set; left != 0; left &= left - 1) {
                int i = from + Integer.numberOfTrailingZeros(left);
                int without = set ^ (left & -left);
                addProduct(density[i], beyond, adjoint[without]);
                for (int n = 0; n < panels.size(); n++) {
                    byUtility[i] += panels.weight(n)
                            * below[without][n]
                            * density[i][n]
                            * beyond[n]
                            * (panels.point(n) - means[i]);
                }
            }
        }
        return adjoint[0];
    }

    private void addProduct(double[] a, double[] b, double[] sum) {
        for (int n = 0; n < panels.size(); n++) {
            sum[n] += a[n] * b[n];
        }
    }

    private double[] zeros() {
        double[] row = row();
        Arrays.fill(row, 0, panels.size(), 0);
        return row;
    }

    private double[] row() {
        if (used == storage.size()) {
            storage.add(new double[0]);
        }
        if (storage.get(used).length < panels.size()) {
            storage.set(used, new double[panels.size()]);
        }
        return storage.get(used++);
    }

    @Override
    public void draw(double[] state, Order order, double[] utilities, Variates random, int[] ranking) {
        Positions.byFalling(order.size(), i -> utilities[i] + Math.sqrt(0.5) * random.normal(), ranking);
    }
}
