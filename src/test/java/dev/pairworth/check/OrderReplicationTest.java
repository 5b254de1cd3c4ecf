package dev.pairworth.check;

import static dev.pairworth.result.Checks.Feature.FIRST_AND_LAST;
import static dev.pairworth.result.Checks.Feature.JUDGES_CONSISTENCY;
import static dev.pairworth.result.Checks.Feature.ORDERINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Observation;
import dev.pairworth.design.Design;
import dev.pairworth.design.Orders;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Checks;
import dev.pairworth.result.Fit;
import dev.pairworth.simulate.Simulator;
import dev.pairworth.store.States;
import dev.pairworth.testing.Ranked;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The predictive checks of rankings and choices, and their report. */
@Tag("long")
class OrderReplicationTest {
    private static final Workers ONE = new Workers(1);
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(2).withWarmup(200).withDraws(250).withClusters(List.of());

    private static Design design(List<Observation> all) {
        return Designs.of(Pairworth.preset("plackett-luce"), Comparisons.ofObservations(all));
    }

    private static OrderTables tables(Design design) {
        Orders orders = design.orders().orElseThrow();
        return new OrderTables(
                design.data(),
                Arrays.stream(orders.orderOf()).mapToObj(orders.all()::get).toList(),
                OrderSample.of(design).counts());
    }

    private static List<Checks.Feature> failures(Checks checks) {
        return checks.predictive().stream()
                .filter(Checks.Predictive::fails)
                .map(Checks.Predictive::feature)
                .toList();
    }

    @Test
    void tablesCountWholeObservations() {
        OrderTables tables = tables(design(List.of(
                Observation.ranking("C", "A", "B").times(2).by("x"),
                Observation.ofPlaces(List.of(List.of("A"), List.of("B", "C"))).by("x"))));
        OrderTables.Counts counts = tables.observed();
        assertThat(counts.extremes()).containsExactly(1, 0, 0, 2.5, 2, 0.5);
        assertThat(counts.pairs()).containsExactly(3, 0, 0, 1, 0, 2, 0, 1, 2);
        // A has the scores 0, 0, 1; B has -1, -1, -0.5; and C has 1, 1, -0.5.
        assertThat(tables.consistency(counts)).isCloseTo((0 + 4 + 0) / (2 * 5.5), within(1e-12));
    }

    @Test
    void everyOrderingHasACellOfItsOwn() {
        List<String> names = List.of("A", "B", "C", "D");
        List<Observation> all = new ArrayList<>();
        for (String best : names) {
            names.stream()
                    .filter(worst -> !worst.equals(best))
                    .forEach(worst -> all.add(Observation.ofPlaces(List.of(
                            List.of(best),
                            names.stream()
                                    .filter(name -> !name.equals(best) && !name.equals(worst))
                                    .toList(),
                            List.of(worst)))));
        }
        assertThat(tables(design(all)).observed().orderings()).hasSize(12).containsOnly(1);
    }

    /** At the true state nothing is fitted, so the p-values are uniform, and a fit only draws them towards a half. */
    @Test
    void underTheTruthThePValuesAreUniform() {
        Model model = Pairworth.preset("plackett-luce");
        Comparisons schedule =
                new Plan(Plan.numbered("o", 4), Plan.numbered("j", 10), 3, false).schedule(List.of(1, 2, 1), 1);
        Map<String, Double> values = Map.of("worth[o1]", 1.0, "worth[o2]", 0.3, "worth[o3]", 0.0, "worth[o4]", -0.8);
        int runs = 100;
        double[][] ps = new double[4][runs];
        for (int seed = 0; seed < runs; seed++) {
            Design design = Designs.of(
                    model, Pairworth.simulate(model, schedule, values, seed).data());
            States truth =
                    States.ofDraws(List.of(States.narrow(new Simulator(design).state(values, Variates.seeded(1)))));
            List<Checks.Predictive> checks = new OrderReplication(
                            design,
                            design.orders().orElseThrow(),
                            OrderSample.of(design),
                            truth,
                            true,
                            1000L * seed,
                            ONE)
                    .predictive();
            for (int k = 0; k < ps.length; k++) {
                ps[k][seed] = checks.get(k).pAbove();
            }
        }
        for (double[] own : ps) {
            assertThat(Vectors.mean(own)).isCloseTo(0.5, within(4 * Math.sqrt(1.0 / 12 / runs)));
            // Five or more of 100, at a rate of 1%, have a chance of 0.3%.
            assertThat(Arrays.stream(own)
                            .filter(p -> Math.min(p, 1 - p) < Checks.RARE / 2)
                            .count())
                    .isLessThan(5);
        }
    }

    @Test
    void firstAndLastPlacesTellPlackettLuceFromItsReverse() {
        for (int direction : new int[] {1, -1}) {
            Variates random = Variates.seeded(1);
            List<Observation> all = new ArrayList<>();
            for (int o = 0; o < 600; o++) {
                double[] utilities = IntStream.range(0, 6)
                        .mapToDouble(i -> 0.5 * i - direction * Math.log(random.exponential()))
                        .toArray();
                all.add(Observation.ranking(IntStream.range(0, 6)
                        .boxed()
                        .sorted(Comparator.comparingDouble(i -> -utilities[i]))
                        .map(i -> "o" + i)
                        .toArray(String[]::new)));
            }
            Checks checks = Pairworth.check(
                    Pairworth.fit(Comparisons.ofObservations(all), Pairworth.preset("plackett-luce"), SHORT));
            if (direction > 0) {
                assertThat(failures(checks)).isEmpty();
            } else {
                assertThat(failures(checks)).contains(FIRST_AND_LAST);
                assertThat(checks.remarks().warnings())
                        .anyMatch(text -> text.contains("came") && text.contains("--link probit"));
            }
        }
    }

