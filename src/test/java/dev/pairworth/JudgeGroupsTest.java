package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.data.Ties;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeClasses;
import dev.pairworth.result.JudgeTree;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.Method;
import dev.pairworth.result.ModelComparison;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Run;
import dev.pairworth.tree.Grower;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Latent classes, trees and aspects. */
@Tag("long")
class JudgeGroupsTest {
    private static final FitOptions ML = FitOptions.defaults().withMethod(Method.ML);
    private static final List<String> OBJECTS = List.of("A", "B", "C", "D", "E");
    private static final double[][] WORTHS = {{2, 1, 0, -1, -2}, {-1.5, 1, 1.5, -1, 0}};

    @ParameterizedTest
    @EnumSource(names = {"BAYES", "ML"})
    void classesAreRecovered(Method method) {
        Comparisons data = answers(240, s -> s % 3 == 0 ? 1 : 0, 1);
        Fit fit = Pairworth.fit(
                data,
                Pairworth.preset("classes"),
                FitOptions.defaults().withMethod(method).withChains(2));
        assertThat(fit.converged()).isTrue();
        JudgeClasses found = fit.classes().orElseThrow();
        assertThat(found.classes().get(0).size().value()).isCloseTo(2.0 / 3, within(0.04));
        for (int c = 0; c < 2; c++) {
            for (int i = 0; i < OBJECTS.size(); i++) {
                Parameter worth = fit.parameter("class.worth[" + (c + 1) + "," + OBJECTS.get(i) + "]");
                assertThat(worth.estimate()).isCloseTo(WORTHS[c][i], within(4 * worth.sd()));
                assertThat(worth.sd()).isLessThan(0.25);
            }
        }
        assertThat(IntStream.range(0, 240).filter(s -> found.likeliest("j" + s) == (s % 3 == 0 ? 2 : 1)))
                .hasSizeGreaterThan(220);
        assertThat(Pairworth.report(fit)).contains("Class 2");
    }

    /** The mixture's likelihood, written out. */
    @Test
    void classesGetTastesOnlyWhereTheJudgesAreNamedAsClusters() {
        Comparisons data = answers(20, s -> s % 2, 1);
        FitOptions brief = FitOptions.defaults().withChains(1).withWarmup(10).withDraws(10);
        assertThat(Pairworth.fit(data, Pairworth.preset("classes"), brief)
                        .setup()
                        .model()
                        .predictor())
                .doesNotContain("taste");
        assertThat(Pairworth.fit(data, Pairworth.preset("classes"), brief.withClusters(List.of("judge")))
                        .setup()
                        .model()
                        .predictor())
                .contains("class", "taste");
    }

    @Test
    void emReportsTheLikelihoodOfItsEstimates() {
        Comparisons data = answers(90, s -> s % 2, 2);
        Fit fit = Pairworth.fit(data, Pairworth.preset("classes"), ML);
        double[][] joint = new double[90][2];
        for (int c = 0; c < 2; c++) {
            double size = fit.classes().orElseThrow().classes().get(c).size().value();
            for (double[] judge : joint) {
                judge[c] = size;
            }
            for (int r = 0; r < data.size(); r++) {
                Comparison answer = data.get(r);
                double lead = fit.parameter("class.worth[" + (c + 1) + "," + answer.first() + "]")
                                .estimate()
                        - fit.parameter("class.worth[" + (c + 1) + "," + answer.second() + "]")
                                .estimate();
                joint[data.judge(r)][c] /= 1 + Math.exp(-answer.outcome() * lead);
            }
        }
        assertThat(fit.estimation().statistic("log_likelihood"))
                .isCloseTo(
                        Arrays.stream(joint)
                                .mapToDouble(judge -> Math.log(judge[0] + judge[1]))
                                .sum(),
                        within(1e-6));
    }

