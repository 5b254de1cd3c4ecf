package dev.pairworth.estimate.parameters;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Memory;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;

/** Refuses an estimate that would run out of memory, and recommends the posterior, which needs no dense matrix. */
public final class EstimateMemory {
    private EstimateMemory() {}

    public static void require(double bytes, String what) {
        Memory.require(bytes, what, "use --method bayes", Flag.METHOD.set("bayes"));
    }

    /** Requires room for a term of a pairwise likelihood for each two comparisons of a judge, given their numbers. */
    public static void requirePairs(double[] byJudge) {
        double terms = Vectors.dot(byJudge, byJudge) / 2;
        require(
                12 * terms,
                "The pairwise likelihood, with " + Words.count(Math.rint(terms), "pair") + " of comparisons,");
    }
}
