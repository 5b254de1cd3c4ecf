package dev.pairworth.design;

import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;

/** Averages the chances of the outcomes over independent normal uncertainty in each channel. */
public final class Mixing {
    private static final double REACH = 6;

    private Mixing() {}

    public static double[] chances(Likelihood likelihood, double[] state, double[] mean, double[] variance) {
        double[] sum = new double[likelihood.outcomes()];
        add(likelihood, state, mean, variance, Channel.COUNT - 1, 1, sum);
        return sum;
    }

    private static void add(
            Likelihood likelihood,
            double[] state,
            double[] point,
            double[] variance,
            int channel,
            double weight,
            double[] sum) {
        if (channel < 0) {
            Vectors.addScaled(sum, weight, likelihood.chances(state, point, new double[sum.length]));
            return;
        }
        double sd = Math.sqrt(variance[channel]);
        double[] moved = point.clone();
        if (sd == 0) {
            add(likelihood, state, moved, variance, channel - 1, weight, sum);
        } else if (channel == Channel.MEAN.index() && likelihood.absorb(state, moved, variance[channel])) {
            add(likelihood, state, moved, variance, -1, weight, sum);
        } else {
            // The trapezoid rule converges geometrically, and unlike Gauss-Hermite it can follow the sd.
            int steps = (int) Math.min(2000, Math.ceil(REACH * Math.max(1.25, 2 * sd)));
            double width = REACH / steps;
            for (int k = -steps; k <= steps; k++) {
                moved[channel] = point[channel] + sd * k * width;
                add(likelihood, state, moved, variance, channel - 1, weight * width * Normal.density(k * width), sum);
            }
        }
    }
}
