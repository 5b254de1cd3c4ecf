package dev.pairworth.estimate.parameters;

import dev.pairworth.math.Cholesky;
import dev.pairworth.node.factors.FactorEffect;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The parameters of one effect over objects, and what they imply. Variances are in terms of the moments. */
sealed interface TasteParameters {
    /** The covariance of the differences between two items' sides. */
    Expr covariance(Item a, Item b);

    /** The weight in an object's value of each of the standard normals behind a judge's values. */
    Map<Integer, LinearForm> loadings(int object);

    default void start(double[] parameters) {}

    /** Applies a covariance of single objects to two differences. */
    private static LinearForm ofDifferences(Item a, Item b, BiFunction<Integer, Integer, LinearForm> between) {
        return between.apply(a.first(), b.first())
                .plus(between.apply(a.first(), b.second()), -1)
                .plus(between.apply(a.second(), b.first()), -1)
                .plus(between.apply(a.second(), b.second()), 1);
    }

    /** Uncorrelated values, with the parameter of each object's sd. */
    record Uncorrelated(int[] sds) implements TasteParameters {
        @Override
        public Expr covariance(Item a, Item b) {
            return ofDifferences(a, b, (i, j) -> i.equals(j) ? LinearForm.of(sds[i], 1) : LinearForm.ZERO);
        }

        @Override
        public Map<Integer, LinearForm> loadings(int object) {
            return Map.of(object, LinearForm.of(sds[object], 1));
        }
    }

    /**
     * A parameter for each entry in the lower triangle, with the last object's taste held at zero: of the covariance
     * itself, or of its Cholesky factor where it must stay valid.
     */
    record Unstructured(String name, int first, int dimension, boolean factored) implements TasteParameters {
        @Override
        public Expr covariance(Item a, Item b) {
            return ofDifferences(
                    a, b, (i, j) -> Math.max(i, j) < dimension ? LinearForm.of(entry(i, j), 1) : LinearForm.ZERO);
        }

        @Override
        public Map<Integer, LinearForm> loadings(int object) {
            return IntStream.range(0, object < dimension ? object + 1 : 0)
                    .boxed()
                    .collect(Collectors.toMap(j -> j, j -> LinearForm.of(entry(object, j), 1)));
        }

        /** Independent, with an sd of 0.7. */
        @Override
        public void start(double[] parameters) {
            DMatrixRMaj covariance = CommonOps_DDRM.identity(dimension);
            CommonOps_DDRM.add(covariance, 1);
            CommonOps_DDRM.scale(0.5, covariance);
            DMatrixRMaj entries =
                    factored ? new Cholesky(dimension).factor(covariance).lower() : covariance;
            for (int i = 0; i < dimension; i++) {
                System.arraycopy(entries.data, i * dimension, parameters, entry(i, 0), i + 1);
            }
        }

        /** The covariance, padded with zeros to the given size. */
        DMatrixRMaj matrix(double[] parameters, int size) {
            DMatrixRMaj matrix = new DMatrixRMaj(size, size);
            for (int i = 0; i < dimension; i++) {
                for (int j = 0; j < (factored ? i + 1 : dimension); j++) {
                    matrix.set(i, j, parameters[entry(i, j)]);
                }
            }
            return factored ? CommonOps_DDRM.multTransB(matrix, matrix, null) : matrix;
        }

        int entry(int i, int j) {
            int row = Math.max(i, j);
            return first + row * (row + 1) / 2 + Math.min(i, j);
        }
    }

    /** Loadings, with the last object's held at zero, and a triangle of zeros that stops the factors from rotating. */
    record Factors(FactorEffect effect, int first) implements TasteParameters {
        int size() {
            return (effect.objects() - 1) * effect.factors() - effect.factors() * (effect.factors() - 1) / 2;
        }

        @Override
        public Expr covariance(Item a, Item b) {
            Expr sum = LinearForm.ZERO;
            for (int k = 0; k < effect.factors(); k++) {
                sum = sum.add(
                        Expr.product(
                                loading(a.first(), k).plus(loading(a.second(), k), -1),
                                loading(b.first(), k).plus(loading(b.second(), k), -1)),
                        1);
            }
            return sum;
        }

        @Override
        public Map<Integer, LinearForm> loadings(int object) {
            return IntStream.range(0, effect.factors())
                    .boxed()
                    .collect(Collectors.toMap(k -> k, k -> loading(object, k)));
        }

        /** Zero is a saddle point, so the start is small and irregular. */
        @Override
        public void start(double[] parameters) {
            IntStream.range(0, size()).forEach(k -> parameters[first + k] = 0.3 * Math.cos(1.0 + (double) k * k));
        }

        void fill(double[] parameters, double[] state) {
            IntStream.range(0, effect.loadings().size())
                    .forEach(e -> state[effect.loadings().offset() + e] =
                            loading(e / effect.factors(), e % effect.factors()).at(parameters));
        }

        private LinearForm loading(int object, int factor) {
            int free = effect.objects() - 1;
            return object < factor || object == free
                    ? LinearForm.ZERO
                    : LinearForm.of(first + factor * free - factor * (factor - 1) / 2 + object - factor, 1);
        }
    }
}
