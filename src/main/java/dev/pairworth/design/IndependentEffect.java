package dev.pairworth.design;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Independent normal values with mean zero: coefficients, object effects, or uncorrelated judge effects.
 *
 * @param information roughly the precision that the data give each value; it shapes coordinates, not the posterior
 */
public record IndependentEffect(
        String name,
        Channel channel,
        int offset,
        EffectLevels coordinates,
        Loading loading,
        Sds sds,
        double[] information)
        implements Effect {

    @Override
    public int size() {
        return coordinates.size();
    }

    @Override
    public boolean perJudge() {
        return coordinates.perJudge();
    }

    /** Whether it has a value for each object, of whose mean the data say nothing. */
    public boolean hasFreeLevel() {
        return coordinates instanceof EffectLevels.PerObject each && each.levelFree();
    }

    @Override
    public void addTo(double[] byRow, double[] state) {
        loading.addTo(byRow, 1, state, offset);
    }

    @Override
    public void pullBack(double[] byRow, double[] state, double[] gradient) {
        loading.pullBack(byRow, gradient, offset);
    }

    /** Places of coefficients of whose mean the data say nothing. */
    public List<int[]> levelFreeSets() {
        return coordinates instanceof EffectLevels.Regression regression
                ? regression.levelFree().stream()
                        .map(set -> Arrays.stream(set).map(j -> offset + j).toArray())
                        .toList()
                : List.of();
    }

    /** One value, less the mean of its set if the data say nothing of that. */
    public double identified(double[] state, int slot) {
        return state[slot]
                - levelFreeSets().stream()
                        .filter(set -> Arrays.binarySearch(set, slot) >= 0)
                        .mapToDouble(set -> Arrays.stream(set)
                                        .mapToDouble(each -> state[each])
                                        .sum()
                                / set.length)
                        .sum();
    }

    public boolean perObject() {
        return coordinates instanceof EffectLevels.PerObject;
    }

    /** Whether it gives each object a value in each cluster, which adds to its worth there. */
    public boolean isOfObjectsInClusters() {
        return coordinates instanceof EffectLevels.Groups groups
                && groups.objects().length > 0
                && groups.profiles().isEmpty();
    }

    @Override
    public double tasteVariance(double[] state) {
        if (channel != Channel.MEAN
                || !(coordinates instanceof EffectLevels.PerJudgeAndObject || isOfObjectsInClusters())) {
            return 0;
        }
        return 2
                * IntStream.range(0, size())
                        .mapToDouble(i -> 1 / precision(state, i))
                        .average()
                        .orElse(0);
    }

    /** Whether its values are coefficients that add to a side's lead. */
    public boolean isCovariate() {
        return coordinates instanceof EffectLevels.Regression && channel() == Channel.MEAN;
    }

    @Override
    public Object key(int index, Comparisons data) {
        return coordinates.key(index, data);
    }

    @Override
    public CovarianceRoot root() {
        SparseColumns byRow = loading.columns().transposed(0);
        return CovarianceRoot.of((state, row, sink) -> {
            for (int e = row < byRow.size() ? byRow.start()[row] : 0;
                    row < byRow.size() && e < byRow.start()[row + 1];
                    e++) {
                sink.accept(byRow.row()[e], byRow.value()[e] * sds.at(state, byRow.row()[e]));
            }
        });
    }

    /** The prior precision of one value. */
    public double precision(double[] state, int index) {
        double sd = sds.at(state, index);
        return 1 / (sd * sd);
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset + i] = sds.at(state, i) * random.normal();
        }
    }

    @Override
    public Transform transform() {
        return hasFreeLevel() ? new Anchored(this, new PartlyCentred(this)) : new PartlyCentred(this);
    }

    @Override
    public DoubleUnaryOperator rescaledLogPrior(double[] state) {
        return sds.estimated() ? t -> 0 : Priors.rescaledNormals(state, offset, size(), sds.known());
    }

    @Override
    public Map<String, Integer> reported() {
        return Block.slots(coordinates.names(), offset);
    }
}
