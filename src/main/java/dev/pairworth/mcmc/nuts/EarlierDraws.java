package dev.pairworth.mcmc.nuts;

import dev.pairworth.density.Target;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Draws of a posterior nearby, from which NUTS takes its start and its metric. A NaN stands for an effect that is new.
 */
public record EarlierDraws(Target target, List<double[]> states) {
    private static final int PROBES = 16;
    /** The distance at which draws are of no use, in sds, as a root mean square over a group. */
    private static final double FAR = 2;

    /** From this many terms on gradients are dear, and a metric is learned from only so many draws. */
    private static final int MANY_TERMS = 2000;

    private static final int FEWEST = 64;

    /** Whether they lie too far from the target: the gradient's mean over its sd is about how many sds they are off. */
    public boolean areFar() {
        double[] position = new double[target.dimension()];
        double[] gradient = new double[position.length];
        double[] means = new double[position.length];
        double[] squares = new double[position.length];
        Variates random = Variates.seeded(1);
        for (int k = 0; k < PROBES; k++) {
            evaluate(k * states.size() / PROBES, position, gradient, random);
            Vectors.addScaled(means, 1.0 / PROBES, gradient);
            Arrays.setAll(squares, i -> squares[i] + gradient[i] * gradient[i] / PROBES);
        }
        int[] groups = target.groups(0);
        return IntStream.range(1, groups.length)
                .anyMatch(g -> IntStream.range(groups[g - 1], groups[g])
                                .mapToDouble(i -> means[i] * means[i] / (squares[i] - means[i] * means[i]))
                                .average()
                                .orElse(0)
                        > FAR * FAR);
    }

    /** Gathers the draws with their gradients, and leaves the position at one of them. */
    MetricWindow learn(double[] position, Variates random) {
        int count = target.traits().terms() < MANY_TERMS ? states.size() : Math.min(states.size(), FEWEST);
        MetricWindow window = new MetricWindow(target.groups(count));
        double[] gradient = new double[position.length];
        int first = random.below(states.size());
        for (int k = 0; k < count; k++) {
            evaluate((first + k * states.size() / count) % states.size(), position, gradient, random);
            window.add(position, gradient);
        }
        return window;
    }

    private void evaluate(int index, double[] position, double[] gradient, Variates random) {
        Workers.heedInterruption();
        double[] known = target.point(states.get(index)).orElseThrow();
        Arrays.setAll(position, i -> Double.isNaN(known[i]) ? random.normal() : known[i]);
        target.evaluate(position, gradient);
    }
}
