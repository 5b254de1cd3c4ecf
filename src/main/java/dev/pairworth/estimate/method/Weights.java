package dev.pairworth.estimate.method;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Responses;
import dev.pairworth.math.Variates;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;

/**
 * How much each row and each judge counts. A bootstrap replicate is the same design under other weights.
 *
 * @param rows for methods that take comparisons as independent; for rankings and choices, one for each order
 * @param judges for methods that take judges as independent, with the design's own counts within a judge
 */
public record Weights(double[] rows, double[] judges) {
    public static Weights of(Design design) {
        return new Weights(
                design.responses().weight(),
                DoubleStream.generate(() -> 1)
                        .limit(design.data().judges().size())
                        .toArray());
    }

    /** Draws judges with replacement; without judges, gives each comparison a Poisson(1) weight. */
    public static Weights resample(Design design, Variates random) {
        Comparisons data = design.data();
        double[] judges = multiplicities(data.judges().size(), random);
        if (judges.length < 2) {
            double[] counts = poissonCounts(data, random);
            return new Weights(byRow(design, r -> counts[r]), judges);
        }
        return new Weights(byRow(design, r -> data.observed(r) * judges[data.judge(r)]), judges);
    }

    /** Draws clusters with replacement, for a method that takes comparisons as independent. */
    public static Weights resample(Design design, Partition clusters, Variates random) {
        double[] drawn = multiplicities(clusters.size(), random);
        return new Weights(byRow(design, r -> design.data().observed(r) * drawn[clusters.codes()[r]]), new double[0]);
    }

    /** A tie is drawn whole, and then halved again. */
    private static double[] poissonCounts(Comparisons data, Variates random) {
        double[] counts = new double[data.size()];
        for (int r = 0; r < counts.length; r++) {
            if (data.isSecondHalf(r)) {
                counts[r] = counts[r - 1];
            } else if (data.observed(r) > 0) {
                double share = data.isSecondHalf(r + 1) ? 0.5 : 1;
                counts[r] = share * random.poisson(data.observed(r) / share);
            }
        }
        return counts;
    }

    private static double[] multiplicities(int units, Variates random) {
        double[] drawn = new double[units];
        for (int s = 0; s < units; s++) {
            drawn[random.below(units)]++;
        }
        return drawn;
    }

    /** The weight of each distinct pair or ranking, given a count for the observation that begins in each row. */
    public static double[] byRow(Design design, IntToDoubleFunction count) {
        IntToDoubleFunction ageing = design.frame().ageing();
        double[] weights = new double[design.responses().size()];
        visit(
                design,
                design.data().starts(),
                r -> count.applyAsDouble(r) * ageing.applyAsDouble(r),
                (index, weight) -> weights[index] += weight);
        return weights;
    }

    /** Tells of the response and the count of each observation that begins in one of some rows of the data. */
    public static void visit(
            Design design, int[] dataRows, IntToDoubleFunction count, ObjDoubleConsumer<Integer> sink) {
        Responses responses = design.responses();
        for (int r : dataRows) {
            if (design.data().observed(r) > 0) {
                sink.accept(responses.indexOf(r), count.applyAsDouble(r));
            }
        }
    }
}
