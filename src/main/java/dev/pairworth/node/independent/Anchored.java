package dev.pairworth.node.independent;

import dev.pairworth.design.Sds;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Pins down the level of an object effect u of n values. Comparisons see only differences, so under the prior the level
 * would be a long ridge that slows Hamiltonian dynamics. The prior of the plain mean m is divided out. In its place the
 * information-weighted mean w gets a normal density, as tight as the total information I makes the other directions:
 *
 * <pre>
 *   log p(x) = log p_values(x) - log N(m; 0, sd^2 / n) + log N(w; 0, 1 / (n / sd^2 + I)).
 * </pre>
 *
 * Both densities integrate to 1 along the level. So the differences and the sd keep their posterior exactly, and the
 * level is never reported.
 */
final class Anchored implements Transform {
    private final IndependentEffect effect;
    private final Transform values;
    private final double information;
    private double mean;
    private double weightedMean;

    Anchored(IndependentEffect effect, Transform values) {
        this.effect = effect;
        this.values = values;
        information = Arrays.stream(effect.information()).sum();
    }

    @Override
    public int size() {
        return values.size();
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        double logDensity = values.forward(free, at, state);
        int n = effect.size();
        double weighted = 0;
        for (int i = 0; i < n; i++) {
            weighted += effect.information()[i] * state[effect.offset() + i];
        }
        weightedMean = weighted / information;
        mean = Vectors.mean(state, effect.offset(), n);
        double priorPrecision = n * effect.precision(state, 0);
        double precision = priorPrecision + information;
        return logDensity
                + 0.5 * (priorPrecision * mean * mean - precision * weightedMean * weightedMean)
                + 0.5 * Math.log(precision / priorPrecision);
    }

    /** Takes the state at the anchor, among those that differ only in the level. */
    @Override
    public boolean invert(double[] state, double[] free, int at) {
        double level = IntStream.range(0, effect.size())
                .mapToDouble(i -> effect.information()[i] * state[effect.offset() + i] / information)
                .filter(Double::isFinite)
                .sum();
        double[] shifted = state.clone();
        IntStream.range(effect.offset(), effect.offset() + effect.size()).forEach(slot -> shifted[slot] -= level);
        return values.invert(shifted, free, at);
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        int n = effect.size();
        double priorPrecision = n * effect.precision(state, 0);
        double precision = priorPrecision + information;
        double push = priorPrecision * mean / n;
        double pull = precision * weightedMean / information;
        for (int i = 0; i < n; i++) {
            stateGradient[effect.offset() + i] += push - pull * effect.information()[i];
        }
        Sds sds = effect.sds();
        if (sds.estimated()) {
            double byLogSd = priorPrecision * (weightedMean * weightedMean - mean * mean) + information / precision;
            stateGradient[sds.slots()[0]] += byLogSd / sds.at(state, 0);
        }
        values.backward(state, stateGradient, freeGradient, at);
    }
}