    @Test
    void leavingOutJudgesPrefersTheTrueNumberOfClasses() {
        Comparisons data = answers(120, s -> s % 2, 3);
        FitOptions quick = FitOptions.defaults().withChains(2).withDraws(200);
        Map<String, Fit> fits = new LinkedHashMap<>();
        for (int classes : new int[] {1, 2, 4}) {
            Model model = ModelReader.parse(
                    Pairworth.presetText("classes").replace("classes: 2", "classes: " + classes), "test");
            fits.put(Integer.toString(classes), Pairworth.fit(data, model, quick));
        }
        ModelComparison comparison = Pairworth.check(fits, LeaveOut.JUDGE);
        double right = comparison.of("2").difference();
        assertThat(right).isGreaterThan(comparison.of("1").difference() + 50);
        // Needless classes fit the judges that were seen better, and must not pass for predicting others better.
        assertThat(-right).isLessThanOrEqualTo(2 * comparison.of("2").se());
        assertThat(comparison.of("4").crossValidation().effectiveParameters())
                .isGreaterThan(comparison.of("2").crossValidation().effectiveParameters());
    }

    @Test
    void theTopmodelTreeMatchesPsychotree(@TempDir Path folder) {
        JudgeTree tree = Pairworth.tree(Pairworth.read(Path.of("data/topmodel.csv"))
                .withJudges(Pairworth.readJudges(Path.of("data/topmodel-judges.csv"))));
        assertThat(tree.leaves())
                .extracting(leaf ->
                        String.join(", ", leaf.path()) + ": " + leaf.judges().size())
                .containsExactly(
                        "age <= 52, q2 = no, gender = female: 56",
                        "age <= 52, q2 = no, gender = male: 71",
                        "age <= 52, q2 = yes: 35",
                        "age > 52: 30");
        assertThat(tree.logLikelihood()).isCloseTo(-1828.6, within(0.05));
        assertThat(Pairworth.save(tree, folder)).content().contains("age &gt; 52");
        assertThat(folder.resolve("tree.json")).content().contains("p_value");
    }

    /** Of 300 studies, 15 are expected to split, with sd 3.8. */
    @Tag("statistical")
    @Test
    void withoutATrueSplitTheTreeSplitsAtItsNominalRate() {
        long splits = IntStream.range(0, 300)
                .filter(seed -> new Grower(
                                        Designs.of(Pairworth.preset("bradley-terry"), answers(80, s -> 1, seed)),
                                        List.of("age", "region", "income"),
                                        new Grower.Limits(0.05, 10, 1, seed),
                                        new Workers(1),
                                        judges -> null)
                                .grow()
                        instanceof JudgeTree.Split)
                .count();
        assertThat(splits).isBetween(4L, 27L);
    }

    @Test
    void aTreeSplitsWithMoreParametersThanJudges() {
        Variates random = Variates.seeded(1);
        List<Comparison> answers = new ArrayList<>();
        Table.Builder table = Table.builder("judges", List.of("camp"));
        for (int s = 0; s < 24; s++) {
            table.add("j" + s, s % 2 == 0 ? "up" : "down");
            for (int k = 0; k < 200; k++) {
                int i = random.below(30);
                int j = (i + 1 + random.below(29)) % 30;
                answers.add(Comparison.of("o" + i, "o" + j, (s % 2 - 0.5) * (i - j) / 10 + random.normal() > 0 ? 1 : -1)
                        .by("j" + s));
            }
        }
        JudgeTree tree = Pairworth.tree(Comparisons.of(answers).withJudges(table.build()));
        assertThat(tree.leaves()).extracting(JudgeTree.Leaf::condition).containsExactly("camp = down", "camp = up");
        assertThat(tree.leaves())
                .allSatisfy(leaf -> assertThat(leaf.fit().remarks().warnings()).isEmpty());
    }