    @Test
    void plackettLuceMissesTheOrderingsOfPoliticalGoals() throws IOException {
        List<Observation> all = Files.readAllLines(Path.of("data/political-goals.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .map(cells -> Observation.ranking(Arrays.copyOf(cells, 4)).times(Double.parseDouble(cells[4])))
                .toList();
        assertThat(failures(Pairworth.check(
                        Pairworth.fit(Comparisons.ofObservations(all), Pairworth.preset("plackett-luce"), SHORT))))
                .contains(ORDERINGS);
    }

    @Test
    void theRiceSurveyNeedsTastes(@TempDir Path folder) throws IOException {
        Comparisons rice = Pairworth.read(Path.of("data/rice.csv"));
        Checks plain = Pairworth.check(Pairworth.fit(rice, Pairworth.preset("maxdiff"), SHORT));
        assertThat(failures(plain)).contains(JUDGES_CONSISTENCY);
        assertThat(plain.remarks().warnings()).anyMatch(text -> text.contains("--cluster judge"));
        assertThat(plain.m2()).isEmpty();
        assertThat(plain.transitivity()).isEmpty();
        assertThat(plain.judges()).isNotEmpty().allMatch(judge -> judge.comparisons() == 7);
        assertThat(Pairworth.json(plain)).contains("\"leave_out\": \"comparison\"", "\"circular_triads\": null");

        Pairworth.save(
                Pairworth.fit(rice, Pairworth.readModel(Path.of("models/hierarchical-maxdiff.yaml")), SHORT), folder);
        assertThat(Files.readString(folder.resolve("report.html")))
                .contains("630 observations", "Predicting a judge", "Consistency of judges")
                .doesNotContain("TOO HIGH", "TOO LOW", "1,890", "Circles", "Infit and outfit");
    }

    @Test
    void aJudgeIsNotBlamedForLongerRankings() {
        List<Observation> all = new ArrayList<>();
        IntStream.range(0, 8)
                .forEach(
                        s -> all.add(Observation.ranking("A", "C", "E").times(5).by("short" + s)));
        all.add(Observation.ranking("A", "B", "C", "D", "E", "F", "G").times(5).by("long"));
        all.add(Observation.ranking("E", "C", "A").times(5).by("contrary"));
        Checks.Judge worst = Pairworth.check(
                        Pairworth.fit(Comparisons.ofObservations(all), Pairworth.preset("plackett-luce"), SHORT))
                .judges()
                .get(0);
        assertThat(worst.name()).isEqualTo("contrary");
        assertThat(worst.agreement()).isZero();
    }

    @Test
    void anObjectThatIsNeverChosenLeansOnThePrior() {
        Comparisons data = Comparisons.ofObservations(List.of(
                Observation.ofPlaces(List.of(List.of("A"), List.of("B", "C", "D")))
                        .times(20),
                Observation.ofPlaces(List.of(List.of("B"), List.of("A", "C", "D")))
                        .times(20),
                Observation.ofPlaces(List.of(List.of("C"), List.of("A", "B", "D")))
                        .times(20)));
        assertThat(Pairworth.check(Pairworth.fit(data, Pairworth.preset("plackett-luce"), SHORT))
                        .leaningOnPrior())
                .containsExactly("D");
    }

    @Test
    void carelessJudgesAreSeenInRankings() {
        for (int careless : new int[] {0, 8}) {
            Variates random = Variates.seeded(1);
            List<Observation> all = new ArrayList<>();
            for (int o = 0; o < 30 * 30; o++) {
                double care = o % 30 < careless ? 0 : 0.6;
                double[] utilities = IntStream.range(0, 8)
                        .mapToDouble(i -> care * i - Math.log(random.exponential()))
                        .toArray();
                all.add(Observation.ranking(IntStream.range(0, 8)
                                .boxed()
                                .sorted(Comparator.comparingDouble(i -> -utilities[i]))
                                .map(i -> "o" + i)
                                .toArray(String[]::new))
                        .by("j" + o % 30)
                        .with("task", o));
            }
            Fit fit = Pairworth.fit(Comparisons.ofObservations(all), Pairworth.preset("plackett-luce"), SHORT);
            assertThat(CarelessSigns.of(fit).notices()).hasSize(Integer.signum(careless));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"TEAMS", "BEST_THEN_WORST", "NESTED", "CLASSES", "CARELESS", "IN_TIME"})
    void everyKindOfModelIsCheckedAndReported(Ranked graph) {
        Fit fit = Pairworth.fit(graph.data(1), graph.model(), SHORT.withDraws(100));
        Checks checks = Pairworth.check(fit);
        assertThat(checks.crossValidation().orElseThrow().elpd()).isFinite().isNegative();
        assertThat(checks.predictive(FIRST_AND_LAST)).isPresent();
        assertThat(Pairworth.report(fit)).contains("each of the 15 observations", "Misfit of first and last places");
    }

    @Test
    void aLargeCountIsSampled() {
        OrderSample sample = OrderSample.of(design(List.of(
                Observation.ranking("A", "B", "C").times(3e6),
                Observation.ranking("C", "B", "A").times(1e6))));
        assertThat(sample.counts()[0] + sample.counts()[1]).isBetween(10_000.0, 30_000.0);
        assertThat(sample.counts()[0] / sample.counts()[1]).isCloseTo(3, within(0.2));
        assertThat(sample.notices()).singleElement().asString().contains("a sample of");
    }
}
