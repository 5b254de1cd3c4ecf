package dev.pairworth.estimate;

import dev.pairworth.design.Coordinates;
import dev.pairworth.design.CorrelatedEffect;
import dev.pairworth.design.Design;
import dev.pairworth.design.IndependentEffect;
import dev.pairworth.design.Positives;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Symmetric;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The sds and covariances of a design's random effects, as parameters. An sd is a parameter of either sign whose
 * square is the variance, so that a variance of zero is an ordinary maximum. An unstructured covariance has a parameter
 * for each entry in the lower triangle: of the matrix itself, or of its Cholesky factor where it must stay valid.
 */
final class RandomEffects {
    private static final double ON_BOUNDARY = 1e-4;

    /** A parameter's place in the matrix that turns independent standard normals into one judge's tastes. */
    record Loading(int object, int column, int parameter) {}

    private final int objects;
    private final boolean factored;
    /** The parameter of each sd, by its place in the state. */
    private final Map<Integer, Integer> sds = new LinkedHashMap<>();

    private final Map<Integer, String> sdNames = new HashMap<>();
    /** For each uncorrelated effect, the parameter of each object's sd. */
    private final List<int[]> ofObjects = new ArrayList<>();

    private final List<int[]> ofJudges = new ArrayList<>();
    /** For each unstructured covariance, by its node, its first parameter. */
    private final Map<String, Integer> matrices = new LinkedHashMap<>();

    private int end;

    RandomEffects(Design design, int first, boolean factored) {
        this.factored = factored;
        objects = design.data().objects().size();
        end = first;
        design.blocks(Positives.class).stream()
                .filter(block -> !block.ordered())
                .forEach(block -> block.reported().forEach((name, slot) -> {
                    sdNames.put(end, name);
                    sds.put(slot, end++);
                }));
        for (IndependentEffect effect : design.blocks(IndependentEffect.class)) {
            if (effect.sds().estimated()) {
                int[] parameter = new int[objects];
                Arrays.fill(parameter, -1);
                for (int k = 0; k < effect.size(); k++) {
                    int object =
                            effect.coordinates() instanceof Coordinates.PerJudgeAndObject cells ? cells.object()[k] : k;
                    parameter[object] = sds.getOrDefault(effect.sds().slots()[k], -1);
                }
                (effect.perJudge() ? ofJudges : ofObjects).add(parameter);
            }
        }
        for (CorrelatedEffect effect : design.blocks(CorrelatedEffect.class)) {
            matrices.put(effect.name(), end);
            end += objects * (objects - 1) / 2;
        }
    }

    /** One past the last parameter. */
    int end() {
        return end;
    }

    boolean isSd(int parameter) {
        return sdNames.containsKey(parameter);
    }

    /** The covariance of the differences i - j and k - l, as a form in the variances and covariances. */
    Form covariance(int i, int j, int k, int l, boolean ofObjectEffects, boolean ofTastes) {
        return between(i, k, ofObjectEffects, ofTastes)
                .plus(between(i, l, ofObjectEffects, ofTastes), -1)
                .plus(between(j, k, ofObjectEffects, ofTastes), -1)
                .plus(between(j, l, ofObjectEffects, ofTastes), 1);
    }

    /** What two comparisons share through one object: its own effect, and one judge's uncorrelated taste for it. */
    Form variance(int object, boolean sameJudge) {
        return between(object, object, true, sameJudge);
    }

    private Form between(int a, int b, boolean ofObjectEffects, boolean ofTastes) {
        Form sum = Form.ZERO;
        for (int e = 0; ofObjectEffects && a == b && e < ofObjects.size(); e++) {
            sum = sum.plus(Form.of(ofObjects.get(e)[a], 1), 1);
        }
        for (int e = 0; ofTastes && a == b && e < ofJudges.size(); e++) {
            sum = sum.plus(Form.of(ofJudges.get(e)[a], 1), 1);
        }
        if (ofTastes && Math.max(a, b) < objects - 1) {
            for (int first : matrices.values()) {
                sum = sum.plus(Form.of(entry(first, a, b), 1), 1);
            }
        }
        return sum;
    }

    /** For factored covariances. */
    List<Loading> loadings() {
        List<Loading> loadings = new ArrayList<>();
        int column = 0;
        for (int[] parameter : ofJudges) {
            for (int i = 0; i < objects; i++) {
                loadings.add(new Loading(i, column++, parameter[i]));
            }
        }
        for (int first : matrices.values()) {
            for (int j = 0; j < objects - 1; j++, column++) {
                for (int i = j; i < objects - 1; i++) {
                    loadings.add(new Loading(i, column, entry(first, i, j)));
                }
            }
        }
        return loadings;
    }

    /** Every effect starts independent, with an sd of 0.7. */
    void start(double[] parameters) {
        sds.values().forEach(parameter -> parameters[parameter] = 0.7);
        for (int first : matrices.values()) {
            DMatrixRMaj covariance = CommonOps_DDRM.identity(objects - 1);
            CommonOps_DDRM.add(covariance, 1);
            CommonOps_DDRM.scale(0.5, covariance);
            DMatrixRMaj entries =
                    factored ? new Cholesky(objects - 1).factor(covariance).lower() : covariance;
            for (int i = 0; i < objects - 1; i++) {
                System.arraycopy(entries.data, i * (objects - 1), parameters, entry(first, i, 0), i + 1);
            }
        }
    }

    void fill(double[] parameters, double[] state) {
        sds.forEach((slot, parameter) -> state[slot] = Math.abs(parameters[parameter]));
    }

    /** Each unstructured covariance over all objects, the last one's taste being zero. */
    List<DMatrixRMaj> matrices(double[] parameters) {
        return matrices.values().stream()
                .map(first -> matrix(parameters, first, objects))
                .toList();
    }

    private DMatrixRMaj matrix(double[] parameters, int first, int size) {
        DMatrixRMaj matrix = new DMatrixRMaj(size, size);
        for (int i = 0; i < objects - 1; i++) {
            for (int j = 0; j < (factored ? i + 1 : objects - 1); j++) {
                matrix.set(i, j, parameters[entry(first, i, j)]);
            }
        }
        return factored ? CommonOps_DDRM.multTransB(matrix, matrix, null) : matrix;
    }

    /** A sentence for each estimate that lies on or beyond the boundary of what a variance can be. */
    List<String> boundaries(double[] parameters) {
        List<String> found = new ArrayList<>();
        List<String> zeros = sds.values().stream()
                .filter(k -> parameters[k] * parameters[k] < ON_BOUNDARY)
                .map(k -> sdNames.getOrDefault(k, ""))
                .toList();
        if (!zeros.isEmpty()) {
            found.add("The estimate lies on a boundary: " + Words.and(zeros)
                    + " came out as zero, where standard errors do not hold. Use --method bayes, or a simpler model.");
        }
        matrices.forEach((name, first) -> {
            double least = Arrays.stream(Symmetric.decompose(matrix(parameters, first, objects - 1))
                            .values())
                    .min()
                    .orElse(0);
            if (least < ON_BOUNDARY) {
                found.add(
                        "The estimate lies " + (factored ? "on" : "beyond") + " a boundary: the covariance of "
                                + Words.quote(name)
                                + " is not positive definite, so in some respect judges differ less than chance alone would make them. Use --method bayes, or a simpler covariance.");
            }
        });
        return found;
    }

    private static int entry(int first, int i, int j) {
        int row = Math.max(i, j);
        return first + row * (row + 1) / 2 + Math.min(i, j);
    }
}