    @Test
    void aClassSizeCannotBeSetButAFitsValuesCanBeSimulated() {
        Comparisons data = answers(60, s -> s % 2, 1);
        Model model = Pairworth.preset("classes");
        assertThatThrownBy(() -> Pairworth.simulate(model, data, Map.of("class.size[1]", 0.8), 1))
                .hasMessageContaining("follows from other parameters");
        Map<String, Double> means =
                Pairworth.fit(data, model, FitOptions.defaults().withChains(1).withDraws(100)).parameters().stream()
                        .collect(Collectors.toMap(Parameter::name, Parameter::estimate));
        // The classes are equally large, so either may come first in the fit.
        assertThat(Pairworth.simulate(model, data, means, 1).truth().get("class.size[1]"))
                .isCloseTo(Math.max(means.get("class.size[1]"), means.get("class.size[2]")), within(0.01));
    }

    /** Ten categories are too many to try every subset of. */
    @Test
    void aTreeDividesManyCategories() {
        Comparisons data = answers(200, s -> s % 2, 1);
        Table.Builder towns = Table.builder("judges", List.of("town"));
        data.judges().forEach(judge -> towns.add(judge, "t" + Integer.parseInt(judge.replaceAll("\\D", "")) % 10));

        JudgeTree tree = Pairworth.tree(
                data.withJudges(towns.build()),
                Pairworth.preset("davidson"),
                TreeOptions.defaults().withMaxDepth(1));

        assertThat(tree.leaves())
                .hasSize(2)
                .allSatisfy(leaf -> assertThat(leaf.judges().stream()
                                .map(judge -> Integer.parseInt(judge.replaceAll("\\D", "")) % 2)
                                .distinct())
                        .hasSize(1));
        assertThat(tree.toString()).contains("split by town");
    }

    @Test
    void aTreeNeedsJudgesCovariatesAndFixedWorths() {
        assertThat(Run.of("tree data/topmodel.csv").err()).contains("--judges FILE");
        String tree = "tree data/topmodel.csv --judges data/topmodel-judges.csv";
        assertThat(Run.of(tree, "--by", "aeg").err()).contains("Did you mean 'age'?");
        assertThat(Run.of(tree, "--model", "thurstonian").status()).isEqualTo(2);
        assertThat(Run.of(tree, "--by", "age", "--min-leaf", "97").out())
                .contains("192 judges", "Nothing was tested")
                .doesNotContain("split by");
    }

    @Test
    void aspectsMatchEba() {
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("data/universities.csv")),
                Pairworth.readModel(Path.of("models/aspects.yaml")),
                ML.withTies(Ties.DROP).withReference("Stockholm"));
        assertThat(Stream.of("Barcelona", "London", "Milan", "Paris", "St. Gallen", "latin")
                        .mapToDouble(
                                name -> fit.parameter("aspect[" + name + "]").estimate())
                        .toArray())
                .containsExactly(new double[] {1.5237, 5.9748, 1.2238, 2.3654, 1.8543, 0.3707}, within(1e-3));
        assertThat(fit.estimation().statistic("deviance")).isCloseTo(6.573, within(1e-3));
    }

    /** Every judge answers every pair by the worths of their class. Their covariates are noise. */
    private static Comparisons answers(int judges, IntUnaryOperator classOf, int seed) {
        Variates random = Variates.seeded(seed);
        List<Comparison> answers = new ArrayList<>();
        Table.Builder table = Table.builder("judges", List.of("age", "region", "income"));
        for (int s = 0; s < judges; s++) {
            table.add("j" + s, 20 + random.below(50), "r" + random.below(3), random.normal());
            double[] worths = WORTHS[classOf.applyAsInt(s)];
            for (int i = 0; i < worths.length; i++) {
                for (int j = 0; j < i; j++) {
                    answers.add(Comparison.of(
                                    OBJECTS.get(i),
                                    OBJECTS.get(j),
                                    random.uniform() * (1 + Math.exp(worths[j] - worths[i])) < 1 ? 1 : -1)
                            .by("j" + s));
                }
            }
        }
        return Comparisons.of(answers).withJudges(table.build());
    }
}
