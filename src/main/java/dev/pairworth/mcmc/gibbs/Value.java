package dev.pairworth.mcmc.gibbs;

import dev.pairworth.node.independent.IndependentEffect;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/** One value of an independent effect. */
record Value(IndependentEffect effect, int index) {
    static List<Value> of(List<IndependentEffect> effects) {
        return effects.stream()
                .flatMap(effect -> IntStream.range(0, effect.size()).mapToObj(index -> new Value(effect, index)))
                .toList();
    }

    int slot() {
        return effect.offset() + index;
    }

    double precision(double[] state) {
        return effect.precision(state, index);
    }

    /** Sets the diagonal of the values' prior precision D, and adds -Dx to the gradient. */
    static void addPriors(List<Value> values, double[] state, DMatrixRMaj precision, double[] gradient) {
        for (int j = 0; j < values.size(); j++) {
            Value value = values.get(j);
            precision.set(j, j, value.precision(state));
            gradient[j] -= value.precision(state) * state[value.slot()];
        }
    }
}
