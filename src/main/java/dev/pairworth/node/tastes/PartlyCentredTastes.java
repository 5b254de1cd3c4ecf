package dev.pairworth.node.tastes;

import dev.pairworth.design.Transform;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Coordinates x for correlated tastes v ~ N(0, Omega^-1), in the matrix form of {@link PartlyCentred}
 * (Papaspiliopoulos, Roberts and Sköld, 2007). Let M be the information that a judge's answers would give if spread
 * evenly over all pairs, R R' = Omega + M, and w the worths. For each judge,
 *
 * <pre>
 *   v = R'^-1 (x - R^-1 M w),   log p(x | Omega, w) = (log det Omega - v' Omega v - log det(Omega + M)) / 2.
 * </pre>
 *
 * The term in w keeps a well-known judge's total, w + v, in place as the worths move. Judges with about equally many
 * answers share R.
 */
final class PartlyCentredTastes implements Transform {
    private final CorrelatedEffect effect;
    private final int dimension;
    private final List<Group> groups = new ArrayList<>();
    private final Cholesky precisionRoot;
    private final DMatrixRMaj worths;
    private final DMatrixRMaj byWorths;
    private DMatrixRMaj precision;

    PartlyCentredTastes(CorrelatedEffect effect) {
        this.effect = effect;
        worths = new DMatrixRMaj(effect.covariance().dimension(), 1);
        byWorths = worths.createLike();
        dimension = effect.covariance().dimension();
        precision = square();
        precisionRoot = new Cholesky(dimension);
        Map<Long, List<Integer>> byInformation = IntStream.range(0, effect.judges())
                .boxed()
                .collect(Collectors.groupingBy(
                        s -> Math.round(Math.log(effect.information()[s] + 1e-6)), TreeMap::new, Collectors.toList()));
        byInformation
                .values()
                .forEach(judges ->
                        groups.add(new Group(judges.stream().mapToInt(s -> s).toArray())));
    }

    @Override
    public int size() {
        return effect.judges() * dimension;
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        precision = effect.covariance().precision(state);
        if (!precisionRoot.tryFactor(precision)) {
            return Double.NEGATIVE_INFINITY;
        }
        double[] levels = effect.worths().at(state);
        Arrays.setAll(worths.data, i -> levels[i] - levels[dimension]);
        double logDensity = 0.5 * effect.judges() * precisionRoot.logDeterminant();
        int next = at;
        for (Group group : groups) {
            logDensity += group.forward(free, next, state);
            next += group.size();
        }
        return logDensity;
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        byWorths.zero();
        DMatrixRMaj byPrecision = precisionRoot.inverse();
        CommonOps_DDRM.scale(0.5 * effect.judges(), byPrecision);
        int next = at;
        for (Group group : groups) {
            group.backward(stateGradient, freeGradient, next, byPrecision);
            next += group.size();
        }
        double[] byLevels = Arrays.copyOf(byWorths.data, dimension + 1);
        byLevels[dimension] = -CommonOps_DDRM.elementSum(byWorths);
        effect.worths().pullBack(byLevels, stateGradient);
        for (int i = 0; i < dimension; i++) {
            for (int j = 0; j < dimension; j++) {
                stateGradient[effect.covariance().offset() + i * dimension + j] +=
                        0.5 * (byPrecision.get(i, j) + byPrecision.get(j, i));
            }
        }
    }

    private DMatrixRMaj square() {
        return new DMatrixRMaj(dimension, dimension);
    }

    /** Judges who share R. Its arrays run along the judges, so that inner loops are long and vectorise. */
    private final class Group {
        private final int[] judges;
        private final DMatrixRMaj information = square();
        private final DMatrixRMaj work = square();
        private final DMatrixRMaj inverseRoot = square();
        private final DMatrixRMaj scatter = square();
        private final DMatrixRMaj pull = square();
        private final DMatrixRMaj shift = new DMatrixRMaj(dimension, 1);
        private final Cholesky root = new Cholesky(dimension);
        private final double[] ones;
        private final double[][] coordinates;
        private final double[][] tastes;
        private final double[][] byTastes;
        private final double[][] byCoordinates;

