package dev.pairworth.estimate.method;

import dev.pairworth.design.Design;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Optimum;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;

/**
 * What a sandwich by cluster needs of an estimator at its estimate.
 *
 * @param bread the inverse of the negative Hessian, or of the information
 * @param score what the score loses without the given rows of the data
 */
public record Deletion(DMatrixRMaj bread, Function<int[], double[]> score) {
    /** The deletion from independent pairs or rankings, whose scores add up. */
    public static Deletion ofResponses(Design design, Optimum optimum, Supplier<UnitScorer> scorers) {
        IntToDoubleFunction ageing = design.frame().ageing();
        IntToDoubleFunction count = r -> design.data().observed(r) * ageing.applyAsDouble(r);
        return new Deletion(optimum.inverseHessian(), dataRows -> {
            UnitScorer scores = scorers.get();
            scores.set(optimum.x());
            double[] score = new double[optimum.x().length];
            Weights.visit(design, dataRows, count, (index, weight) -> scores.add(index, weight, score));
            scores.pullBack(score);
            return score;
        });
    }

    /** What one judge's score loses without so much of the count of each of these rows of the design. */
    public interface OfJudge {
        double[] without(int judge, Map<Integer, Double> lost);
    }

    /** The deletion from independent judges, whose scores add up. */
    public static Deletion ofJudges(Design design, DMatrixRMaj bread, OfJudge ofJudge) {
        IntToDoubleFunction ageing = design.frame().ageing();
        // A judge's part of a cluster comes again as a cell of the crossing.
        Map<Map<Integer, Double>, double[]> known = new ConcurrentHashMap<>();
        return new Deletion(bread, dataRows -> {
            Map<Integer, Map<Integer, Double>> byJudge = new TreeMap<>();
            for (int r : dataRows) {
                byJudge.computeIfAbsent(design.data().judge(r), judge -> new TreeMap<>())
                        .merge(design.rows().rowOf()[r], design.data().count(r) * ageing.applyAsDouble(r), Double::sum);
            }
            double[] score = new double[bread.numRows];
            byJudge.forEach((judge, lost) ->
                    Vectors.addScaled(score, 1, known.computeIfAbsent(lost, key -> ofJudge.without(judge, lost))));
            return score;
        });
    }
}
