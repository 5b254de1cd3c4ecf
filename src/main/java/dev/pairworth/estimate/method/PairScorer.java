package dev.pairworth.estimate.method;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.parameters.Item;
import java.util.List;

/** The scores of the rows of a design whose comparisons are independent. */
public final class PairScorer implements UnitScorer {
    private final Design design;
    private final List<Item> items;
    private final double[] point = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];
    private double[] x = {};

    /** The items are those of the design's unknowns. */
    public PairScorer(Design design, List<Item> items) {
        this.design = design;
        this.items = items;
    }

    @Override
    public void set(double[] parameters) {
        x = parameters;
    }

    @Override
    public double add(int row, double weight, double[] gradient) {
        items.get(row).at(x, point);
        double log =
                design.likelihood().logProbability(x, design.rows().outcome(row), point, byPoint, weight, gradient);
        items.get(row).addTo(x, gradient, weight, byPoint);
        return log;
    }
}
