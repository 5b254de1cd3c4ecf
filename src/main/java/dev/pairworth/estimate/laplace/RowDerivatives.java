package dev.pairworth.estimate.laplace;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.Rows;
import java.util.Arrays;

/**
 * Weighted sums of one row's gradients at points near its own. A family gives only first derivatives, and their
 * differences give the second and third for any of them. Channels are named by their place among those with random
 * effects.
 */
final class RowDerivatives {
    /**
     * The step of the differences, in units of the error. Truncation then costs about 1e-7 of a derivative, and
     * rounding 1e-9.
     */
    private static final double STEP = 3e-4;

    private final Likelihood likelihood;
    private final Rows rows;
    private final int[] channels;
    private final double[] point = new double[Channel.COUNT];
    private final double[] moved = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];
    private final double[] sums = new double[Channel.COUNT];
    private final double[] steps;
    private double[] parameters = new double[0];
    private double[] gradient = new double[0];
    private int row;

    RowDerivatives(Likelihood likelihood, Rows rows, int[] channels) {
        this.likelihood = likelihood;
        this.rows = rows;
        this.channels = channels;
        steps = new double[channels.length];
    }

    /** Takes the parameters, and the array to which like sums of the gradients by the family's own parameters go. */
    void begin(double[] values, double[] byParameters) {
        parameters = values;
        gradient = byParameters;
        Arrays.setAll(steps, c -> STEP * (channels[c] == Channel.MEAN.index() ? likelihood.errorSd(values) : 1));
    }

    /** Moves to a row, whose point is the sum of a fixed part in every channel and a random one in some. */
    void at(int index, double[] fixed, double[] random) {
        row = index;
        System.arraycopy(fixed, row * Channel.COUNT, point, 0, Channel.COUNT);
        for (int c = 0; c < channels.length; c++) {
            point[channels[c]] += random[row * channels.length + c];
        }
        clear();
    }

    void clear() {
        Arrays.fill(sums, 0);
    }

    /** The sums so far, in every channel. */
    double[] sums() {
        return sums;
    }

    double sum(int channel) {
        return sums[channels[channel]];
    }

    /** Adds the gradient by the point, and returns the row's log-likelihood. */
    double addGradient() {
        return add(0, 0, 0, 1);
    }

    /** Adds a multiple of the gradient's derivative by a channel. */
    void addFirst(int a, double times) {
        add(a, a, 1, times / (2 * steps[a]));
        add(a, a, -1, -times / (2 * steps[a]));
    }

    /** Adds a multiple of the gradient's second derivative by two channels. */
    void addSecond(int a, int b, double times) {
        double factor = times / (steps[a] * steps[b]);
        if (a == b) {
            addSecondDifference(a, a, factor);
        } else {
            addSecondDifference(a, b, factor / 2);
            addSecondDifference(a, a, -factor / 2);
            addSecondDifference(b, b, -factor / 2);
        }
    }

    private void addSecondDifference(int a, int b, double factor) {
        add(a, b, 1, factor);
        add(a, b, 0, -2 * factor);
        add(a, b, -1, factor);
    }

    /** Adds a multiple of the gradient at so many steps along one channel, or along two at once. */
    private double add(int a, int b, int count, double factor) {
        System.arraycopy(point, 0, moved, 0, Channel.COUNT);
        moved[channels[a]] = point[channels[a]] + count * steps[a];
        moved[channels[b]] = point[channels[b]] + count * steps[b];
        double weight = factor * rows.weight()[row];
        double logP = likelihood.logProbability(parameters, rows.outcome(row), moved, byPoint, weight, gradient);
        for (int c = 0; c < Channel.COUNT; c++) {
            sums[c] += weight * byPoint[c];
        }
        return weight * logP;
    }
}
