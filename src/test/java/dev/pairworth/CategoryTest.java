package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.design.CategoryWorths;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Categories;
import dev.pairworth.model.Model;
import dev.pairworth.model.Node;
import dev.pairworth.model.Prior;
import dev.pairworth.model.Sd;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Prediction;
import dev.pairworth.result.Standing;
import dev.pairworth.testing.FiniteDifferences;
import dev.pairworth.testing.Run;
import dev.pairworth.testing.Votes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class CategoryTest {
    private static final FitOptions BY = FitOptions.defaults()
            .withCategories(List.of("topic"))
            .withChains(2)
            .withWarmup(200)
            .withDraws(400);

    @TempDir
    Path folder;

    /** Three large categories of which two are alike, and a thin one that is like those two. */
    private static Comparisons votes(double[][] worths) {
        SplittableRandom random = new SplittableRandom(1);
        List<Comparison> votes = new ArrayList<>();
        int[] sizes = {3000, 3000, 3000, 150};
        for (int k = 0; k < sizes.length; k++) {
            for (int v = 0; v < sizes[k]; v++) {
                int a = random.nextInt(20);
                int b = (a + 1 + random.nextInt(19)) % 20;
                votes.add(Comparison.of(
                                "o" + (10 + a),
                                "o" + (10 + b),
                                worths[k][a] - worths[k][b] + random.nextGaussian() > 0 ? 1 : -1)
                        .with("topic", "t" + k));
            }
        }
        return Comparisons.of(votes);
    }

    private static double[][] worths() {
        double[] one = IntStream.range(0, 20)
                .mapToDouble(i -> Math.cos(i * Math.PI / 10))
                .toArray();
        double[] other = IntStream.range(0, 20)
                .mapToDouble(i -> Math.sin(i * Math.PI / 10))
                .toArray();
        return new double[][] {one, one, other, one};
    }

    @Test
    void aThinCategoryBorrowsFromThoseThatItIsLike() {
        double[][] truth = worths();
        Comparisons data = votes(truth);
        Fit fit = Pairworth.fit(data, BY);
        for (int k = 0; k < 4; k++) {
            for (Standing standing : fit.categories().get(k).ranking()) {
                assertThat(standing.worth().estimate())
                        .isCloseTo(
                                truth[k][data.indexOf(standing.object())],
                                within(4.5 * standing.worth().sd()));
            }
        }
        assertThat(fit.categories().get(0).correlations().get("t1").lower()).isGreaterThan(0.95);
        assertThat(fit.categories().get(0).correlations().get("t2").value()).isCloseTo(0, within(0.12));
        assertThat(fit.categories().get(2).departures().get("o17").lower()).isPositive();
        Fit alone = Pairworth.fit(Comparisons.of(IntStream.range(0, data.size())
                .mapToObj(data::get)
                .filter(vote -> vote.covariates().get("topic").equals("t3"))
                .toList()));
        ToDoubleFunction<List<Standing>> error = ranking -> ranking.stream()
                .mapToDouble(standing ->
                        Math.pow(standing.worth().estimate() - truth[3][data.indexOf(standing.object())], 2))
                .sum();
        assertThat(error.applyAsDouble(fit.categories().get(3).ranking()))
                .isLessThan(0.5 * Math.min(error.applyAsDouble(alone.ranking()), error.applyAsDouble(fit.ranking())));

        assertThat(Pairworth.predict(fit, Matchup.of("o10", "o15").with("topic", "T0"))
                        .first()
                        .value())
                .isCloseTo(Normal.cdf(1), within(0.05));
        assertThat(Pairworth.predict(fit, Matchup.of("o10", "o15").with("topic", "t2"))
                        .pBetter())
                .isZero();
        assertThatThrownBy(() -> Pairworth.predict(fit, Matchup.of("o10", "o15").with("topic", "t9")))
                .hasMessageContaining("'t9'");
        Pairworth.save(fit, folder);
        assertThat(Pairworth.load(folder).categories()).isEqualTo(fit.categories());
    }

    @Test
    void aNoisierCategoryHasNoSpecialists() {
        double[] one = worths()[0];
        double[] halved = Arrays.stream(one).map(worth -> worth / 2).toArray();
        Fit fit = Pairworth.fit(votes(new double[][] {one, halved, one, one}), BY);
        // Of 80 intervals at 95%, up to 4 would miss by chance without any shrinking.
        assertThat(fit.categories().stream()
                        .mapToInt(category -> category.departures().size())
                        .sum())
                .isLessThanOrEqualTo(4);
    }

    /** The specialist has the highest mean worth, and wins the fewest comparisons. */
    @Test
    void theOverallRankingIsByChancesAndAgreesWithPredictions() {
        List<Comparison> votes = new ArrayList<>();
        for (String rival : List.of("B", "C")) {
            votes.addAll(List.of(
                    Comparison.of("A", rival, 1).times(298).with("topic", "own"),
                    Comparison.of("A", rival, -1).times(2).with("topic", "own"),
                    Comparison.of("A", rival, 1).times(140).with("topic", "rest"),
                    Comparison.of("A", rival, -1).times(560).with("topic", "rest")));
        }
        Fit fit = Pairworth.fit(Comparisons.of(votes), BY);
        assertThat(fit.standing("A").rank()).isEqualTo(3);
        Prediction meeting = Pairworth.predict(fit, "A", "B");
        assertThat(meeting.first().value()).isCloseTo(0.438, within(0.01));
        assertThat(Normal.cdf(fit.standing("A").worth().estimate()
                        - fit.standing("B").worth().estimate()))
                .isCloseTo(0.438, within(0.01));
        assertThat(meeting.pBetter())
                .isLessThan(0.01)
                .isGreaterThanOrEqualTo(fit.standing("A").pBest());
    }

    /**
     * With two objects and equal worths the model is saturated, so it must give each category's shares of the five
     * grades.
     */
    @Test
    void eachCategoryUsesTheGradesInItsOwnWay() {
        Map<String, int[]> counts = Map.of("mild", new int[] {4000, 2800, 200}, "bold", new int[] {4000, 500, 2500});
        List<Comparison> votes = new ArrayList<>();
        counts.forEach((topic, own) -> IntStream.rangeClosed(-2, 2)
                .forEach(grade -> votes.add(Comparison.of("A", "B", grade)
                        .times(own[Math.abs(grade)])
                        .with("topic", topic))));
        Fit fit = Pairworth.fit(Comparisons.of(votes), BY);
        Comparisons again = Pairworth.simulate(
                        fit.setup().model(),
                        fit.setup().data(),
                        fit.parameters().stream().collect(Collectors.toMap(Parameter::name, Parameter::estimate)),
                        1)
                .data();
        counts.forEach((topic, own) -> Pairworth.predict(
                        fit, Matchup.of("A", "B").with("topic", topic))
                .grades()
                .forEach((grade, chance) -> {
                    assertThat(chance.value()).isCloseTo(own[Math.abs(grade)] / 1e4, within(0.005));
                    assertThat(IntStream.range(0, again.size())
                                            .mapToObj(again::get)
                                            .filter(vote -> vote.outcome() == grade
                                                    && vote.covariates().containsValue(topic))
                                            .mapToDouble(Comparison::count)
                                            .sum()
                                    / 1e4)
                            .isCloseTo(chance.value(), within(0.06));
                }));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 5, 6, 7})
    void theGradientHoldsForAnyGrades(int grades) {
        Comparisons pairs = Comparisons.of(new Votes(4, 60, 3, 0, 0, 0, 0)
                .draw(1).stream()
                        .map(vote -> vote.with("topic", vote.covariates().get("prompt")))
                        .toList());
        Model plain = model(Categories.Structure.UNSTRUCTURED);
        Comparisons data = Pairworth.simulate(
                        plain, pairs.asDesign(Grades.of(grades)), Map.of("spread", 0.5, "topic.sd", 0.2), 2)
                .data();
        // Errors that vary take the pass that goes row by row.
        for (Model model : List.of(
                plain,
                plain.toBuilder()
                        .node(new Node.GroupEffect("n", List.of("region"), Sd.of(0.3)))
                        .noise("n")
                        .build())) {
            LogPosterior posterior = new LogPosterior(Designs.of(model, data));
            double[] point = posterior.start(Variates.seeded(1));
            double[] gradient = new double[point.length];
            posterior.evaluate(point, gradient);
            for (int i = 0; i < point.length; i++) {

                assertThat(FiniteDifferences.derivative(posterior, point, i))
                        .isCloseTo(gradient[i], within(1e-5 * (1 + Math.abs(gradient[i]))));
            }
        }
    }

    /** The larger categories come first in the contrasts, which must not show in the prior. */
    @ParameterizedTest
    @EnumSource
    void thePriorTreatsAllCategoriesAlike(Categories.Structure structure) {
        Design design = Designs.of(model(structure), votes(worths()));
        CategoryWorths effect = CategoryWorths.all(design).get(0);
        Variates random = Variates.seeded(1);
        double[] wider = new double[3];
        int count = 10_000;
        for (int d = 0; d < count; d++) {
            double[] state = design.drawPrior(random);
            IntBinaryOperator at = (k, object) -> effect.offset() + 20 * k + object;
            double first = Math.abs(state[at.applyAsInt(0, 0)] - state[at.applyAsInt(1, 0)]);
            wider[0] += Math.abs(state[at.applyAsInt(2, 0)] - state[at.applyAsInt(3, 0)]) > first ? 1 : 0;
            wider[1] += Math.abs(state[at.applyAsInt(0, 0)] - state[at.applyAsInt(2, 0)]) > first ? 1 : 0;
            wider[2] += Math.abs(state[at.applyAsInt(1, 0)] - state[at.applyAsInt(3, 0)]) > first ? 1 : 0;
        }
        assertThat(wider)
                .containsExactly(
                        new double[] {count / 2.0, count / 2.0, count / 2.0}, within(4.5 * Math.sqrt(count / 4.0)));
    }

    private static Model model(Categories.Structure structure) {
        return Pairworth.preset("tournament")
                .with(new Categories(
                        "topic",
                        "topic",
                        structure,
                        structure == Categories.Structure.FACTOR ? 2 : 0,
                        Prior.halfNormal(1),
                        true));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            data/simulated/arena.csv --by topik             | Did you mean 'topic'?
            data/simulated/arena.csv --by rater             | --cluster judge
            data/simulated/arena.csv --by date              | at most 50 categories
            data/simulated/arena.csv --by topic --method ml | takes a posterior
            """)
    void aWrongColumnIsExplained(String arguments, String message) {
        Run run = Run.of("fit " + arguments);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    @ParameterizedTest
    @ValueSource(strings = {"about 1", "#DIV/0!", "22"})
    void aMistypedCellDoesNotCostItsCriterion(String cell) throws IOException {
        Path file = Files.writeString(
                folder.resolve("wide.csv"),
                "item1,item2,visits,taste,price,look\nOak,Elm,0,2,-1,1\nElm,Fir,1,-1,0," + cell
                        + "\nFir,Oak,2,-2,1,-1\nOak,Fir,1,1,1,0\nElm,Oak,9,0,2,-2\n");
        assertThatThrownBy(() -> Pairworth.read(file)).hasMessageContainingAll("line 3", "'look'", cell, "--skip");
        assertThat(Run.of("read", file, "--skip", cell).out()).contains("14 comparisons");
        assertThat(Run.of("read --by taste,price", file).out()).contains("10 comparisons");
    }

    @Test
    void aWideFileGivesAComparisonForEachCriterionAndAnEffectForEachRow() throws IOException {
        Path file = Files.writeString(
                folder.resolve("wide.csv"),
                "item1,item2,age,taste,price,look\nOak,Elm,31,2,-1,\nElm,Fir,40,-1,0,1\nFir,Oak,22,-2,1,-1\n");
        Comparisons data = Pairworth.read(file);
        assertThat(IntStream.range(0, data.size())
                        .mapToObj(data::get)
                        .map(each ->
                                each.covariates().get("row") + each.covariates().get("criterion") + each.outcome()))
                .containsExactly(
                        "2taste2", "2price-1", "3taste-1", "3price0", "3look1", "4taste-2", "4price1", "4look-1");
        assertThat(data.reading().layout()).endsWith("Line 2 means that Oak beat Elm in 'taste'.");
        assertThat(data.reading().notices())
                .singleElement()
                .asString()
                .contains("--levels 2,1,0,-1,-2", "would mean that Elm beat Oak");
        Map<String, String> json = Run.of(
                        "fit --by price,taste --levels 2,1,0,-1,-2 --draws 20 --warmup 20 --json", file)
                .json();
        assertThat(json)
                .containsEntry("/data/comparisons", "6")
                .containsEntry("/categories/1/category", "taste")
                .doesNotContainKey("/categories/2/category");
        assertThat(json.get("/model/yaml")).contains("row: {over: [pair, row]");
        assertThat(json.get("/data/layout")).contains("Oak beat Elm in 'price'");
    }

    @Test
    void namedColumnsOfVerdictsAreCriteriaAlsoBesideAWinner() throws IOException {
        Path file = Files.writeString(
                folder.resolve("wide.csv"),
                "model_a,model_b,winner,style,topic\nOak,Elm,model_a,tie,x\nElm,Fir,model_b,model_a,y\n");
        assertThat(Pairworth.read(file).total()).isEqualTo(2);
        assertThat(Pairworth.read(file, ReadOptions.defaults().withCategories(List.of("style", "topic")))
                        .total())
                .isEqualTo(2);
        assertThat(Pairworth.read(file, ReadOptions.defaults().withCategories(List.of("winner", "style")))
                        .total())
                .isEqualTo(4);
    }
}
