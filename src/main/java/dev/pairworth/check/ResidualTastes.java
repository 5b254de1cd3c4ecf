package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.RowScores;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Trait;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Remarks;
import dev.pairworth.store.Tally;
import dev.pairworth.text.Words;

/**
 * Looks for tastes that a model with reliabilities leaves out, in the sums of each judge's residuals for each object.
 * It takes pairs. In rankings and choices, the predictive check of judges' consistency finds tastes.
 */
public final class ResidualTastes {
    private static final double EVIDENT_Z = 4;

    /** The factor on the intervals from which it is worth telling. */
    static final double MATERIAL = 1.15;

    private ResidualTastes() {}

    public static Remarks of(Fit fit, Design design) {
        if (design.blocks(JudgeReliabilities.class).isEmpty()
                || fit.setup().model().has(Trait.OWN_TASTES)) {
            return Remarks.NONE;
        }
        Comparisons data = design.data();
        RowScores rows = design.observationModel().scores(design);
        rows.set(fit.states().centre());
        double[] chances = new double[design.likelihood().outcomes()];
        int tie = chances.length / 2;
        Tally sums = new Tally(2);
        Tally squares = new Tally(2);
        for (int r = 0; r < data.size(); r++) {
            rows.chances(r, chances);
            double residual =
                    Integer.signum(data.outcome(r)) - Vectors.sum(chances, tie + 1, tie) + Vectors.sum(chances, 0, tie);
            for (int side : new int[] {data.first(r), data.second(r)}) {
                int[] cell = {data.judge(r), side};
                sums.add(cell, data.count(r) * (side == data.first(r) ? residual : -residual));
                squares.add(cell, data.count(r) * residual * residual);
            }
        }
        double observed = Vectors.dot(sums.counts(), sums.counts());
        double expected = Vectors.sum(squares.counts(), 0, squares.size());
        double z = (observed - expected) / Math.sqrt(2 * Vectors.dot(squares.counts(), squares.counts()));
        double widening = Math.sqrt(observed / expected);
        return z > EVIDENT_Z && widening > MATERIAL
                ? Remarks.warning(
                        "Judges differ in their tastes as well as in their reliability."
                                + " This fit does not allow for that, so the intervals should be about "
                                + Words.decimal(widening, 1)
                                + " times as wide, and a judge with other tastes may pass for careless. Add ",
                        Flag.CLUSTER.set("judge"),
                        ".")
                : Remarks.NONE;
    }
}
