package dev.pairworth.design;

import dev.pairworth.math.Normal;
import dev.pairworth.math.Vectors;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;

/** Averages the chances of the outcomes over independent normal uncertainty in each channel. */
public final class NormalMixture {
    private static final double REACH = 6;

    private final Likelihood likelihood;
    private final double[] state;
    private final double[] variance;
    /** Takes each point with its weight. */
    private final ObjDoubleConsumer<double[]> sink;

    private NormalMixture(Likelihood likelihood, double[] state, double[] variance, ObjDoubleConsumer<double[]> sink) {
        this.likelihood = likelihood;
        this.state = state;
        this.variance = variance;
        this.sink = sink;
    }

    public static double[] chances(Likelihood likelihood, double[] state, double[] mean, double[] variance) {
        double[] sum = new double[likelihood.outcomes()];
        new NormalMixture(
                        likelihood,
                        state,
                        variance,
                        (point, weight) -> Vectors.addScaled(
                                sum, weight, likelihood.chances(state, point, new double[sum.length])))
                .visit(mean, Channel.COUNT - 1, 1);
        return sum;
    }

    /** The log probability, or density, of one outcome. */
    public static double logProbability(
            Likelihood likelihood, double[] state, double outcome, double[] mean, double[] variance) {
        DoubleStream.Builder terms = DoubleStream.builder();
        new NormalMixture(
                        likelihood,
                        state,
                        variance,
                        (point, weight) ->
                                terms.add(Math.log(weight) + likelihood.logProbability(state, outcome, point)))
                .visit(mean, Channel.COUNT - 1, 1);
        return Vectors.logSumExp(terms.build().toArray());
    }

    private void visit(double[] point, int channel, double weight) {
        if (channel < 0) {
            sink.accept(point, weight);
            return;
        }
        double sd = Math.sqrt(variance[channel]);
        double[] moved = point.clone();
        boolean lead = channel == Channel.MEAN.index();
        if (sd == 0 || (lead && likelihood.absorb(state, moved, variance[channel]))) {
            visit(moved, channel - 1, weight);
            return;
        }
        // The trapezoid rule converges geometrically, and unlike Gauss-Hermite it can follow the sd.
        double unit = lead ? likelihood.errorSd(state) * Math.exp(point[Channel.NOISE.index()]) : 1;
        int steps = (int) Math.min(2000, Math.ceil(REACH * Math.max(1.25, 2 * sd / unit)));
        double width = REACH / steps;
        for (int k = -steps; k <= steps; k++) {
            moved[channel] = point[channel] + sd * k * width;
            visit(moved, channel - 1, weight * width * Normal.density(k * width));
        }
    }
}
