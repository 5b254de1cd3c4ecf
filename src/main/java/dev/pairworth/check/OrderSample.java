package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The rankings and choices that predictive checks replicate. Today's worths say little of old ones, and of very many a
 * sample is enough.
 *
 * @param counts how many of each observation of the data are taken
 * @param work about the time that one replicate of them takes, in pairs counted
 */
record OrderSample(double[] counts, double work, List<String> notices) {
    private static final double MOST_WORK = 500_000;
    /** Drawing an alternative's place takes about as long as counting so many pairs. */
    private static final int PER_ALTERNATIVE = 8;

    private static final int FEWEST_JUDGES = 50;

    static OrderSample of(Design design) {
        Comparisons data = design.data();
        int[] starts = data.starts();
        IntToDoubleFunction ageing = design.frame().ageing();
        double[] counts = Arrays.stream(starts)
                .mapToDouble(r -> ageing.applyAsDouble(r) >= 0.5 ? data.observed(r) : 0)
                .toArray();
        double[] costs = Arrays.stream(starts)
                .mapToDouble(r -> data.span(r) + 1)
                .map(size -> size * (PER_ALTERNATIVE + (size > OrderTables.LONGEST_PAIRED ? 0 : (size - 1) / 2)))
                .toArray();
        List<String> notices = new ArrayList<>();
        if (design.frame().ages()) {
            notices.add("The predictive checks are of the " + total(counts) + " within one half-life of the latest.");
        }
        double share = MOST_WORK / Vectors.dot(counts, costs);
        if (share < 1) {
            double[] ofJudges = new double[counts.length];
            Arrays.setAll(ofJudges, o -> Pointwise.scramble(data.judge(starts[o]), 1) < share ? counts[o] : 0);
            double ratio = Vectors.dot(ofJudges, costs) / MOST_WORK;
            boolean byJudge = share * data.judges().size() >= FEWEST_JUDGES && ratio > 0.25 && ratio < 4;
            Variates random = Variates.seeded(1);
            Arrays.setAll(counts, o -> byJudge ? ofJudges[o] : counts[o] > 0 ? random.binomial(counts[o], share) : 0);
            notices.add("The predictive checks, and the pairs that fit worst, are of a sample of "
                    + (byJudge ? "the judges, with " : "") + total(counts) + ".");
        }
        return new OrderSample(counts, Vectors.dot(counts, costs), notices);
    }

    private static String total(double[] counts) {
        return Words.count(Vectors.sum(counts, 0, counts.length), "observation");
    }
}
