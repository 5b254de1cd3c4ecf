package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.List;

/** The value of each channel in each row. A channel that no effect enters is zero and takes no room. */
public record Predictors(double[][] channels) {
    public static Predictors of(Design design) {
        double[][] channels = new double[Channel.COUNT][0];
        channels[Channel.MEAN.index()] = new double[design.rows().size()];
        design.effects().stream()
                .map(Effect::channel)
                .distinct()
                .forEach(channel ->
                        channels[channel.index()] = new double[design.rows().size()]);
        return new Predictors(channels);
    }

    public double[] get(Channel channel) {
        return channel.of(channels);
    }

    public double[] mean() {
        return channels[0];
    }

    /** Sets them to the sum of some effects. */
    public Predictors set(List<Effect> effects, double[] state) {
        clear();
        for (int e = 0; e < effects.size(); e++) {
            effects.get(e).addTo(get(effects.get(e).channel()), state);
        }
        return this;
    }

    public void clear() {
        for (double[] channel : channels) {
            Arrays.fill(channel, 0);
        }
    }

    void clear(int from, int to) {
        for (double[] channel : channels) {
            if (channel.length > 0) {
                Arrays.fill(channel, from, to, 0);
            }
        }
    }

    /** Copies a row's values into the point, and returns it. */
    public double[] at(int row, double[] point) {
        for (int c = 0; c < channels.length; c++) {
            point[c] = channels[c].length == 0 ? 0 : channels[c][row];
        }
        return point;
    }

    /** A view that shares all channels but the mean. */
    Predictors withMean(double[] mean) {
        double[][] others = channels.clone();
        others[Channel.MEAN.index()] = mean;
        return new Predictors(others);
    }

    Predictors setTo(Predictors other) {
        Arrays.setAll(channels, c -> {
            Vectors.copy(other.channels[c], channels[c]);
            return channels[c];
        });
        return this;
    }

    /** Adds a multiple of a point to a row. */
    public void add(int row, double factor, double[] point) {
        for (int c = 0; c < channels.length; c++) {
            if (channels[c].length > 0) {
                channels[c][row] += factor * point[c];
            }
        }
    }

    public boolean hasOnlyMean() {
        return channels[1].length + channels[2].length + channels[3].length == 0;
    }

    /** Fills the point with the predictors of a row of the data, with its sides as they are there. */
    public double[] atDataRow(Rows rows, int row, double[] point) {
        at(rows.rowOf()[row], point)[0] *= rows.turned().get(row) ? -1 : 1;
        return point;
    }
}