        Group(int[] judges) {
            this.judges = judges;
            ones = DoubleStream.generate(() -> 1).limit(judges.length).toArray();
            coordinates = new double[dimension][judges.length];
            tastes = new double[dimension][judges.length];
            byTastes = new double[dimension][judges.length];
            byCoordinates = new double[dimension][judges.length];

            double mean = Arrays.stream(judges)
                            .mapToDouble(s -> effect.information()[s])
                            .sum()
                    / judges.length;
            information.fill(-mean / dimension);
            for (int i = 0; i < dimension; i++) {
                information.set(i, i, mean);
            }
        }

        int size() {
            return dimension * judges.length;
        }

        double forward(double[] free, int at, double[] state) {
            CommonOps_DDRM.add(precision, information, work);
            if (!root.tryFactor(work)) {
                return Double.NEGATIVE_INFINITY;
            }
            root.invertLower(inverseRoot);
            CommonOps_DDRM.mult(inverseRoot, information, pull);
            CommonOps_DDRM.mult(pull, worths, shift);
            for (int i = 0; i < dimension; i++) {
                System.arraycopy(free, at + i * judges.length, coordinates[i], 0, judges.length);
                Vectors.addScaled(coordinates[i], -shift.data[i], ones);
            }
            for (int i = 0; i < dimension; i++) {
                Arrays.fill(tastes[i], 0);
                for (int j = i; j < dimension; j++) {
                    Vectors.addScaled(tastes[i], inverseRoot.unsafe_get(j, i), coordinates[j]);
                }
                store(tastes[i], state, i);
                for (int j = 0; j <= i; j++) {
                    scatter.unsafe_set(i, j, Vectors.dot(tastes[i], tastes[j]));
                    scatter.unsafe_set(j, i, scatter.unsafe_get(i, j));
                }
            }
            return -0.5 * (Vectors.dot(precision.data, scatter.data) + judges.length * root.logDeterminant());
        }

        void backward(double[] stateGradient, double[] freeGradient, int at, DMatrixRMaj byPrecision) {
            DMatrixRMaj total = new DMatrixRMaj(dimension, 1);
            for (int i = 0; i < dimension; i++) {
                load(stateGradient, i, byTastes[i]);
                for (int j = 0; j < dimension; j++) {
                    Vectors.addScaled(byTastes[i], -precision.unsafe_get(i, j), tastes[j]);
                }
                Arrays.fill(byCoordinates[i], 0);
                for (int j = 0; j <= i; j++) {
                    Vectors.addScaled(byCoordinates[i], inverseRoot.unsafe_get(i, j), byTastes[j]);
                }
                System.arraycopy(byCoordinates[i], 0, freeGradient, at + i * judges.length, judges.length);
                total.data[i] = Vectors.dot(byCoordinates[i], ones);
                for (int j = 0; j < dimension; j++) {
                    work.unsafe_set(j, i, j < i ? 0 : Vectors.dot(coordinates[j], byCoordinates[i]));
                }
            }
            CommonOps_DDRM.multAddTransA(-1, pull, total, byWorths);

            CommonOps_DDRM.multAddTransB(-1, total, shift, work);
            CommonOps_DDRM.addEquals(byPrecision, Cholesky.pullBack(inverseRoot, work, judges.length));
            CommonOps_DDRM.addEquals(byPrecision, -0.5, scatter);
        }

        private void store(double[] values, double[] state, int object) {
            for (int k = 0; k < judges.length; k++) {
                state[effect.offset(judges[k]) + object] = values[k];
            }
        }

        private void load(double[] state, int object, double[] values) {
            for (int k = 0; k < judges.length; k++) {
                values[k] = state[effect.offset(judges[k]) + object];
            }
        }
    }
}
