package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Partition;
import dev.pairworth.data.Table;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Forecast;
import dev.pairworth.result.Method;
import dev.pairworth.result.Standing;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where judges' effects do not average out, the ranking and the predictions are those of a judge taken at random. */
@Tag("long")
class RandomJudgeTest {
    private static final FitOptions QUICK = FitOptions.defaults().withChains(2).withDraws(300);
    private static final Model BY_CAMP = ModelReader.parse("""
            likelihood: {link: logit}
            nodes:
              worth: {over: object, sd: 3}
              gap: {covariates: ["camp:object"], sd: 3}
            predictor: [worth, gap]
            """, "test");

    /** A quarter of the judges always choose A, and the rest mildly prefer B. */
    private final Comparisons camps = Pairworth.read(Path.of("src/test/resources/numbers/camps.csv"));

    @Test
    void anEmphaticClassDoesNotOutvoteAMildMajority() {
        requireAgreement(Pairworth.fit(camps, Pairworth.preset("classes"), QUICK));
    }

    @Test
    void norDoesAnEmphaticCampThatACovariateMarks() {
        Fit fit = Pairworth.fit(withCamps(), BY_CAMP, QUICK);
        requireAgreement(fit);
        // The level that the coefficients share is the prior's alone, with sd 3 / sqrt(5), and is no part of their
        // intervals.
        assertThat(fit.parameter("gap[camp:object=C]").sd()).isLessThan(0.6);
        Forecast forecast = Pairworth.predict(
                fit, List.of(Matchup.of("B", "A"), Matchup.of("B", "A").with("camp", 1)));
        assertThat(forecast.predictions().get(0).matchup().covariates()).isEmpty();
        assertThat(forecast.predictions().get(1).first().value()).isLessThan(0.02);
        assertThat(forecast.remarks().notices()).singleElement().asString().contains("a judge taken at random");
    }

    /** A wins nearly always on clay, and 30 in 100 on grass, where four in five games are played. */
    @ParameterizedTest
    @CsvSource({"BAYES", "ML"})
    void norDoesARareKindOfComparison(Method method) {
        List<Comparison> games = new ArrayList<>();
        for (String rival : List.of("B", "C")) {
            games.add(Comparison.of("A", rival, 1).with("surface", "clay").times(999));
            games.add(Comparison.of("A", rival, -1).with("surface", "clay"));
            games.add(Comparison.of("A", rival, 1).with("surface", "grass").times(1200));
            games.add(Comparison.of("A", rival, -1).with("surface", "grass").times(2800));
        }
        Model model = ModelReader.parse(BY_CAMP.toYaml().replace("camp", "surface"), "test");
        Fit fit = Pairworth.fit(
                Comparisons.of(games),
                model,
                method == Method.ML ? FitOptions.defaults().withMethod(method) : QUICK);
        double share = 2199 / 5000.0;

        assertThat(fit.remarks().warnings()).noneMatch(text -> text.contains("singular"));
        assertThat(fit.ranking().get(2).object()).isEqualTo("A");
        assertThat(fit.standing("A").worth().estimate()
                        - fit.standing("B").worth().estimate())
                .isCloseTo(Math.log(share / (1 - share)), within(0.01));
        Forecast forecast = Pairworth.predict(
                fit, List.of(Matchup.of("A", "B"), Matchup.of("A", "B").with("surface", "grass")));
        assertThat(forecast.predictions().get(0).first().value()).isCloseTo(share, within(0.003));
        assertThat(forecast.predictions().get(0).matchup().covariates()).isEmpty();
        assertThat(forecast.predictions().get(1).first().value()).isCloseTo(0.3, within(0.003));
        assertThat(forecast.remarks().notices()).singleElement().asString().contains("a comparison taken at random");
    }

    /** One judge of four likes A, and gave most of the answers, nearly all on grass. */
    @Test
    void judgesCountEquallyWhetherOrNotTheKindOfComparisonIsGiven() {
        List<Comparison> games = new ArrayList<>();
        Table.Builder judges = Table.builder("judges", List.of("camp"));
        for (int s = 0; s < 4; s++) {
            judges.add("j" + s, s == 0 ? 1 : 0);
            for (String surface : List.of("clay", "grass", "")) {
                int each = s == 0 && surface.equals("grass") ? 100 : 1;
                games.add(Comparison.of("A", "B", 1)
                        .by("j" + s)
                        .with("surface", surface)
                        .times(each * (s == 0 ? 9 : 2)));
                games.add(Comparison.of("A", "B", -1)
                        .by("j" + s)
                        .with("surface", surface)
                        .times(each * (s == 0 ? 1 : 8)));
            }
        }
        Model model = ModelReader.parse(
                "{nodes: {worth: {over: object, sd: 3}, gap: {covariates:"
                        + " ['camp:object', 'surface:object'], sd: 3}}, predictor: [worth, gap]}",
                "test");
        Fit fit = Pairworth.fit(
                Comparisons.of(games).withJudges(judges.build()),
                model,
                FitOptions.defaults().withMethod(Method.ML));

        Forecast forecast = Pairworth.predict(
                fit, List.of(Matchup.of("A", "B"), Matchup.of("A", "B").with("surface", "grass")));

        assertThat(fit.ranking().get(0).object()).isEqualTo("B");
        assertThat(forecast.predictions())
                .allSatisfy(each -> assertThat(each.first().value()).isCloseTo((0.9 + 3 * 0.2) / 4, within(1e-4)));
        assertThat(forecast.remarks().notices()).hasSize(2).allMatch(text -> text.contains("taken at random"));
    }

