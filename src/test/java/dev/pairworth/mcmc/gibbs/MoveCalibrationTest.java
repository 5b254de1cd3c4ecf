package dev.pairworth.mcmc.gibbs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.design.Design;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.node.Designs;
import dev.pairworth.node.independent.IndependentEffect;
import dev.pairworth.node.series.SeriesEffect;
import dev.pairworth.node.tastes.CorrelatedEffect;
import dev.pairworth.testing.Calibration;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Specimen;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each move on its own, for each graph that uses it; see {@link Calibration}. */
@Tag("long")
class MoveCalibrationTest {
    private static final int REPLICATIONS = 4000;
    /** Repeating a move makes a small fault add up. */
    private static final int REPEATS = 6;

    @Tag("statistical")
    @TestFactory
    Stream<DynamicTest> everyMoveKeepsTheJointDistribution() throws IOException {
        return Specimen.forGibbs().flatMap(graph -> {
            List<Calibration.Replication> replications = replicate(graph);
            Map<String, Function<Design, List<Move>>> cases = new LinkedHashMap<>();
            for (Move move :
                    bare(Sweep.of(replications.get(0).design()).stream()).toList()) {
                Class<?> kind = move.getClass();
                cases.put(
                        kind.getSimpleName(),
                        design -> bare(Sweep.of(design).stream())
                                .filter(kind::isInstance)
                                .toList());
            }
            cases.remove("LatentMove"); // it changes no unknown; the whole sweep covers it
            cases.put("CrossedMove", design -> crossed(design, 200));
            cases.put("CrossedMove, cut short", design -> crossed(design, 3));
            cases.put("whole sweep", Sweep::of);
            cases.put("whole sweep, as for many objects", design -> Sweep.of(design, 0));
            return cases.entrySet().stream()
                    .map(entry -> DynamicTest.dynamicTest(
                            graph + ": " + entry.getKey(),
                            () -> assertThat(largestZ(replications, entry.getValue()))
                                    .as(graph + ": " + entry.getKey())
                                    .isLessThan(Calibration.CRITICAL_Z)));
        });
    }

    /** A move that does nothing keeps any distribution, so calibration alone would pass it. */
    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#forGibbs")
    void everyUnknownMoves(Specimen graph) {
        Calibration.Replication fit = one(graph);
        Design design = fit.design();
        assertThat(stuck(fit, Sweep.of(design))).isEmpty();
        assertThat(stuck(fit, Sweep.of(design, 0))).isEmpty();
    }

    /** Some moves have nothing to do in some graphs, or wait for warm-up to give them work. */
    @Test
    void everyKindOfMoveMovesSomething() throws IOException {
        Map<String, Boolean> moved = new TreeMap<>();
        Specimen.forGibbs().map(MoveCalibrationTest::one).forEach(fit -> {
            int still = stuck(fit, List.of()).size();
            bare(Stream.concat(Sweep.of(fit.design()).stream(), Sweep.of(fit.design(), 0).stream()))
                    .filter(move -> !(move instanceof LatentMove))
                    .forEach(move -> moved.merge(
                            move.getClass().getSimpleName(),
                            stuck(fit, List.of(move)).size() < still,
                            Boolean::logicalOr));
        });
        assertThat(moved).hasSizeGreaterThan(15).doesNotContainValue(false);
    }

    @Test
    void aBlockWithoutAMoveIsCaught() {
        Calibration.Replication fit = one(Graph.TOURNAMENT);
        List<Move> lacking = Sweep.of(fit.design()).stream()
                .filter(move -> !(move instanceof SdMove))
                .toList();
        assertThat(stuck(fit, lacking)).isNotEmpty();
    }

    /**
     * The places in the state that stay as they were. Moves of the whole latent scale change every value, and would
     * hide a block that has no move of its own, so they count only when they are tried alone.
     */
    private static List<Integer> stuck(Calibration.Replication fit, List<Move> moves) {
        Design design = fit.design();
        Variates random = Variates.seeded(3);
        double[] start = fit.truth();
        Augmented chain = Augmented.of(design, start.clone());
        List<Move> own = bare(moves.stream())
                .filter(move -> moves.size() == 1
                        || !(move instanceof ScaleMove
                                || move instanceof CollapsedMove
                                || move instanceof ExpansionMove))
                .toList();
        for (int i = 0; i < 50; i++) {
            new LatentMove(design, false).apply(chain, random);
            own.forEach(move -> move.apply(chain, random));
        }
        return IntStream.range(0, start.length)
                .filter(slot -> start[slot] != 0 && Math.abs(chain.state()[slot] - start[slot]) < 1e-9)
                .boxed()
                .toList();
    }

