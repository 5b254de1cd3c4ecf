package dev.pairworth.design;

import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/**
 * The reported parameters as functions of the state: the worths first, then single values, then covariances. Worths
 * and judge effects sum to zero over objects, or are differences from a reference object.
 */
public final class Quantities implements Readout {
    /** In place of a reference object: measure from the mean. */
    public static final int CENTRED = -1;

    private final int objects;
    private final int reference;
    private final Worths worths;
    private final int[] slots;
    private final List<CorrelatedEffect> correlated;
    private final List<String> names = new ArrayList<>();
    /** The row and column of each reported entry of a covariance. */
    private final List<int[]> entries = new ArrayList<>();

    public Quantities(Design design, int reference) {
        List<String> labels = design.data().objects();
        this.objects = labels.size();
        this.reference = reference;
        worths = new Worths(design);
        labels.forEach(label -> names.add(worth(label)));
        Map<String, Integer> single = new LinkedHashMap<>();
        design.blocks().forEach(block -> single.putAll(block.reported()));
        names.addAll(single.keySet());
        slots = single.values().stream().mapToInt(slot -> slot).toArray();
        correlated = design.blocks(CorrelatedEffect.class);
        for (int i = 0; i < objects && !correlated.isEmpty(); i++) {
            for (int j = i; j < objects; j++) {
                if (i != reference && j != reference) {
                    entries.add(new int[] {i, j});
                }
            }
        }
        for (CorrelatedEffect effect : correlated) {
            entries.forEach(at -> names.add(covariance(effect.name(), labels.get(at[0]), labels.get(at[1]))));
        }
    }

    public static String worth(String object) {
        return "worth[" + object + "]";
    }

    public static String covariance(String node, String a, String b) {
        return node + ".cov[" + a + "," + b + "]";
    }

    @Override
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    int sizeWithoutCovariances() {
        return objects + slots.length;
    }

    List<DMatrixRMaj> covariances(double[] state) {
        return correlated.stream()
                .map(effect -> effect.covariance().overObjects(state))
                .toList();
    }

    @Override
    public double[] at(double[] state) {
        return at(state, correlated.isEmpty() ? List.of() : covariances(state));
    }

    @Override
    public double[] at(double[] state, List<DMatrixRMaj> covariances) {
        double[] values = Arrays.copyOf(relative(worths.at(state), reference), names.size());
        int next = objects;
        for (int slot : slots) {
            values[next++] = state[slot];
        }
        for (DMatrixRMaj matrix : covariances) {
            double[][] covariance = relative(matrix.get2DData(), reference);
            for (int[] at : entries) {
                values[next++] = covariance[at[0]][at[1]];
            }
        }
        return values;
    }

    /** The matrices are for tastes that sum to zero, whatever the reference. */
    @Override
    public Map<String, double[][]> tastes(double[] values) {
        Map<String, double[][]> matrices = new LinkedHashMap<>();
        int next = sizeWithoutCovariances();
        for (CorrelatedEffect effect : correlated) {
            double[][] covariance = new double[objects][objects];
            for (int[] at : entries) {
                covariance[at[0]][at[1]] = values[next];
                covariance[at[1]][at[0]] = values[next++];
            }
            matrices.put(effect.name(), relative(covariance, CENTRED));
        }
        return matrices;
    }

    /** The covariance of effects measured from a reference object, or from their mean. */
    public static double[][] relative(double[][] covariance, int reference) {
        int n = covariance.length;
        double[][] byRow =
                Arrays.stream(covariance).map(row -> relative(row, reference)).toArray(double[][]::new);
        double[][] result = new double[n][];
        for (int j = 0; j < n; j++) {
            double[] column = new double[n];
            for (int i = 0; i < n; i++) {
                column[i] = byRow[i][j];
            }
            result[j] = relative(column, reference);
        }
        return result;
    }

    private static double[] relative(double[] values, int reference) {
        double level = reference == CENTRED ? Vectors.mean(values) : values[reference];
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = values[i] - level;
        }
        return result;
    }
}
