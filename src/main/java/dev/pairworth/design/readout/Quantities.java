package dev.pairworth.design.readout;

import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.design.TasteCovariance;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.ParameterNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The reported parameters as functions of the state: the worths first, then single values, then covariances. Worths and
 * judge effects sum to zero over objects, or are differences from a reference object.
 */
public final class Quantities implements Readout {
    /** Stands in place of a reference object where worths are measured from their mean. */
    public static final int CENTRED = -1;

    /** Factors among at most this many objects also have their covariance reported. */
    private static final int FEW_OBJECTS = 12;

    private final Design design;
    private final int objects;
    private final int reference;
    private final MarginalWorths worths;
    private final List<ToDoubleFunction<double[]>> singles;
    /** Sets of places, each with the index of the one that the others are measured from. */
    private final IdentityHashMap<int[], Integer> relativeSets = new IdentityHashMap<>();

    private final List<CategoryQuantities> categories;
    private final int sizeWithoutCovariances;
    private final Optional<LatentClasses> classes;
    private final List<TasteCovariance> factored;
    private final List<String> matrices;
    private final List<String> names = new ArrayList<>();

    /** The row and column of each reported entry of a covariance. */
    private final List<int[]> entries = new ArrayList<>();

    public Quantities(Design design, int reference) {
        this(design, reference, Set.of(), true);
    }

    /**
     * Leaves out the values of the named effects.
     *
     * @param centres whether coefficients whose level only a prior fixes are reported from their mean; an estimator
     *     holds one at zero instead
     */
    public Quantities(Design design, int reference, Set<String> unreported, boolean centres) {
        List<String> labels = design.data().objects();
        this.design = design;
        this.objects = labels.size();
        this.reference = reference;
        worths = new MarginalWorths(design);
        labels.forEach(label -> names.add(ParameterNames.worth(label)));
        Map<String, ToDoubleFunction<double[]>> single = new LinkedHashMap<>();
        design.blocks().stream()
                .filter(block -> !(block instanceof Effect effect && unreported.contains(effect.name())))
                .forEach(block -> block.reported().forEach((name, slot) -> single.put(name, state -> state[slot])));
        single.putAll(design.derived());
        names.addAll(single.keySet());
        singles = List.copyOf(single.values());
        categories = CategoryWorths.all(design).stream()
                .filter(effect -> !unreported.contains(effect.name()))
                .map(effect -> CategoryQuantities.of(effect, design))
                .toList();
        categories.forEach(each -> names.addAll(each.names()));
        sizeWithoutCovariances = names.size();
        design.blocks().forEach(block -> {
            block.relativeSets().forEach(set -> relativeSets.put(set, reference));
            block.centredSets().forEach(set -> relativeSets.put(set, CENTRED));
        });
        if (centres) {
            design.blocks().forEach(block -> block.levelFreeSets().forEach(set -> relativeSets.put(set, CENTRED)));
        }
        classes = design.classes();
        factored = objects > FEW_OBJECTS ? List.of() : design.tastes(TasteCovariance.Structure.LOW_RANK);
        matrices = Stream.concat(design.tastes(TasteCovariance.Structure.UNSTRUCTURED).stream(), factored.stream())
                .map(TasteCovariance::node)
                .toList();
        for (int i = 0; i < objects && !matrices.isEmpty(); i++) {
            for (int j = i; j < objects; j++) {
                if (i != reference && j != reference) {
                    entries.add(new int[] {i, j});
                }
            }
        }
        matrices.forEach(
                node -> entries.forEach(at -> names.add(ParameterNames.covariance(node, labels, at[0], at[1]))));
    }

    @Override
    public List<String> names() {
        return Collections.unmodifiableList(names);
    }

    public int sizeWithoutCovariances() {
        return sizeWithoutCovariances;
    }

    List<DMatrixRMaj> covariances(double[] state) {
        return covariances(design, state);
    }

    static List<DMatrixRMaj> covariances(Design design, double[] state) {
        return design.tastes(TasteCovariance.Structure.UNSTRUCTURED).stream()
                .map(tastes -> tastes.overObjects().apply(state))
                .toList();
    }

    /** The variances of uncorrelated tastes, for the nodes whose names pass. */
    DMatrixRMaj uncorrelated(double[] state, Predicate<String> node) {
        DMatrixRMaj sum = new DMatrixRMaj(objects, objects);
        design.tastes(TasteCovariance.Structure.DIAGONAL).stream()
                .filter(tastes -> node.test(tastes.node()))
                .forEach(tastes ->
                        CommonOps_DDRM.addEquals(sum, tastes.overObjects().apply(state)));
        return sum;
    }

    @Override
    public double[] at(double[] state) {
        return at(state, matrices.isEmpty() ? List.of() : covariances(state));
    }

    @Override
    public double[] at(double[] state, List<DMatrixRMaj> covariances) {
        double[] values = Arrays.copyOf(relative(worths.at(state, covariances), reference), names.size());
        double[] shifted = relativeSets.isEmpty() ? state : state.clone();
        relativeSets.forEach((set, origin) -> {
            double[] own =
                    relative(Arrays.stream(set).mapToDouble(slot -> state[slot]).toArray(), origin);
            IntStream.range(0, set.length).forEach(i -> shifted[set[i]] = own[i]);
        });
        // The classes' factors on the thresholds are reported from their mean, which then belongs to the thresholds.
        classes.ifPresent(effect -> design.likelihood()
                .absorbThreshold(
                        shifted,
                        Vectors.mean(IntStream.range(0, effect.classes())
                                .mapToDouble(c -> effect.threshold(state, c))
                                .toArray())));
        int next = objects;
        for (ToDoubleFunction<double[]> single : singles) {
            values[next++] = single.applyAsDouble(shifted);
        }
        for (CategoryQuantities each : categories) {
            next = each.write(state, reference, values, next);
        }
        List<DMatrixRMaj> all = new ArrayList<>(covariances);
        factored.forEach(tastes -> all.add(CommonOps_DDRM.add(
                tastes.overObjects().apply(state), uncorrelated(state, tastes.node()::equals), null)));
        for (DMatrixRMaj matrix : all) {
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
        Map<String, double[][]> byNode = new LinkedHashMap<>();
        int next = sizeWithoutCovariances();
        for (String node : matrices) {
            double[][] covariance = new double[objects][objects];
            for (int[] at : entries) {
                covariance[at[0]][at[1]] = values[next];
                covariance[at[1]][at[0]] = values[next++];
            }
            byNode.put(node, relative(covariance, CENTRED));
        }
        return byNode;
    }

    /** The covariance of effects measured from a reference object, or from their mean. */
    public static double[][] relative(double[][] covariance, int reference) {
        double[][] byRow =
                Arrays.stream(covariance).map(row -> relative(row, reference)).toArray(double[][]::new);
        return Arrays.stream(
                        CommonOps_DDRM.transpose(new DMatrixRMaj(byRow), null).get2DData())
                .map(column -> relative(column, reference))
                .toArray(double[][]::new);
    }

    public static double[] relative(double[] values, int reference) {
        double level = reference == CENTRED ? Vectors.mean(values) : values[reference];
        double[] result = new double[values.length];
        for (int i = 0; i < result.length; i++) {
            result[i] = values[i] - level;
        }
        return result;
    }
}
