package dev.pairworth.design.readout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import dev.pairworth.model.Trait;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Reports on the scale of Cattelan (2012), where tastes have variance 1 and the pair error has the variance that is
 * left. With D the variance of the difference of two tastes on the error's scale, their correlation is 1 - c D / 2, the
 * error variance is c, and all else is multiplied by sqrt(c). Every c fits the data equally well.
 */
public final class CorrelationScale implements Readout {
    /** Chooses c by giving two objects a known correlation. */
    public record Anchor(int first, int second, double correlation) {}

    private final Design design;
    private final Quantities quantities;
    private final Optional<Anchor> anchor;
    private final int objects;
    private final int plain;
    private final String node;
    private final List<String> names;
    private final List<int[]> entries = new ArrayList<>();

    /** The anchor chooses c. Without one, c makes the first object's correlations with the others sum to 1. */
    public CorrelationScale(Design design, Quantities quantities, Optional<Anchor> anchor) {
        this.design = design;
        this.quantities = quantities;
        this.anchor = anchor;
        List<String> labels = design.data().objects();
        objects = labels.size();
        node = design.effects().stream()
                .filter(effect -> effect.tastes().isPresent())
                .map(Effect::name)
                .findFirst()
                .orElse("");
        if (design.frame().model().has(Trait.MAPS_OBJECTS)) {
            throw InputException.of(
                    "--scale correlation cannot rescale cycles or ideal points. Use ", Flag.SCALE.set("error"), ".");
        }
        if (node.isEmpty()
                || !design.isLatentNormal()
                || !design.hasOnlyMean()
                || design.variesInTime()
                || objects < 3
                || objects > TasteCovariance.MAX_OBJECTS) {
            throw InputException.of(
                    "--scale correlation needs judge effects, the probit link,"
                            + " thresholds, errors and worths that do not vary, and from 3 to "
                            + TasteCovariance.MAX_OBJECTS + " objects. Use ",
                    Flag.SCALE.set("error"),
                    ".");
        }
        plain = quantities.sizeWithoutCovariances();
        names = new ArrayList<>(quantities.names().subList(0, plain));
        names.add("error_variance");
        for (int i = 0; i < objects; i++) {
            for (int j = i + 1; j < objects; j++) {
                Set<Integer> pair = Set.of(i, j);
                if (anchor.filter(fixed -> pair.equals(Set.of(fixed.first(), fixed.second())))
                        .isEmpty()) {
                    entries.add(new int[] {i, j});
                    names.add(ParameterNames.correlation(node, labels, i, j));
                }
            }
        }
    }

    @Override
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    @Override
    public double[] at(double[] state) {
        return at(state, quantities.covariances(state));
    }

    @Override
    public double[] at(double[] state, List<DMatrixRMaj> covariances) {
        DMatrixRMaj total = quantities.uncorrelated(state, any -> true);
        covariances.forEach(covariance -> CommonOps_DDRM.addEquals(total, covariance));
        design.tastes(TasteCovariance.Structure.LOW_RANK)
                .forEach(tastes ->
                        CommonOps_DDRM.addEquals(total, tastes.overObjects().apply(state)));
        double c = anchor.map(fixed -> 2 * (1 - fixed.correlation()) / difference(total, fixed.first(), fixed.second()))
                .orElseGet(() -> 2
                        * (objects - 2)
                        / IntStream.range(1, objects)
                                .mapToDouble(j -> difference(total, 0, j))
                                .sum());
        double[] values = Arrays.copyOf(quantities.at(state, covariances), names.size());
        Vectors.scale(values, 0, plain, Math.sqrt(c));
        values[plain] = c;
        for (int k = 0; k < entries.size(); k++) {
            values[plain + 1 + k] = 1 - c * difference(total, entries.get(k)[0], entries.get(k)[1]) / 2;
        }
        return values;
    }

    @Override
    public Map<String, double[][]> tastes(double[] values) {
        double[][] matrix = CommonOps_DDRM.identity(objects).get2DData();
        anchor.ifPresent(fixed -> set(matrix, fixed.first(), fixed.second(), fixed.correlation()));
        IntStream.range(0, entries.size())
                .forEach(k -> set(matrix, entries.get(k)[0], entries.get(k)[1], values[plain + 1 + k]));
        return Map.of(node, matrix);
    }

    /**
     * The largest factor k for which k R + (1 - k) 11', which fits equally well, is positive definite; NaN if there is
     * none. With G = 11' - R, it is 1' G^-1 1.
     */
    public static double largestRescaling(double[][] correlations) {
        int n = correlations.length;
        DMatrixRMaj differences =
                CommonOps_DDRM.extract(new DMatrixRMaj(Quantities.relative(correlations, n - 1)), 0, n - 1, 0, n - 1);
        DMatrixRMaj gaps = new DMatrixRMaj(correlations);
        CommonOps_DDRM.subtract(1, gaps, gaps);
        return new Cholesky(n - 1).tryFactor(differences) && CommonOps_DDRM.invert(gaps)
                ? CommonOps_DDRM.elementSum(gaps)
                : Double.NaN;
    }

    private static double difference(DMatrixRMaj covariance, int i, int j) {
        return covariance.get(i, i) + covariance.get(j, j) - 2 * covariance.get(i, j);
    }

    private static void set(double[][] matrix, int i, int j, double value) {
        matrix[i][j] = value;
        matrix[j][i] = value;
    }
}
