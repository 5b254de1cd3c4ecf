package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Profile;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The {@link TradeMove} against correlated tastes (Yu and Meng, 2011). It raises shared values x by t, and lowers judge
 * s's tastes v_s by w_s A't, where the rows of A are what the values add to the objects, and w_s is their weight for
 * that judge. No lead changes, and t is normal:
 *
 * <pre>
 *   log pi(t) = -(x + t)'D (x + t) / 2 - sum_s (v_s - w_s A't)' Omega (v_s - w_s A't) / 2.
 * </pre>
 *
 * One move draws all values that weigh the judges alike.
 */
final class TasteTradeMove implements Move {
    private final CorrelatedEffect tastes;
    private final int dimension;
    private final List<Value> values;
    private final double[] judges;
    /** A row for each value: what it adds to each object, less what it adds to the last. */
    private final DMatrixRMaj profiles;

    private final Cholesky root;

    private TasteTradeMove(CorrelatedEffect tastes, List<Value> values) {
        this.tastes = tastes;
        this.values = values;
        dimension = tastes.covariance().dimension();
        judges = IntStream.range(0, tastes.judges())
                .mapToDouble(profile(values.get(0))::forJudge)
                .toArray();
        profiles = new DMatrixRMaj(values.size(), dimension);
        for (int j = 0; j < values.size(); j++) {
            Profile profile = profile(values.get(j));
            double[] byObject = new double[dimension + 1];
            for (int k = 0; k < profile.objects().length; k++) {
                byObject[profile.objects()[k]] = profile.values()[k];
            }
            for (int i = 0; i < dimension; i++) {
                profiles.set(j, i, byObject[i] - byObject[dimension]);
            }
        }
        root = new Cholesky(values.size());
    }

    static List<TasteTradeMove> of(List<IndependentEffect> shared, CorrelatedEffect tastes) {
        Map<String, List<Value>> byJudges = Value.of(shared).stream()
                .filter(value -> value.effect().levels().profile(value.index()) != null)
                .collect(Collectors.groupingBy(
                        value -> Arrays.toString(profile(value).judges()), LinkedHashMap::new, Collectors.toList()));
        return byJudges.values().stream()
                .map(values -> new TasteTradeMove(tastes, values))
                .toList();
    }

    private static Profile profile(Value value) {
        return Objects.requireNonNull(value.effect().levels().profile(value.index()));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        DMatrixRMaj total = new DMatrixRMaj(dimension, 1);
        Arrays.setAll(total.data, i -> total(state, i));
        DMatrixRMaj weighted = CommonOps_DDRM.mult(profiles, tastes.covariance().precision(state), null);
        DMatrixRMaj step = CommonOps_DDRM.mult(weighted, total, null);
        DMatrixRMaj precision = CommonOps_DDRM.multTransB(Vectors.dot(judges, judges), weighted, profiles, null);
        DMatrixRMaj prior = precision.createLike();
        Value.addPriors(values, state, prior, step.data);
        root.factor(precision, prior).step(step.data, 0, random);
        for (int j = 0; j < values.size(); j++) {
            state[values.get(j).slot()] += step.get(j);
        }
        double[] fall = CommonOps_DDRM.multTransA(profiles, step, null).data;
        for (int i = 0; i < dimension; i++) {
            lower(state, i, fall[i]);
        }
    }

    private double total(double[] state, int object) {
        double sum = 0;
        for (int s = 0, at = tastes.offset() + object; s < judges.length; s++, at += dimension + 1) {
            sum += judges[s] * state[at];
        }
        return sum;
    }

    private void lower(double[] state, int object, double fall) {
        for (int s = 0, at = tastes.offset() + object; s < judges.length; s++, at += dimension + 1) {
            state[at] -= judges[s] * fall;
        }
    }
}
