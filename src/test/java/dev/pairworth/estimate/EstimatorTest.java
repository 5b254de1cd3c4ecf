package dev.pairworth.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Grades;
import dev.pairworth.data.Message;
import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.design.likelihood.Margins;
import dev.pairworth.estimate.independent.GroupedLikelihood;
import dev.pairworth.estimate.independent.IndependentEstimator;
import dev.pairworth.estimate.independent.MarginEstimator;
import dev.pairworth.estimate.limited.LimitedEstimator;
import dev.pairworth.estimate.marginal.ClassEstimator;
import dev.pairworth.estimate.marginal.Integration;
import dev.pairworth.estimate.marginal.MarginalEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.pairwise.JudgePairwise;
import dev.pairworth.estimate.pairwise.ObjectPairs;
import dev.pairworth.estimate.pairwise.PairTable;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.optimise.Objective;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Weighting;
import dev.pairworth.testing.Graph;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("long")
class EstimatorTest {
    private static final FitOptions ONE_THREAD = FitOptions.defaults().withThreads(1);
    private static final Model INDEPENDENT = model("covariance: independent");

    @ParameterizedTest
    @EnumSource(names = {"FIXED_WORTHS", "DIAGONAL_TASTES", "CORRELATED_TASTES", "TOURNAMENT"})
    void likelihoodGradientsMatchFiniteDifferences(Graph graph) {
        for (Link link : Link.values()) {
            Design design = Designs.of(graph.model().withLink(link), graph.data(1));

            Unknowns linear = Unknowns.of(design, false);
            Unknowns factored = Unknowns.of(design, true);
            if (Unknowns.isIndependent(design)) {
                assertGradient(new GroupedLikelihood(linear, design.rows().weight()), linear);
            } else if (design.hasJudgeEffects()) {
                assertGradient(
                        new MarginalEstimator(factored, new Workers(1), unsuited -> Message.NONE)
                                .likelihood(new Integration(0, true)),
                        factored);
                assertGradient(
                        new MarginalEstimator(factored, new Workers(1), unsuited -> Message.NONE)
                                .likelihood(new Integration(0, false)),
                        factored);
                assertGradient(linear.ofParameters(new JudgePairwise(linear).likelihood(Weights.of(design))), linear);
            } else {
                assertGradient(linear.ofParameters(new ObjectPairs(linear).likelihood()), linear);
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "FACTORS | nodes: {worth: {over: object, sd: 1}, t: {over: [judge, object],"
                        + " covariance: factor, factors: 2, unique: independent}, h: {over: [judge, pair],"
                        + " sd: half-normal(1)}, v: {over: object, sd: 1}, w: {over: pair, sd: 1}, b:"
                        + " {similarity: alike}}; predictor: [worth, t, h]; threshold: [v]; noise: [w, b]",
                "ADJACENT | likelihood: {family: adjacent}; nodes: {worth: {over:"
                        + " object, sd: 1}, c: {over: judge, sd: half-normal(1)}, n: {covariates:"
                        + " [age], sd: 1}}; predictor: [worth]; threshold: [c]; noise: [n]",
                "STUDENT_MARGINS | likelihood: {family: margin, df: 3}; nodes: {worth: {over:"
                        + " object, sd: 1}, n: {covariates: [age], sd: 1}}; predictor: [worth]; noise: [n]",
                "TEAMS | nodes: {worth: {over: object, sd: 1}, n: {covariates:"
                        + " [age], sd: 1}}; predictor: [worth]; threshold: [n]"
            })
    void gradientsOfFurtherNodesMatchFiniteDifferences(Graph source, String yaml) {
        Design design = Designs.of(ModelReader.parse(yaml.replace("; ", "\n"), "model"), source.data(1));
        Unknowns linear = Unknowns.of(design, false);
        Unknowns factored = Unknowns.of(design, true);
        if (Unknowns.isIndependent(design)) {
            assertGradient(
                    design.likelihood() instanceof Margins margins
                            ? new MarginEstimator(linear, margins)
                                    .objective(design.rows().weight())
                            : new GroupedLikelihood(linear, design.rows().weight()),
                    linear);
            return;
        }
        assertGradient(
                new MarginalEstimator(factored, new Workers(1), unsuited -> Message.NONE)
                        .likelihood(new Integration(0, false)),
                factored);
        if (design.isLatentNormal()) {
            assertGradient(
                    new MarginalEstimator(factored, new Workers(1), unsuited -> Message.NONE)
                            .likelihood(new Integration(0, true)),
                    factored);
            assertGradient(linear.ofParameters(new JudgePairwise(linear).likelihood(Weights.of(design))), linear);
        }
    }

    @ParameterizedTest
    @EnumSource
    void limitedInformationGradientsMatchFiniteDifferences(Weighting weighting) {
        Unknowns unknowns =
                Unknowns.of(Designs.of(model("covariance: diagonal"), survey(INDEPENDENT, 400, 3, 1)), false);
        assertGradient(new LimitedEstimator(unknowns, weighting).discrepancy(), unknowns);
    }

    @Test
    void theGradientOfLatentClassesMatchesFiniteDifferences() {
        Design design = Designs.of(
                ModelReader.parse(
                        "nodes: {c: {classes: 3, sd: 1, thresholds: true, membership:"
                                + " [age]}, h: {covariates: [home], sd: 1}}\npredictor: [c, h]",
                        "model"),
                Graph.CLASSES.data(1));
        Unknowns unknowns = Unknowns.of(design, true);
        assertGradient(
                new ClassEstimator(unknowns, design.classes().orElseThrow(), 1, new Workers(1)).likelihood(), unknowns);
    }

    /** With two comparisons for each judge, the pairwise likelihood is the full one, computed in quite another way. */
    @ParameterizedTest
    @ValueSource(ints = {3, 6})
    void quadratureAgreesWithBivariateNormals(int objects) {
        Comparisons schedule = new Plan(Plan.numbered("o", objects), Plan.numbered("j", 100), 2, false)
                .schedule(1)
                .asDesign(Grades.of(5));
        Model model = Pairworth.preset("thurstonian");
        Design design = Designs.of(
                model,
                Pairworth.simulate(Pairworth.preset("tournament"), schedule, Map.of(), 1)
                        .data());
        Unknowns linear = Unknowns.of(design, false);
        Unknowns factored = Unknowns.of(design, true);
        Objective integrated = new MarginalEstimator(factored, new Workers(1), unsuited -> Message.NONE)
                .likelihood(new Integration(2, false));
        integrated.curvature(factored.start());
        double[] gradient = new double[linear.size()];
        assertThat(integrated.evaluate(factored.start(), gradient))
                .isCloseTo(
                        new JudgePairwise(linear).likelihood(Weights.of(design)).evaluate(linear.start(), gradient),
                        within(objects == 3 ? 1e-8 : 0.01));
    }

    /** Against a plain loop over all pairs of single comparisons, with repeats, judges and a covariate of each side. */
    @Test
    void pairsCountedByKindAreThePairsThatShareAnObject() {
        Design design = Designs.of(Pairworth.preset("judged-tournament"), Graph.TOURNAMENT.data(3));
        Unknowns unknowns = Unknowns.of(design, false);
        double[] moments = perturbed(unknowns);
        Rows rows = design.rows();
        int[] single = IntStream.range(0, rows.size())
                .flatMap(r -> IntStream.range(0, (int) rows.weight()[r]).map(copy -> r))
                .toArray();
        PairTable table = new PairTable(unknowns);
        double sum = 0;
        for (int x = 0; x < single.length; x++) {
            for (int b : Arrays.copyOf(single, x)) {
                int a = single[x];
                LinearForm covariance = LinearForm.ZERO;
                for (int i : new int[] {rows.first()[a], rows.second()[a]}) {
                    int sign = (i == rows.first()[a] ? 1 : -1)
                            * (i == rows.first()[b] ? 1 : i == rows.second()[b] ? -1 : 0);
                    covariance =
                            covariance.plus(unknowns.random().variance(i, rows.judge()[a] == rows.judge()[b]), sign);
                }
                int pair = table.number(
                        table.number(unknowns.margin(a, false, true)),
                        table.number(unknowns.margin(b, false, true)),
                        covariance);
                sum += covariance.equals(LinearForm.ZERO) ? 0 : table.logProbability(pair, moments, new double[5]);
            }
        }
        assertThat(new ObjectPairs(unknowns).likelihood().evaluate(moments, new double[moments.length]))
                .isCloseTo(sum, within(1e-8));
    }

    /** In a logit with one parameter, Firth's estimate adds half a win to each side. */
    @Test
    void firthIsFiniteForTheUnbeaten() {
        Comparisons data = Comparisons.of(List.of(Comparison.of("A", "B", 1).times(4)));
        Fit fit = Pairworth.fit(
                data, ONE_THREAD.withMethod(Method.FIRTH).withLink(Link.LOGIT).withReference("B"));
        assertThat(fit.parameter("worth[A]").estimate()).isCloseTo(Math.log(4.5 / 0.5), within(1e-4));
    }

    /** Exact expectations over all outcomes of 40 comparisons, in which the bias of ML is about 0.03. */
    @ParameterizedTest
    @EnumSource(names = {"PROBIT", "LOGIT"})
    void firthRemovesMostOfTheBiasWithTies(Link link) {
        ErrorDistribution error = link == Link.PROBIT ? ErrorDistribution.NORMAL : ErrorDistribution.LOGISTIC;
        double[] logP = {error.logCdf(-0.6 - 0.4), error.logInterval(-0.6 - 0.4, 0.6 - 0.4), error.logCdf(0.4 - 0.6)};
        double[] bias = new double[2];
        for (int losses = 0; losses <= 40; losses++) {
            for (int ties = 1; losses + ties < 40; ties++) {
                int[] counts = {losses, ties, 40 - losses - ties};
                double chance = Math.exp(CombinatoricsUtils.factorialLog(40)
                        + IntStream.range(0, 3)
                                .mapToDouble(k -> counts[k] * logP[k] - CombinatoricsUtils.factorialLog(counts[k]))
                                .sum());
                Comparisons data = Comparisons.of(IntStream.range(0, 3)
                        .filter(k -> counts[k] > 0)
                        .mapToObj(k -> Comparison.of("A", "B", k - 1).times(counts[k]))
                        .toList());
                Unknowns unknowns =
                        Unknowns.of(Designs.of(Pairworth.preset("thurstone").withLink(link), data), false);
                double[] x =
                        new IndependentEstimator(unknowns, true).fit().optimum().x();
                bias[0] += chance * (x[0] - 0.6);
                bias[1] += chance * (-x[1] - 0.4);
            }
        }
        assertThat(bias).containsExactly(new double[2], within(0.002));
    }

    /** Of 300 tests of a true model at 10%, 14 to 50 reject with probability 0.9995. */
    @Tag("statistical")
    @Test
    void theLikelihoodRatioTestAndTheFitStatisticHaveTheirSize() {
        int[] rejections = new int[3];
        for (int seed = 0; seed < 300; seed++) {
            Comparisons data = survey(INDEPENDENT, 500, 2, seed);
            Model full = Pairworth.preset("thurstonian");
            rejections[0] += Pairworth.fit(
                                            data,
                                            full,
                                            ONE_THREAD
                                                    .withMethod(Method.PAIRWISE)
                                                    .withTestAgainst(INDEPENDENT))
                                    .estimation()
                                    .statistic("lr_p_value")
                            < 0.1
                    ? 1
                    : 0;
            rejections[1] += Pairworth.fit(data, INDEPENDENT, ONE_THREAD.withMethod(Method.LIMITED))
                                    .estimation()
                                    .statistic("chi_square_p_value")
                            < 0.1
                    ? 1
                    : 0;
            rejections[2] += Pairworth.fit(
                                            data,
                                            INDEPENDENT,
                                            ONE_THREAD
                                                    .withMethod(Method.LIMITED)
                                                    .withWeighting(Weighting.FULL))
                                    .estimation()
                                    .statistic("chi_square_p_value")
                            < 0.1
                    ? 1
                    : 0;
        }
        assertThat(Arrays.stream(rejections))
                .allSatisfy(count -> assertThat(count).isBetween(14, 50));
    }

    /** An sd from 150 replicates is within 30% with probability above 0.999999. */
    @Tag("statistical")
    @ParameterizedTest
    @EnumSource(names = {"ML", "PAIRWISE", "LIMITED"})
    void theBootstrapAgreesWithTheFormulas(Method method) {
        Comparisons data = survey(INDEPENDENT, 300, 2, 1);
        FitOptions options = FitOptions.defaults().withMethod(method);
        Fit formula = Pairworth.fit(data, INDEPENDENT, options);
        Fit resampled = Pairworth.fit(data, INDEPENDENT, options.withBootstrap(150));
        assertThat(resampled.converged()).isTrue();
        formula.parameters()
                .forEach(parameter -> assertThat(
                                resampled.parameter(parameter.name()).sd())
                        .isNotEqualTo(parameter.sd())
                        .isCloseTo(parameter.sd(), withinPercentage(30)));
    }

    @Test
    void resamplingJudgesShowsWhatTheIndependentModelHides() {
        Comparisons data = Pairworth.read(Path.of("data/universities.csv"));
        FitOptions options = FitOptions.defaults().withMethod(Method.FIRTH);
        Model independent = Pairworth.preset("thurstone");
        Fit resampled = Pairworth.fit(data, independent, options.withBootstrap(200));
        assertThat(resampled.parameter("worth[St. Gallen]").sd())
                .isGreaterThan(1.3
                        * Pairworth.fit(data, independent, options)
                                .parameter("worth[St. Gallen]")
                                .sd());
        assertThat(resampled.parameters())
                .isEqualTo(Pairworth.fit(
                                data, independent, options.withBootstrap(200).withThreads(1))
                        .parameters());
    }

    private static Model model(String covariance) {
        return ModelReader.parse(
                "nodes: {worth: {over: object, sd: 3}, taste: {over: [judge, object], " + covariance
                        + "}}\npredictor: [worth, taste]",
                "m");
    }

    private static Comparisons survey(Model model, int judges, int grades, long seed) {
        Comparisons design = new Plan(List.of("A", "B", "C", "D"), Plan.numbered("j", judges), 6, false)
                .schedule(seed)
                .asDesign(Grades.of(grades));
        Map<String, Double> values = new HashMap<>(
                Map.of("worth[A]", 0.5, "worth[B]", 0.0, "worth[C]", -0.5, "worth[D]", 0.2, "taste.sd", 0.9));
        values.putAll(grades == 3 ? Map.of("threshold[1]", 0.4) : Map.of());
        return Pairworth.simulate(model, design, values, seed).data();
    }

    private static double[] perturbed(Unknowns unknowns) {
        Variates random = Variates.seeded(1);
        return Arrays.stream(unknowns.start())
                .map(value -> value + 0.1 * random.uniform())
                .toArray();
    }

    private static void assertGradient(Objective objective, Unknowns unknowns) {
        objective.curvature(unknowns.start());
        double[] x = perturbed(unknowns);
        double[] gradient = new double[x.length];
        objective.evaluate(x, gradient);
        for (int k = 0; k < x.length; k++) {
            double[] above = x.clone();
            double[] below = x.clone();
            above[k] += 1e-5;
            below[k] -= 1e-5;
            double difference =
                    (objective.evaluate(above, new double[x.length]) - objective.evaluate(below, new double[x.length]))
                            / 2e-5;
            assertThat(gradient[k])
                    .as("parameter " + k)
                    .isCloseTo(difference, within(1e-6 * (1 + Math.abs(difference))));
        }
    }
}
