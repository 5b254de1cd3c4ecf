package dev.pairworth.node.missing;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Joint;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.List;

/**
 * The chances of answers, given that they were not skipped. These are what the answers in the data can be checked
 * against.
 */
final class SelectionScorer implements Joint.Scorer {
    private final Design design;
    private final Rows rows;
    private final List<Effect> effects;
    private final SkipOdds odds;
    private final Predictors predictors;
    private final double[] point = new double[Channel.COUNT];
    private final double[] chances;
    private double[] state = {};

    SelectionScorer(Design design, SelectionBlock block) {
        this.design = design;
        rows = block.rows();
        effects = design.effects();
        odds = new SkipOdds(block, design.likelihood());
        predictors = Predictors.of(design);
        chances = new double[design.likelihood().outcomes()];
    }

    @Override
    public void set(double[] values) {
        state = values;
        predictors.set(effects, state);
        odds.set(state);
    }

    private double weigh(int row, boolean skipped) {
        return odds.weigh(row, predictors.at(row, point), skipped, chances);
    }

    double chanceOfSkipping(int dataRow) {
        return weigh(rows.rowOf()[dataRow], true);
    }

    @Override
    public double logUnit(int row) {
        return rows.weight()[row] * logGiven(row);
    }

    @Override
    public double logConditional(int dataRow) {
        return logGiven(rows.rowOf()[dataRow]);
    }

    private double logGiven(int row) {
        double total = weigh(row, false);
        return Math.log(chances[chances.length / 2 + (int) rows.outcome(row)] / total);
    }

    @Override
    public double[] chances(int dataRow, double[] into) {
        double total = weigh(rows.rowOf()[dataRow], false);
        boolean turned = rows.turned().get(dataRow);
        Arrays.setAll(into, k -> chances[turned ? chances.length - 1 - k : k] / total);
        return into;
    }

    @Override
    public double[] chancesAt(double lead, double[] into) {
        return design.likelihood().chances(state, Channel.lead(lead), into);
    }

    @Override
    public void draw(Variates random, Joint.Drawn into) {
        double[] own = new double[chances.length];
        for (int r = 0; r < design.data().size(); r++) {
            into.addDraws(r, 1, design.data().count(r), chances(r, own), random);
        }
    }
}
