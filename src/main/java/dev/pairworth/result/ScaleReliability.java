package dev.pairworth.result;

import dev.pairworth.data.Internal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Whether the scale may be relied on, as comparative judgement reports it. All but the posterior's two figures come
 * from a Bradley-Terry fit with ties as half wins. In it V is the variance of the worths, and M the mean of their
 * squared standard errors. A figure that does not apply is NaN.
 *
 * @param adjustment by how much that fit drew each object's wins in from none and all: 0 for maximum likelihood
 * @param rasch the scale separation reliability 1 - M / V
 * @param separation the scale separation reliability V / (V + M)
 * @param splitHalves the median correlation between the worths from two random halves of the judges
 * @param posterior the share of the true worths' variance that the posterior means account for
 * @param comparisonsNeeded about how many more, on any new units, would raise that to {@link #AIM}
 * @param judges the highest infit first, as are the objects
 * @param newUnits how many new judges, clusters or pairs those comparisons must bring, by "judge", a column or "pair"
 * @param adaptivePairing whether the pairs look chosen from earlier results, which inflates the SSRs
 */
public record ScaleReliability(
        double adjustment,
        double rasch,
        double separation,
        double splitHalves,
        int splits,
        double posterior,
        double comparisonsNeeded,
        List<Misfit> judges,
        List<Misfit> objects,
        Map<String, Double> newUnits,
        boolean adaptivePairing) {
    /** The reliability that {@link #comparisonsNeeded} aims at. */
    public static final double AIM = 0.9;

    @Internal
    public static final String PAIR = "pair";

    /**
     * Mean squares of the residuals, which are near 1 where decisions are as consistent as the model expects.
     *
     * @param flagged whether the infit lies more than two sds above the mean of all
     */
    public record Misfit(String name, double comparisons, double infit, double outfit, boolean flagged) {}

    public ScaleReliability {
        judges = List.copyOf(judges);
        objects = List.copyOf(objects);
        newUnits = Collections.unmodifiableMap(new LinkedHashMap<>(newUnits));
    }

    /** Describes a scale that needs no new units, and whose pairs do not look chosen from earlier results. */
    public ScaleReliability(
            double adjustment,
            double rasch,
            double separation,
            double splitHalves,
            int splits,
            double posterior,
            double comparisonsNeeded,
            List<Misfit> judges,
            List<Misfit> objects) {
        this(
                adjustment,
                rasch,
                separation,
                splitHalves,
                splits,
                posterior,
                comparisonsNeeded,
                judges,
                objects,
                Map.of(),
                false);
    }
}
