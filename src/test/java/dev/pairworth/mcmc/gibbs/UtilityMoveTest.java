package dev.pairworth.mcmc.gibbs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.AllPairs;
import dev.pairworth.design.Design;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Calibration;
import dev.pairworth.testing.Ranked;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The moves of a sweep over rankings; see {@link Calibration}. */
@Tag("long")
class UtilityMoveTest {
    private static final int REPLICATIONS = 1500;

    static Stream<Ranked> probits() {
        return Arrays.stream(Ranked.values()).filter(Ranked::suitsGibbs);
    }

    @Tag("statistical")
    @ParameterizedTest
    @MethodSource("probits")
    void theSweepKeepsTheJointDistribution(Ranked graph) {
        assertThat(largestZ(graph.model(), graph.design(), moves -> moves)).isLessThan(Calibration.CRITICAL_Z);
    }

    /** Judges with one short observation each get the sparse move, and its ridge. */
    @Test
    void soItDoesWhereJudgesHaveFewAnswers() {
        Comparisons design =
                new Plan(Plan.numbered("o", 5), Plan.numbered("j", 12), 1, false).schedule(List.of(1, 1, 1), 1);
        Model model = Ranked.CORRELATED.model();
        assertThat(Sweep.of(allPairs(Designs.of(model, design)))).anyMatch(SparseTasteMove.class::isInstance);
        assertThat(largestZ(model, design, moves -> moves)).isLessThan(Calibration.CRITICAL_Z);
    }

    @Test
    void theMoveAlongTheFlatRidgeKeepsItToo() {
        Comparisons design =
                new Plan(Plan.numbered("o", 4), Plan.numbered("j", 12), 1, false).schedule(List.of(1, 1, 1, 1), 1);
        UnaryOperator<List<Move>> alone = moves -> moves.stream()
                .flatMap(move -> move instanceof Periodic periodic ? periodic.moves() : Stream.of(move))
                .filter(move -> move instanceof UtilityMove || move instanceof ConfoundedMove)
                .toList();
        assertThat(largestZ(Ranked.CORRELATED.model(), design, alone)).isLessThan(Calibration.CRITICAL_Z);
    }

    @Tag("statistical")
    @Test
    void anExpansionThatCountsTheLevelsAsLatentsIsCaught() {
        double levels = Ranked.CASE_V.design().total();
        UnaryOperator<List<Move>> broken = moves -> moves.stream()
                .map(move -> move instanceof ExpansionMove right
                        ? new ExpansionMove(right.design(), right.latents() + levels, right.held())
                        : move)
                .toList();
        assertThat(largestZ(Ranked.CASE_V.model(), Ranked.CASE_V.design(), broken))
                .isGreaterThan(Calibration.CRITICAL_Z);
    }

    @ParameterizedTest
    @MethodSource("probits")
    void thePairsHaveTheStateOfTheRankings(Ranked graph) {
        Design design = Designs.of(graph.model(), graph.data(1));
        assertThat(allPairs(design).design().layout().placesIn(design.layout()))
                .containsExactly(IntStream.range(0, design.stateSize()).toArray());
    }

    private static double largestZ(Model model, Comparisons schedule, UnaryOperator<List<Move>> change) {
        Variates random = Variates.seeded(2);
        Calibration calibration = new Calibration();
        for (Calibration.Replication each : Calibration.replicate(model, schedule, REPLICATIONS, Variates.seeded(1))) {
            AllPairs pairs = allPairs(each.design());
            Augmented chain = Augmented.of(pairs, each.truth().clone());
            Move utilities = new UtilityMove(pairs);
            IntStream.range(0, 40)
                    .forEach(i -> utilities.apply(chain, random)); // until they have forgotten their start
            List<Move> moves = change.apply(Sweep.of(pairs));
            moves.forEach(Move::endWarmup);
            IntStream.range(0, 8).forEach(i -> moves.forEach(move -> move.apply(chain, random)));
            calibration.add(
                    Calibration.statistics(each.design(), each.truth(), each.truth()),
                    Calibration.statistics(each.design(), chain.state(), chain.state()));
        }
        return calibration.largestZ();
    }

    private static AllPairs allPairs(Design design) {
        return AllPairs.of(design, design.orders().orElseThrow());
    }
}