    /** In a round robin by every judge, the worths of one judge for all are those of plain Bradley-Terry. */
    @Test
    void theWorthsAreThoseThatGiveEachObjectItsScore() {
        FitOptions ml = FitOptions.defaults().withMethod(Method.ML);
        Fit mixed = Pairworth.fit(camps, Pairworth.preset("classes"), ml);
        for (Standing pooled :
                Pairworth.fit(camps, Pairworth.preset("bradley-terry"), ml).ranking()) {
            assertThat(mixed.standing(pooled.object()).worth().estimate())
                    .isCloseTo(pooled.worth().estimate(), within(1e-3));
        }
    }

    @Test
    void classesThatAgreeKeepTheirWorthsAmongManyObjects() {
        List<String> objects = Plan.numbered("o", 60);
        Map<String, Double> values = new HashMap<>();
        for (int i = 0; i < objects.size(); i++) {
            values.put("class.worth[1," + objects.get(i) + "]", i / 3.0);
            values.put("class.worth[2," + objects.get(i) + "]", i / 3.0 + 5);
        }
        Comparisons design = new Plan(objects, Plan.numbered("j", 4), 50, false).schedule(1);
        Map<String, Double> truth = Pairworth.simulate(Pairworth.preset("classes"), design, values, 1)
                .truth();
        for (int i = 0; i < objects.size(); i++) {
            assertThat(truth.get("worth[" + objects.get(i) + "]")).isCloseTo((i - 29.5) / 3, within(1e-5));
        }
    }

    @Test
    void worthsThatASimulationIsGivenAreTheOnesThatItReports() {
        Map<String, Double> values =
                Map.of("worth[A]", 0.6, "worth[B]", 0.3, "worth[C]", 0.0, "worth[D]", -0.3, "worth[E]", -0.6);
        Map<String, Double> truth =
                Pairworth.simulate(BY_CAMP, withCamps(), values, 1).truth();
        values.forEach((name, value) -> assertThat(truth.get(name)).isCloseTo(value, within(1e-6)));
    }

    /** The classes' factors are centred, so their mean must go into the reported thresholds. */
    @ParameterizedTest
    @CsvSource({"cumulative, 3", "cumulative, 6", "adjacent, 3", "adjacent, 6", "adjacent, 7"})
    void whatIsReportedOfClassesThresholdsDescribesTheSameModel(String family, int grades) {
        Model model = ModelReader.parse(
                "likelihood: {family: " + family
                        + "}\nnodes: {class: {classes: 2, sd: 1, thresholds: true}}\npredictor: [class]",
                "test");
        Design design = Designs.of(
                model,
                new Plan(Plan.numbered("o", 3), Plan.numbered("j", 2), 3, false)
                        .schedule(1)
                        .asDesign(Grades.of(grades)));
        double[] state = design.drawPrior(Variates.seeded(1));
        Quantities quantities = new Quantities(design, Quantities.CENTRED);
        double[] reported = quantities.at(state);
        double[] rebuilt = state.clone();
        design.blocks()
                .forEach(block -> block.reported()
                        .forEach((name, slot) ->
                                rebuilt[slot] = reported[quantities.names().indexOf(name)]));

        Function<double[], double[]> chances = values -> design.likelihood()
                .chances(
                        values,
                        Predictors.of(design).set(design.effects(), values).at(0, new double[Channel.COUNT]),
                        new double[design.likelihood().outcomes()]);
        assertThat(chances.apply(rebuilt)).containsExactly(chances.apply(state), within(1e-9));
    }

    /** Six in ten put B just above A, and the others put it last. */
    @Test
    void aMajorityAgainstTheRankingIsPointedOut() {
        List<Comparison> answers = new ArrayList<>();
        for (int s = 0; s < 50; s++) {
            String order = s % 5 < 3 ? "BACD" : "ACDB";
            for (int i = 0; i < 4; i++) {
                for (int j = i + 1; j < 4; j++) {
                    answers.add(Comparison.of(order.substring(i, i + 1), order.substring(j, j + 1), 1)
                            .by("j" + s));
                }
            }
        }
        Fit fit = Pairworth.fit(Comparisons.of(answers), Pairworth.preset("classes"), QUICK);
        assertThat(fit.remarks().notices()).anyMatch(text -> text.contains("'A' is ranked above 'B'"));
    }

    private static void requireAgreement(Fit fit) {
        assertThat(fit.ranking().get(0).object()).isEqualTo("B");
        assertThat(Pairworth.predict(fit, "B", "A").first().value()).isCloseTo(0.61, within(0.02));
        for (int i = 1; i < fit.ranking().size(); i++) {
            for (int j = 0; j < i; j++) {
                assertThat(Pairworth.predict(
                                        fit,
                                        fit.ranking().get(j).object(),
                                        fit.ranking().get(i).object())
                                .first()
                                .value())
                        .isGreaterThan(0.49);
            }
        }
    }

    private Comparisons withCamps() {
        double[] lossesOfA = Partition.ofJudges(camps)
                .sums(r -> (camps.outcome(r) > 0 ? camps.second(r) : camps.first(r)) == 0 ? 1 : 0);
        Table.Builder table = Table.builder("judges", List.of("camp"));
        IntStream.range(0, lossesOfA.length)
                .forEach(s -> table.add(camps.judges().get(s), lossesOfA[s] == 0 ? 1 : 0));
        return camps.withJudges(table.build());
    }
}
