package dev.pairworth.estimate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.independent.Cells;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Fits a model of independent comparisons to subsets of the judges. */
public final class Subgroups {
    /**
     * One subset's fit.
     *
     * @param scores for each of its judges, the gradient of their log-likelihood at the estimate
     */
    public record Result(double logLikelihood, double[] estimate, double[][] scores) {}

    private final Unknowns unknowns;
    private final Buckets byJudge;
    private final List<Item> items;
    private final IntToDoubleFunction ageing;

    /** The design must be one of independent graded pairs that maximum likelihood can fit. */
    public Subgroups(Design design) {

        unknowns = Unknowns.of(design, false);
        Comparisons data = design.data();
        byJudge = Buckets.of(data.size(), data.judges().size(), data::judge);
        items = unknowns.items();
        ageing = design.frame().ageing();
    }

    public Result fit(int[] judges) {
        Optimum optimum = Maximiser.maximise(cells(judges), unknowns.start());
        return new Result(
                optimum.value(),
                optimum.x(),
                Arrays.stream(judges)
                        .mapToObj(judge -> score(judge, optimum.x()))
                        .toArray(double[][]::new));
    }

    public double logLikelihood(int[] judges, Result near) {
        return Maximiser.maximise(cells(judges), near.estimate()).value();
    }

    private Cells cells(int[] judges) {
        Comparisons data = unknowns.design().data();
        BitSet chosen = new BitSet();
        Arrays.stream(judges).forEach(chosen::set);
        return new Cells(
                unknowns, Weights.byRow(unknowns.design(), r -> chosen.get(data.judge(r)) ? data.count(r) : 0));
    }

    private double[] score(int judge, double[] x) {
        Design design = unknowns.design();
        double[] score = new double[x.length];
        double[] slopes = new double[Channel.COUNT];
        for (int r : byJudge.get(judge)) {
            int row = design.rows().rowOf()[r];
            double weight = design.data().count(r) * ageing.applyAsDouble(r);
            design.likelihood()
                    .logProbability(
                            x,
                            design.rows().outcome(row),
                            items.get(row).at(x, new double[Channel.COUNT]),
                            slopes,
                            weight,
                            score);
            items.get(row).addTo(x, score, weight, slopes);
        }
        return score;
    }
}
