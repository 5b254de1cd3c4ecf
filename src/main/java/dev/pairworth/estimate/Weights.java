package dev.pairworth.estimate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;

/**
 * How much each row and each judge counts. A bootstrap replicate is the same design under other weights.
 *
 * @param rows for methods that take comparisons as independent
 * @param judges for methods that take judges as independent, with the design's own counts within a judge
 */
record Weights(double[] rows, double[] judges) {
    static Weights of(Design design) {
        return new Weights(
                design.rows().weight(),
                DoubleStream.generate(() -> 1)
                        .limit(design.data().judges().size())
                        .toArray());
    }

    /** Draws judges with replacement; without judges, gives each comparison a Poisson(1) weight. */
    static Weights resample(Design design, Variates random) {
        Comparisons data = design.data();
        double[] judges = new double[data.judges().size()];
        for (int s = 0; s < judges.length; s++) {
            judges[random.below(judges.length)]++;
        }
        if (judges.length < 2) {
            return new Weights(byRow(design, r -> random.poisson(data.count(r))), judges);
        }
        return new Weights(byRow(design, r -> data.count(r) * judges[data.judge(r)]), judges);
    }

    static double[] byRow(Design design, IntToDoubleFunction count) {
        IntToDoubleFunction ageing = design.basis().ageing();
        double[] rows = new double[design.rows().size()];
        for (int r = 0; r < design.data().size(); r++) {
            rows[design.rows().rowOf()[r]] += count.applyAsDouble(r) * ageing.applyAsDouble(r);
        }
        return rows;
    }
}
