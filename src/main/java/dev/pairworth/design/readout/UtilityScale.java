package dev.pairworth.design.readout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.JudgeReliabilities;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Reports what one ranking for each judge identifies. A judge's tastes and errors are then only ever seen in their sum,
 * the utilities, whose covariance is known up to a factor and up to their level. It is centred, and scaled to the trace
 * that the errors alone would have, (m - 1) / 2 for m objects. The worths are thereby on the scale of Thurstone's Case
 * V.
 */
public final class UtilityScale implements Readout {

    /** The variance of each alternative's error, which gives a pair the probit link. */
    public static final double ERROR_VARIANCE = 0.5;

    private final Quantities quantities;
    private final int objects;
    private final int reference;
    private final int plain;
    private final List<String> names;
    private final List<int[]> entries = new ArrayList<>();

    /** The reference is that of the quantities. */
    public UtilityScale(Design design, Quantities quantities, int reference) {
        this.quantities = quantities;
        this.reference = reference;
        List<String> labels = design.data().objects();
        objects = labels.size();
        plain = quantities.sizeWithoutCovariances();
        names = new ArrayList<>(quantities.names().subList(0, plain));
        for (int i = 0; i < objects; i++) {
            for (int j = i; j < objects; j++) {
                if (i != reference && j != reference) {
                    entries.add(new int[] {i, j});
                    names.add(ParameterNames.covariance(ParameterNames.UTILITY, labels, i, j));
                }
            }
        }
    }

    /** Whether the data are rankings or choices, of which no judge has more than one. */
    public static boolean hasOneEach(Comparisons data) {
        if (!data.hasRankings() || data.judges().isEmpty()) {
            return false;
        }
        int[] starts = data.starts();
        return Arrays.stream(starts).allMatch(row -> data.observed(row) <= 1)
                && Arrays.stream(starts).map(data::judge).distinct().count() == starts.length;
    }

    /** Whether only this scale is identified, and all else that the design reports is measured on it. */
    public static boolean suits(Design design) {
        return hasOneEach(design.data())
                && design.tastes(TasteCovariance.Structure.UNSTRUCTURED).size() == 1
                && design.effects().stream()
                                .filter(effect -> effect.tastes().isPresent())
                                .count()
                        == 1
                && design.isLatentNormal()
                && design.hasOnlyMean()
                && !design.variesInTime()
                && CategoryWorths.all(design).isEmpty()
                && design.blocks(JudgeReliabilities.class).isEmpty();
    }

    /** One unit of a state's latent scale, on this one. */
    public static double unit(Design design, double[] state) {
        return Math.sqrt(square(withErrors(Quantities.covariances(design, state).get(0))));
    }

    /**
     * Values on this scale as values of the design that give the same chances; others stay as they are. Any factor
     * would do that leaves room for the errors, and this one makes them half of the least variance in any direction.
     */
    public static Map<String, Double> onLatentScale(Design design, Map<String, Double> given) {
        List<String> labels = design.data().objects();
        List<TasteCovariance> tastes = design.tastes(TasteCovariance.Structure.UNSTRUCTURED);
        if (tastes.size() != 1
                || tastes.get(0).node().equals(ParameterNames.UTILITY)
                || given.keySet().stream().noneMatch(name -> name.startsWith(ParameterNames.UTILITY + ".cov["))) {
            return given;
        }
        Map<String, Double> values = new LinkedHashMap<>(given);
        int size = labels.size();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                matrix[i][j] = Objects.requireNonNullElse(
                        values.remove(ParameterNames.covariance(ParameterNames.UTILITY, labels, i, j)), 0.0);
                matrix[j][i] = matrix[i][j];
            }
        }
        // Centring leaves one eigenvalue at zero.
        double[] variances = Arrays.stream(
                        Symmetric.decompose(new DMatrixRMaj(Quantities.relative(matrix, Quantities.CENTRED)))
                                .values())
                .sorted()
                .toArray();
        if (!(variances[1] > 1e-9 * variances[size - 1])) {
            throw new InputException("The covariance of the utilities is not positive definite."
                    + " Give all its entries, as a fit reports them.");
        }
        double square = 2 * ERROR_VARIANCE / variances[1];
        values.replaceAll((name, value) -> Math.sqrt(square) * value);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                values.put(
                        ParameterNames.covariance(tastes.get(0).node(), labels, i, j),
                        square * matrix[i][j] - (i == j ? ERROR_VARIANCE : 0));
            }
        }
        return values;
    }

    /** The covariance of the utilities, from that of the tastes. */
    public static DMatrixRMaj withErrors(DMatrixRMaj tastes) {
        return CommonOps_DDRM.add(tastes, ERROR_VARIANCE, CommonOps_DDRM.identity(tastes.numRows), null);
    }

    private static double square(DMatrixRMaj utilities) {
        int size = utilities.numRows;
        return ERROR_VARIANCE
                * (size - 1)
                / (CommonOps_DDRM.trace(utilities) - CommonOps_DDRM.elementSum(utilities) / size);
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
        DMatrixRMaj utilities = withErrors(covariances.get(0));
        double square = square(utilities);
        double[] values = Arrays.copyOf(quantities.at(state, covariances), names.size());
        Vectors.scale(values, 0, plain, Math.sqrt(square));
        double[][] relative = Quantities.relative(utilities.get2DData(), reference);
        IntStream.range(0, entries.size())
                .forEach(k -> values[plain + k] = square * relative[entries.get(k)[0]][entries.get(k)[1]]);
        return values;
    }

    /** The matrix is for utilities that sum to zero, whatever the reference. */
    @Override
    public Map<String, double[][]> tastes(double[] values) {
        double[][] matrix = new double[objects][objects];
        for (int k = 0; k < entries.size(); k++) {
            matrix[entries.get(k)[0]][entries.get(k)[1]] = values[plain + k];
            matrix[entries.get(k)[1]][entries.get(k)[0]] = values[plain + k];
        }
        return Map.of(ParameterNames.UTILITY, Quantities.relative(matrix, Quantities.CENTRED));
    }
}
