package dev.pairworth.design;

import dev.pairworth.data.Partition;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** The scores of independent {@link Responses}. Observations that share a response are scored once. */
final class ResponseScores implements RowScores {
    private final Design design;
    private final List<Effect> effects;
    private final Responses responses;
    private final Responses.Scorer scorer;
    private final Predictors predictors;
    private final double[] point = new double[Channel.COUNT];
    /** Each response's log probability under the state, or NaN until it is asked for. */
    private final double[] known;

    private double[] state = {};

    ResponseScores(Design design) {
        this.design = design;
        effects = design.effects();
        responses = design.responses();
        scorer = responses.scorer();
        predictors = Predictors.of(design);
        known = new double[responses.size()];
    }

    @Override
    public void set(double[] values) {
        state = values;
        predictors.set(effects, state);
        Arrays.fill(known, Double.NaN);
    }

    @Override
    public double at(int dataRow) {
        int index = responses.indexOf(dataRow);
        if (Double.isNaN(known[index])) {
            known[index] = scorer.logProbability(index, predictors, state);
        }
        return known[index];
    }

    @Override
    public double[] sums(double[] values, Partition groups) {
        set(values);
        return groups.sums(r -> {
            double count = design.data().observed(r);
            return count == 0 ? 0 : count * at(r);
        });
    }

    @Override
    public double[] chances(int dataRow, double[] into) {
        return design.likelihood().chances(state, predictors.atDataRow(design.rows(), dataRow, point), into);
    }

    @Override
    public void replicate(Variates random, ObjIntConsumer<double[]> chances, Joint.Drawn drawn) {
        double[] own = new double[design.likelihood().outcomes()];
        for (int r = 0; r < design.data().size(); r++) {
            chances.accept(chances(r, own), r);
            drawn.addDraws(r, 1, design.data().count(r), own, random);
        }
    }
}
