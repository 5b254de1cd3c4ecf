package dev.pairworth.check;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Design;
import dev.pairworth.design.Effect;
import dev.pairworth.design.ObservationModel;
import dev.pairworth.design.Responses;
import dev.pairworth.design.RowScores;
import dev.pairworth.design.Rows;
import dev.pairworth.design.loading.SparseColumns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Workers;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The log probability of each cluster's comparisons. The effects that no other cluster shares are integrated out, and
 * those that cross clusters are taken as a state has them.
 */
final class ClusterScores implements UnitScores {
    private static final String REFUSAL = "Whole clusters cannot be left out, because ";

    private final Design design;
    private final Partition clusters;
    private final Set<Integer> ownOffsets;
    private final double cost;
    private final List<UnitIntegrals> integrals;

    ClusterScores(Design design, Partition clusters, double[] centre, Workers workers) {
        this.design = design;
        this.clusters = clusters;
        if (clusters.splitsObservations(design.data())) {
            throw new InputException(
                    REFUSAL + Words.quote(clusters.name()) + " differs among the alternatives of one observation."
                            + " Name a column that describes whole observations.");
        }
        Rows rows = design.rows();
        int[] ofRow = Arrays.stream(rows.source()).map(r -> clusters.codes()[r]).toArray();
        boolean apart =
                IntStream.range(0, design.data().size()).allMatch(r -> ofRow[rows.rowOf()[r]] == clusters.codes()[r]);
        ownOffsets = design.effects().stream()
                .filter(effect -> apart && isWithinClusters(effect, ofRow))
                .filter(effect -> UnitIntegrals.canIntegrate(design, effect))
                .map(Effect::offset)
                .collect(Collectors.toSet());
        ObservationModel model = design.observationModel();
        (ownOffsets.isEmpty() ? model.obstacleToSplit(clusters) : model.obstacleToIntegrals()).ifPresent(reason -> {
            throw refusal(reason);
        });
        Buckets byCluster = responsesByCluster();
        cost = ownOffsets.isEmpty()
                ? Observations.cost(design)
                : UnitIntegrals.cost(design, byCluster, sharedTerms().set(centre));
        if (Double.isInfinite(cost)) {
            throw refusal("one of " + Words.quote(clusters.name()) + " has more than " + UnitIntegrals.MAX_DIMENSION
                    + " effects to integrate out together");
        }
        integrals = ownOffsets.isEmpty()
                ? List.of()
                : List.of(new UnitIntegrals(design, byCluster, () -> sharedTerms()::set, centre, workers));
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public List<UnitIntegrals> integrals() {
        return integrals;
    }

    @Override
    public Function<double[], double[]> scorer() {
        if (!integrals.isEmpty()) {
            return integrals.get(0).scorer();
        }
        RowScores rows = design.observationModel().scores(design);
        return state -> rows.sums(state, clusters);
    }

    private static InputException refusal(String reason) {
        return InputException.of(REFUSAL + reason + ". Use ", Flag.LEAVE_OUT.set("comparison"), ".");
    }

    private Buckets responsesByCluster() {
        Responses responses = design.responses();
        int[] clusterOf = new int[responses.size()];
        for (int start : design.data().starts()) {
            clusterOf[responses.indexOf(start)] = clusters.codes()[start];
        }
        return Buckets.of(clusterOf.length, clusters.size(), i -> clusterOf[i]);
    }

    private JudgeLoadings.SharedTerms sharedTerms() {
        return new JudgeLoadings.SharedTerms(design, effect -> ownOffsets.contains(effect.offset()));
    }

    private boolean isWithinClusters(Effect effect, int[] ofRow) {
        Optional<SparseColumns> groups = effect.groups();
        if (groups.isPresent()) {
            SparseColumns columns = groups.get();
            return IntStream.range(0, columns.size())
                    .allMatch(j -> Arrays.stream(columns.row(), columns.start()[j], columns.start()[j + 1])
                                    .filter(r -> design.rows().weight()[r] > 0)
                                    .map(r -> ofRow[r])
                                    .distinct()
                                    .count()
                            <= 1);
        }
        return effect.perJudge() && Partition.ofJudges(design.data()).isNestedIn(clusters);
    }
}
