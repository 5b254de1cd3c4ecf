package dev.pairworth.estimate.parameters;

import dev.pairworth.design.Channel;
import java.util.List;

/**
 * A row without its outcome and its judge, with its sides in some order.
 *
 * @param channels the fixed part of each channel
 * @param groups for each of a judge's effects for groups, the row's loadings on its values
 */
public record Item(int first, int second, List<Expr> channels, List<LinearForm> groups) {
    public Expr get(Channel channel) {
        return channels.get(channel.index());
    }

    /** Sets the point, and returns it. */
    public double[] at(double[] x, double[] point) {
        for (int c = 0; c < point.length; c++) {
            point[c] = channels.get(c).at(x);
        }
        return point;
    }

    /** Adds to a gradient what a gradient by the point implies. */
    public void addTo(double[] x, double[] gradient, double times, double[] byPoint) {
        for (int c = 0; c < byPoint.length; c++) {
            channels.get(c).addTo(x, gradient, times * byPoint[c]);
        }
    }
}
