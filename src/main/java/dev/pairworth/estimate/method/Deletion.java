package dev.pairworth.estimate.method;

import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Optimum;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;

/**
 * What a sandwich by cluster needs of an estimator at its estimate.
 *
 * @param bread the inverse of the negative Hessian, or of the information
 * @param score what the score loses without the given rows of the data
 */
public record Deletion(DMatrixRMaj bread, Function<int[], double[]> score) {
    /** For independent comparisons, whose scores add up. */
    public static Deletion ofRows(Unknowns unknowns, Optimum optimum) {
        Design design = unknowns.design();
        List<Item> items = unknowns.items();
        IntToDoubleFunction ageing = design.frame().ageing();
        double[] x = optimum.x();
        return new Deletion(optimum.curvature().root().inverse(), dataRows -> {
            double[] score = new double[x.length];
            double[] point = new double[Channel.COUNT];
            double[] slopes = new double[Channel.COUNT];
            for (int r : dataRows) {
                int row = design.rows().rowOf()[r];
                double weight = design.data().count(r) * ageing.applyAsDouble(r);
                design.likelihood()
                        .logProbability(
                                x, design.rows().outcome(row), items.get(row).at(x, point), slopes, weight, score);
                items.get(row).addTo(x, score, weight, slopes);
            }
            return score;
        });
    }

    /** What one judge's score loses without so much of the count of each of these rows of the design. */
    public interface OfJudge {
        double[] without(int judge, Map<Integer, Double> lost);
    }

    /** For independent judges, whose scores add up. */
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
