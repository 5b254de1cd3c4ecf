package dev.pairworth.check;

import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Predictors;
import java.util.List;

/** The log probability of one comparison from each row of the data, given all effects. It serves one thread. */
final class RowScores {
    private final Design design;
    private final List<Effect> effects;
    private final Predictors predictors;
    private final double[] point = new double[Channel.COUNT];
    private double[] state = new double[0];

    RowScores(Design design) {
        this.design = design;
        effects = design.effects();
        predictors = Predictors.of(design);
    }

    void set(double[] values) {
        state = values;
        predictors.set(effects, state);
    }

    double at(int dataRow) {
        int row = design.rows().rowOf()[dataRow];
        return design.likelihood().logProbability(state, design.rows().outcome(row), predictors.at(row, point));
    }

    /** The log probability under a state of all comparisons in each level. */
    double[] sums(double[] values, Partition levels) {
        set(values);
        return levels.sums(r -> design.data().count(r) * at(r));
    }

    /** The chance of each outcome of a row, with its sides as in the data. */
    double[] chances(int dataRow, double[] into) {
        return design.likelihood().chances(state, predictors.atDataRow(design.rows(), dataRow, point), into);
    }
}
