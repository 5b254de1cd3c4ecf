package dev.pairworth.estimate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.independent.GroupedLikelihood;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.PairScorer;
import dev.pairworth.estimate.method.UnitScorer;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Optimum;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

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
    private final Supplier<UnitScorer> scores;

    /** The design must be one of independent graded pairs that maximum likelihood can fit. */
    public Subgroups(Design design) {

        unknowns = Unknowns.of(design, false);
        Comparisons data = design.data();
        byJudge = Buckets.of(data.size(), data.judges().size(), data::judge);
        List<Item> items = unknowns.items();
        scores = () -> new PairScorer(design, items);
    }

    public Result fit(int[] judges) {
        Optimum optimum = Maximiser.maximise(cells(judges), unknowns.start());
        Deletion deletion = Deletion.ofResponses(unknowns.design(), optimum, scores);
        return new Result(
                optimum.value(),
                optimum.x(),
                Arrays.stream(judges)
                        .mapToObj(judge -> deletion.score().apply(byJudge.get(judge)))
                        .toArray(double[][]::new));
    }

    public double logLikelihood(int[] judges, Result near) {
        return Maximiser.maximise(cells(judges), near.estimate()).value();
    }

    private GroupedLikelihood cells(int[] judges) {
        Comparisons data = unknowns.design().data();
        BitSet chosen = new BitSet();
        Arrays.stream(judges).forEach(chosen::set);
        return new GroupedLikelihood(
                unknowns, Weights.byRow(unknowns.design(), r -> chosen.get(data.judge(r)) ? data.count(r) : 0));
    }
}