    @Test
    void aMoveThatLacksItsJacobianIsCaught() {
        Function<Design, List<Move>> broken = design -> List.of((chain, random) -> {
            DoubleUnaryOperator prior = design.rescaledLogPrior(chain.state());
            double[] eta = new double[design.rows().size()];
            design.rescale(
                    chain.state(),
                    Math.exp(SliceSampler.step(
                            t -> {
                                double[] scaled = chain.state().clone();
                                design.rescale(scaled, Math.exp(t));
                                design.predict(scaled, eta);
                                return Cumulative.of(design).logLikelihood(design.rows(), eta, scaled)
                                        + prior.applyAsDouble(t)
                                        - t;
                            },
                            1,
                            random)));
        });
        assertThat(largestZ(replicate(Graph.TOURNAMENT), broken)).isGreaterThan(Calibration.CRITICAL_Z);
    }

    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#forGibbs")
    void everyMoveKeepsTheResidualsUpToDate(Specimen graph) {
        Design design = Designs.of(graph.model(), graph.data(1));
        Variates random = Variates.seeded(1);
        Augmented chain = Augmented.of(design, design.drawPrior(random));
        double[] eta = new double[design.rows().size()];
        for (Move move : bare(Stream.concat(Sweep.of(design).stream(), Sweep.of(design, 0).stream()))
                .toList()) {
            move.apply(chain, random);
            design.predict(chain.state(), eta);
            Vectors.addScaled(eta, 1, chain.residual());
            assertThat(eta).as(move.getClass().getSimpleName()).containsExactly(chain.latent(), within(1e-9));
        }
    }

    @Test
    void aSweepSurvivesJudgesWhoAllButAgree() {
        Design design = Designs.of(Graph.CORRELATED_TASTES.model(), Graph.CORRELATED_TASTES.data(1));
        CorrelatedEffect tastes = design.blocks(CorrelatedEffect.class).get(0);
        Variates random = Variates.seeded(1);
        for (int trial = 0; trial < 50; trial++) {
            double[] state = design.drawPrior(random);
            tastes.rescale(state, 1e-10);
            tastes.covariance().rescale(state, 1e-10);
            Augmented chain = Augmented.of(design, state);
            Sweep.of(design).forEach(move -> move.apply(chain, random));
            assertThat(Arrays.stream(chain.state())).allMatch(Double::isFinite);
        }
    }

    @Test
    void aSweepSurvivesWorthsThatAllButStandStill() {
        Design design = Designs.of(Graph.RANDOM_WALK.model(), Graph.RANDOM_WALK.data(1));
        SeriesEffect series = design.blocks(SeriesEffect.class).get(0);
        Variates random = Variates.seeded(1);
        for (int trial = 0; trial < 50; trial++) {
            double[] state = design.drawPrior(random);
            state[series.steps().step().slots()[0]] = 1e-10;
            series.draw(state, random);
            Augmented chain = Augmented.of(design, state);
            Sweep.of(design).forEach(move -> move.apply(chain, random));
            assertThat(Arrays.stream(chain.state())).allMatch(value -> Math.abs(value) < 100);
        }
    }

    private static Calibration.Replication one(Specimen graph) {
        return Calibration.replicate(graph.model(), graph.design(), 1, Variates.seeded(1))
                .get(0);
    }

    private static List<Calibration.Replication> replicate(Specimen graph) {
        return Calibration.replicate(graph.model(), graph.design(), REPLICATIONS, Variates.seeded(1));
    }

    private static double largestZ(List<Calibration.Replication> replications, Function<Design, List<Move>> movesOf) {
        Variates random = Variates.seeded(2);
        Calibration calibration = new Calibration();
        for (Calibration.Replication replication : replications) {
            Design design = replication.design();
            Augmented chain = Augmented.of(design, replication.truth().clone());
            List<Move> moves = movesOf.apply(design);
            moves.forEach(Move::endWarmup);
            for (int i = 0; i < REPEATS; i++) {
                new LatentMove(design, false).apply(chain, random);
                moves.forEach(move -> move.apply(chain, random));
            }
            calibration.add(
                    Calibration.statistics(design, replication.truth(), values(design, replication.truth())),
                    Calibration.statistics(design, chain.state(), values(design, chain.state())));
        }
        return calibration.largestZ();
    }

    /** The state, and how large each effect and its mean are against their prior, which single values hardly show. */
    private static double[] values(Design design, double[] state) {
        DoubleStream.Builder sizes = DoubleStream.builder();
        for (IndependentEffect effect : design.blocks(IndependentEffect.class)) {
            double[] z = IntStream.range(0, effect.size())
                    .mapToDouble(i -> state[effect.offset() + i] / effect.sds().at(state, i))
                    .toArray();
            sizes.add(Vectors.dot(z, z) / z.length).add(Vectors.mean(z) * Vectors.mean(z) * z.length);
        }
        for (CorrelatedEffect effect : design.blocks(CorrelatedEffect.class)) {
            int d = effect.objects() - 1;
            DMatrixRMaj all = DMatrixRMaj.wrap(
                    effect.judges(),
                    d + 1,
                    Arrays.copyOfRange(state, effect.offset(), effect.offset() + effect.size()));
            DMatrixRMaj products = Symmetric.sandwich(
                    CommonOps_DDRM.extract(all, 0, effect.judges(), 0, d),
                    effect.covariance().precision(state));
            sizes.add(CommonOps_DDRM.trace(products) / d / effect.judges())
                    .add(CommonOps_DDRM.elementSum(products) / d / effect.judges());
        }
        return DoubleStream.concat(Arrays.stream(state), sizes.build()).toArray();
    }

    private static Stream<Move> bare(Stream<Move> moves) {
        return moves.flatMap(move -> move instanceof Periodic periodic ? bare(periodic.moves()) : Stream.of(move));
    }

    private static List<Move> crossed(Design design, int steps) {
        return List.of(
                new CrossedMove(design.rows(), Channels.of(design).lead().blocks(IndependentEffect.class), steps));
    }
}
