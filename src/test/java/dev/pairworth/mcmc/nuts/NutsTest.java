package dev.pairworth.mcmc.nuts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.density.Hessians;
import dev.pairworth.density.LogDensity;
import dev.pairworth.density.Metric;
import dev.pairworth.design.Block;
import dev.pairworth.design.Design;
import dev.pairworth.design.Joint;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Transform;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Link;
import dev.pairworth.node.Designs;
import dev.pairworth.testing.Calibration;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Specimen;
import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class NutsTest {
    /** Whole runs, warm-up and all, on data drawn from the prior; see {@link Calibration}. */
    @Tag("statistical")
    @ParameterizedTest
    @CsvSource({
        "FIXED_WORTHS, CAUCHIT",
        "TOURNAMENT, PROBIT",
        "REGRESSION, LOGIT",
        "INDEPENDENT_TASTES, PROBIT",
        "DIAGONAL_TASTES, LOGIT",
        "CORRELATED_TASTES, PROBIT",
        "FACTORS, PROBIT",
        "GROUPS, LOGIT",
        "VARYING_SCALES, PROBIT",
        "ADJACENT, LOGIT",
        "RANDOM_WALK, PROBIT",
        "STUDENT_MARGINS, PROBIT",
        "TEAMS, PROBIT",
        "CLASSES, LOGIT",
        "ASPECTS, LOGIT"
    })
    void isCalibrated(Graph graph, Link link) {
        calibrate(graph, link);
    }

    @Tag("statistical")
    @TestFactory
    Stream<DynamicTest> anExampleOfANewKindIsCalibrated() throws IOException {
        return Specimen.newKinds()
                .map(example -> DynamicTest.dynamicTest(
                        example.toString(),
                        () -> calibrate(example, example.model().link())));
    }

    private static void calibrate(Specimen graph, Link link) {
        int draws = 30;
        Variates random = Variates.seeded(1);
        Calibration calibration = new Calibration();
        for (Calibration.Replication replication :
                Calibration.replicate(graph.model().withLink(link), graph.design(), 500, random)) {
            Design design = replication.design();
            Quantities quantities = new Quantities(design, Quantities.CENTRED);
            double[] before = Calibration.statistics(design, replication.truth(), quantities.at(replication.truth()));
            double[] after = new double[before.length];
            NutsKernel kernel = new NutsKernel(new LogPosterior(design), 0.8, random);
            kernel.warmUp(80, () -> {});
            for (int i = 0; i < draws; i++) {
                kernel.advance();
                double[] state = kernel.state();
                Vectors.addScaled(after, 1.0 / draws, Calibration.statistics(design, state, quantities.at(state)));
            }
            calibration.add(before, after);
        }
        assertThat(calibration.largestZ()).as("%s", graph).isLessThan(Calibration.CRITICAL_Z);
    }

    /** Data hide a prior's shape, so here the rows have no weight. */
    @Tag("statistical")
    @TestFactory
    Stream<DynamicTest> aPriorsDensityIsThatOfItsDraws() throws IOException {
        return Stream.concat(Stream.of(Graph.FIXED_WORTHS), Specimen.newKinds())
                .map(graph -> DynamicTest.dynamicTest(graph.toString(), () -> {
                    Design design = Designs.of(graph.model(), graph.data(1));
                    assertThat(priorsZ(design, design::drawPrior))
                            .as("%s", graph)
                            .isLessThan(Calibration.CRITICAL_Z);
                }));
    }

    @Test
    void drawsWithHeavierTailsThanTheDensityAreCaught() {
        Design design = Designs.of(Graph.FIXED_WORTHS.model(), Graph.FIXED_WORTHS.data(1));

        assertThat(priorsZ(
                        design,
                        random -> Arrays.stream(design.drawPrior(random))
                                .map(normal -> normal / Math.sqrt(random.gamma(2) / 2))
                                .toArray()))
                .isGreaterThan(Calibration.CRITICAL_Z);
    }

    /** A joint likelihood does not go by the rows' weights, so it has to be taken away from its block. */
    private record PriorOnly(Block block) implements Block {
        @Override
        public int offset() {
            return block.offset();
        }

        @Override
        public int size() {
            return block.size();
        }

        @Override
        public void draw(double[] state, Variates random) {
            block.draw(state, random);
        }

        @Override
        public Transform transform() {
            return block.transform();
        }

        @Override
        public DoubleUnaryOperator rescaledLogPrior(double[] state) {
            return block.rescaledLogPrior(state);
        }

        @Override
        public void rescale(double[] state, double factor) {
            block.rescale(state, factor);
        }
    }

    private static double priorsZ(Design design, Function<Variates, double[]> prior) {
        Rows rows = design.rows();
        Rows weightless = new Rows(
                rows.first(),
                rows.second(),
                rows.judge(),
                new double[rows.size()],
                rows.margin(),
                rows.start(),
                rows.source(),
                rows.rowOf(),
                rows.turned());
        Design blind = new Design(
                design.data(),
                weightless,
                design.likelihood(),
                Optional.empty(),
                design.blocks().stream()
                        .map(block -> block instanceof Joint ? new PriorOnly(block) : block)
                        .toList(),
                design.curves(),
                design.layout(),
                design.frame());
        Quantities quantities = new Quantities(design, Quantities.CENTRED);
        Function<Supplier<double[]>, double[]> mean = states -> Stream.generate(states)
                .limit(100)
                .map(state -> Calibration.statistics(design, state, quantities.at(state)))
                .reduce((sum, next) -> IntStream.range(0, sum.length)
                        .mapToDouble(k -> sum[k] + next[k])
                        .toArray())
                .orElseThrow();
        Variates random = Variates.seeded(1);
        Calibration calibration = new Calibration();
        for (int chain = 0; chain < 300; chain++) {
            NutsKernel kernel = new NutsKernel(new LogPosterior(blind), 0.9, random);
            kernel.warmUp(100, () -> {});
            calibration.add(mean.apply(() -> prior.apply(random)), mean.apply(() -> {
                kernel.advance();
                return kernel.state();
            }));
        }
        return calibration.largestZ();
    }

    /** A transition that stands still keeps any distribution. */
    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#all")
    void everyUnknownMoves(Specimen graph) {
        Design design = Designs.of(graph.model(), graph.data(1));
        NutsKernel kernel = new NutsKernel(new LogPosterior(design), 0.8, Variates.seeded(1));
        kernel.warmUp(80, () -> {});
        double[] before = kernel.state().clone();
        IntStream.range(0, 10).forEach(i -> kernel.advance());
        double[] after = kernel.state();
        // Zeros and ones are a taste that is held fixed, and a judge's class.
        assertThat(IntStream.range(0, after.length).filter(slot -> before[slot] != 0 && before[slot] != 1))
                .isNotEmpty()
                .allMatch(slot -> after[slot] != before[slot]);
    }

    /**
     * Exact draws stay exact, at a step size coarse enough for a wrong weight to show. False alarms: 2 in a million.
     */
    @ParameterizedTest
    @ValueSource(strings = {"nuts", "fixed", "split"})
    void aTransitionKeepsASkewedTarget(String kind) {
        LogDensity target = (x, gradient) -> {
            gradient[0] = 2 - Math.exp(x[0]); // the logarithm of a Gamma(2) variate
            gradient[1] = -x[1] / 9;
            return 2 * x[0] - Math.exp(x[0]) - x[1] * x[1] / 18;
        };
        Variates random = Variates.seeded(1);
        Nuts nuts = new Nuts(2, random);
        Point point = new Point(2);
        LobattoSplit split = new LobattoSplit(new double[] {0.3, -1}, 3);
        int count = 200_000;
        double gamma = 0;
        double square = 0;
        for (int i = 0; i < count; i++) {
            point.position[0] = Math.log(random.gamma(2));
            point.position[1] = 3 * random.normal();
            point.evaluate(target);
            switch (kind) {
                case "fixed" -> nuts.fixed(target, point, 0.9, 2);
                case "split" -> nuts.split(target, point, split, 1.8);
                default -> nuts.transition(target, point, 0.9, 10);
            }
            gamma += Math.exp(point.position[0]) / count;
            square += point.position[1] * point.position[1] / 9 / count;
        }
        assertThat(gamma).isCloseTo(2, within(5 * Math.sqrt(2.0 / count)));
        assertThat(square).isCloseTo(1, within(5 * Math.sqrt(2.0 / count)));
    }

    /** On a standard normal a trajectory turns back after half a turn, and a wall throws it out. */
    @ParameterizedTest
    @CsvSource({"0.5, 10, Infinity, TURNING", "0.001, 3, Infinity, REACHED_MAX_DEPTH", "0.5, 10, 1e-6, DIVERGING"})
    void aTrajectoryTellsHowItEnded(double step, int maxDepth, double wall, Nuts.Status status) {
        LogDensity target = (x, gradient) -> {
            gradient[0] = -x[0];
            return Math.abs(x[0]) < wall ? -0.5 * x[0] * x[0] : Double.NEGATIVE_INFINITY;
        };
        Point point = new Point(1);
        point.evaluate(target);
        assertThat(new Nuts(1, Variates.seeded(1))
                        .transition(target, point, step, maxDepth)
                        .status())
                .isEqualTo(status);
    }

    /** Variances are within 10% of 1, as in a large tournament. */
    @Test
    void threeSplitKicksKeepTheEnergyBetterThanSixEqualSteps() {
        int size = 20_000;
        LogDensity target = (x, gradient) -> {
            Arrays.setAll(gradient, i -> -x[i] * (i % 2 == 0 ? 0.9 : 1.1));
            return 0.5 * Vectors.dot(x, gradient);
        };
        Variates random = Variates.seeded(1);
        Nuts nuts = new Nuts(size, random);
        Point point = new Point(size);
        LobattoSplit integrator = new LobattoSplit(new double[size], 3);
        double split = 0;
        double equal = 0;
        for (int k = 0; k < 100; k++) {
            Arrays.setAll(point.position, i -> random.normal() / Math.sqrt(i % 2 == 0 ? 0.9 : 1.1));
            point.evaluate(target);
            split += nuts.split(target, point, integrator, Math.PI / 2).acceptance() / 100;
            equal += nuts.fixed(target, point, Math.PI / 12, 6).acceptance() / 100;
        }
        assertThat(split).isGreaterThan(0.9).isGreaterThan(equal);
    }

    @Test
    void aSecondWarmUpOnlyTunesTheStep() {
        NutsKernel kernel = new NutsKernel(
                new LogPosterior(Designs.of(Graph.TOURNAMENT.model(), Graph.TOURNAMENT.data(1))),
                0.8,
                Variates.seeded(1));
        AtomicInteger iterations = new AtomicInteger();
        kernel.warmUp(200, iterations::incrementAndGet);
        assertThat(iterations.getAndSet(0)).isEqualTo(200);
        kernel.aimAt(0.95);
        kernel.warmUp(200, iterations::incrementAndGet);
        assertThat(iterations.get()).isEqualTo(40);
    }

    @Test
    void theMetricMakesACorrelatedNormalRound() {
        DMatrixRMaj precision = new DMatrixRMaj(new double[][] {{100, 9.9, 0}, {9.9, 1, 0}, {0, 0, 1e-4}});
        LogDensity target = (x, gradient) -> {
            Vectors.copy(CommonOps_DDRM.mult(-1, precision, new DMatrixRMaj(x), null).data, gradient);
            return 0.5 * Vectors.dot(x, gradient);
        };
        Variates random = Variates.seeded(1);
        MetricWindow window = new MetricWindow(new int[] {0, 1, 2, 3});
        Point point = new Point(3);
        for (int i = 0; i < 200; i++) {
            Arrays.fill(point.position, 0);
            new Cholesky(3).factor(precision).step(point.position, 0, random);
            point.evaluate(target);
            window.add(point.position, point.gradient);
        }
        assertRound(window.metric(window.scales(new double[] {1, 1, 1})), target, 0.3);
        assertRound(
                Hessians.dense(target, new double[3], new double[] {1, 1, 1}).orElseThrow(), target, 1e-9);
    }

    private static void assertRound(Metric metric, LogDensity target, double tolerance) {
        LogDensity round = metric.apply(target, 3);
        Point point = new Point(3);
        double[] vector = {1, -2, 3};
        metric.unwhiten(vector);
        metric.whiten(vector);
        metric.whitenGradient(vector);
        metric.unwhitenGradient(vector);
        assertThat(vector).containsExactly(new double[] {1, -2, 3}, within(1e-9));
        for (double[] unit : CommonOps_DDRM.identity(3).get2DData()) {
            round.evaluate(unit, point.gradient);
            Vectors.scale(point.gradient, 0, 3, -1);
            assertThat(point.gradient).containsExactly(unit, within(tolerance));
        }
    }
}
