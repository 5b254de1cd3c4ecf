package dev.pairworth.dependence;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What variance components do to the uncertainty of the worths, in the linear model of the quick fit's scores. */
record Widening(Sample sample, QuickFit fit, Moments moments, Component worths, Moments.Estimate estimate) {
    /** Components may claim no more than the rest of a score's variance. */
    private static final double LEAST_OWN_SHARE = 0.1;
    /**
     * The number of random probes that estimate the objects' mean variance, where there are more objects than this
     * (Hutchinson, 1989).
     */
    private static final int PROBES = 6;

    /** The part of each score's variance that it shares with no other. */
    static double[] ownVariances(
            Residuals residuals, Collection<Component> components, ToDoubleFunction<Component> variance) {
        double[] own = residuals.information().clone();
        for (Component component : components) {
            double theta = variance.applyAsDouble(component);
            for (int e = 0; e < own.length; e++) {
                double v = residuals.information()[e];
                own[e] = Math.max(LEAST_OWN_SHARE * v, own[e] - v * v * theta * component.square(e));
            }
        }
        return own;
    }

    /**
     * The design effect (Kish, 1965): the variance of worths that were estimated as if the comparisons were
     * independent, over the variance that such a fit claims. It is the mean over the objects.
     */
    double designEffect(Collection<Component> components) {
        double excess = components.stream()
                .mapToDouble(component -> variance(component) * moments.overlap(worths, component))
                .sum();
        return Math.max(LEAST_OWN_SHARE, 1 + excess / (sample.share() * worths.size()));
    }

    /** The mean variance of the worths in a model that has these components, none of variance 0, up to a factor. */
    double modelVariance(List<Component> present, boolean withOrder) {
        Residuals residuals = fit.residuals();
        double[] weight = ownVariances(residuals, present, this::variance);
        Arrays.setAll(weight, e -> residuals.weight()[e] * residuals.information()[e] / weight[e]);
        List<MixedEquations.Term> terms = new ArrayList<>(fit.equations().terms());
        if (fit.hasOrder() && !withOrder) {
            terms.remove(terms.size() - 1);
        }
        present.forEach(component -> terms.add(new MixedEquations.Term(component, 1 / variance(component))));
        MixedEquations equations = new MixedEquations(terms, weight);
        Variates random = Variates.seeded(1);
        double sum = 0;
        for (int k = 0; k < Math.min(PROBES, worths.size()); k++) {
            int unit = k;
            double[] probe = contrast(
                    equations.size(), i -> worths.size() > PROBES ? Math.signum(random.normal()) : i == unit ? 1 : 0);
            sum += Vectors.dot(probe, equations.solve(probe, 0.01));
        }
        return sum;
    }

    /** The estimate of the order effect over its standard error, which allows for the components. */
    double orderZ(Collection<Component> components) {
        MixedEquations equations = fit.equations();
        int last = equations.size() - 1;
        double[] unit = new double[equations.size()];
        unit[last] = 1;
        double[] column = equations.solve(unit, 1e-3);
        double[] influence = equations.predict(column);
        Residuals residuals = fit.residuals();
        double[] squares = IntStream.range(0, influence.length)
                .mapToDouble(e -> residuals.ownPairs(e) * Math.pow(residuals.information()[e] * influence[e], 2))
                .toArray();
        Vectors.multiply(influence, residuals.weight(), influence);
        double excess = components.stream()
                .mapToDouble(component -> variance(component) * Moments.products(component, influence, squares))
                .sum();
        return fit.estimate()[last] / Math.sqrt(column[last] + Math.max(0, excess));
    }

    double variance(Component component) {
        return Math.max(0, estimate.variance(component));
    }

    /**
     * Weighs each object by its precision, so that those with few comparisons do not outweigh the rest, and sums to
     * zero.
     */
    private double[] contrast(int size, IntToDoubleFunction sign) {
        double[] precision = fit.equations().diagonal();
        int objects = worths.size();
        double[] probe = new double[size];
        Arrays.setAll(probe, i -> i < objects ? sign.applyAsDouble(i) * Math.sqrt(precision[i]) : 0);
        double level = Vectors.sum(probe, 0, objects) / Vectors.sum(precision, 0, objects);
        Arrays.setAll(probe, i -> i < objects ? probe[i] - level * precision[i] : 0);
        return probe;
    }
}
