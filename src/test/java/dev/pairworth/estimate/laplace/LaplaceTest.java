package dev.pairworth.estimate.laplace;

import static dev.pairworth.testing.Estimates.assertStatistic;
import static dev.pairworth.testing.Estimates.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Ties;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Link;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Prediction;
import dev.pairworth.testing.Estimates;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The reference values are printed by estimate/laplace.R among the tests' resources, with lme4 1.1-31 and BradleyTerry2
 * 1.1-2.
 */
@Tag("long")
class LaplaceTest {
    private static final FitOptions LAPLACE = FitOptions.defaults().withMethod(Method.LAPLACE);
    private static final FitOptions BINARY_LOGIT = LAPLACE.withTies(Ties.DROP).withLink(Link.LOGIT);
    private static final Model TOURNAMENT = Pairworth.preset("tournament");
    private static final Model LIZARDS = Pairworth.readModel(Path.of("models/lizards.yaml"));
    private static final String SHORT = " --warmup 20 --draws 20 --chains 1 --json";

    @TempDir
    Path folder;

    @Test
    void randomWorthsMatchGlmerUnderTheLogit() {
        Fit fit = Pairworth.fit(read("hockey"), TOURNAMENT, BINARY_LOGIT);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.remarks().warnings()).noneMatch(warning -> warning.contains("Laplace"));
        assertParameter(fit, "spread", 0.621384, 0.099722, 1e-4);
        assertParameter(fit, "advantage", 0.501499, 0.074722, 1e-4);
        assertParameter(fit, "worth[Denver]", 0.955249, 0.347413, 1e-4);
        assertParameter(fit, "worth[Air Force]", -0.112605, 0.341182, 1e-4);
        assertStatistic(fit, "log_likelihood", -610.182543);
        assertStatistic(fit, "aic", 1224.365086);
    }

    /** glmer has expected information in the determinant, which differs from the observed under this link. */
    @Test
    void randomWorthsAreNearGlmerUnderTheProbit() {
        Fit fit = Pairworth.fit(read("hockey"), TOURNAMENT, LAPLACE.withTies(Ties.DROP));
        assertParameter(fit, "spread", 0.380548, 0.060230, 0.1 * 0.060230);
        assertParameter(fit, "advantage", 0.308614, 0.045500, 0.1 * 0.045500);
    }

    @Test
    void crossedEffectsMatchGlmer() {
        Fit fit = Pairworth.fit(
                read("simulated/tasting"),
                model("{nodes: {worth: {over: object, sd: 3}, taste:"
                        + " {over: [judge, object], covariance: independent},"
                        + " occasion: {over: [object, session], sd:"
                        + " half-normal(1)}}, predictor: [worth, taste, occasion]}"),
                BINARY_LOGIT.withReference("amber"));
        assertThat(fit.parameter("taste.sd").estimate()).isCloseTo(8.485355, within(2e-3));
        assertThat(fit.parameter("occasion.sd").estimate()).isCloseTo(0.520654, within(2e-4));
        assertThat(fit.parameter("worth[lager]").estimate()).isCloseTo(6.83421, within(2e-3));
        assertStatistic(fit, "log_likelihood", -240.650625);
    }

    @Test
    void correlatedTastesMatchGlmer() {
        Fit fit = Pairworth.fit(
                read("simulated/tasting"), Pairworth.preset("thurstonian"), BINARY_LOGIT.withReference("amber"));
        assertThat(fit.parameter("worth[bitter]").estimate()).isCloseTo(-9.14402, within(2e-3));
        assertThat(fit.parameter("taste.cov[bitter,lager]").estimate()).isCloseTo(49.3961, within(0.05));
        assertStatistic(fit, "log_likelihood", -239.712925);
    }

    @Test
    void normalMarginsMatchLmerInAnyUnit() throws IOException {
        Model model = model(Files.readString(Path.of("models/margins.yaml")).replace(", df: 5", ""));
        for (int unit : new int[] {1, 1000}) {
            Path file = Files.write(
                    folder.resolve("margins.csv"),
                    Files.readAllLines(Path.of("data/simulated/seasons.csv")).stream()
                            .map(line -> line.replaceAll(
                                    ",(\\d+)", ",$1" + Integer.toString(unit).substring(1)))
                            .toList());
            Fit fit = Pairworth.fit(
                    Pairworth.read(file, ReadOptions.defaults().withCovariates(model.columns())), model, LAPLACE);
            assertThat(fit.converged()).as(fit.remarks().toString()).isTrue();
            assertThat(fit.parameter("spread").estimate() / unit).isCloseTo(4.00846, within(1e-3));
            assertThat(fit.parameter("error_sd").estimate() / unit).isCloseTo(5.70931, within(1e-3));
            assertParameter(fit, "advantage", 1.405475 * unit, 0.214442 * unit, 1e-3 * unit);
            assertStatistic(
                    fit, "log_likelihood", -2295.65815 - fit.setup().data().total() * Math.log(unit));
        }
    }

    /**
     * PQL shrinks the sd, and all coefficients with it. On the scale of a whole lead, error and worths together, they
     * agree.
     */
    @Test
    void theLizardsAgreeWithPqlUpToItsShrinkage() {
        Fit fit = Pairworth.fit(lizards(Path.of("data/lizards.csv")), LIZARDS, LAPLACE);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.remarks().warnings()).anyMatch(warning -> warning.contains("2.5 for each value of 'worth'"));
        double spread = fit.parameter("spread").estimate();
        assertThat(spread).isGreaterThan(0.62961);
        double shrinkage = Math.sqrt((1 + 2 * 0.62961 * 0.62961) / (1 + 2 * spread * spread));
        Map.of(
                        "throat.PC1", new double[] {-0.053624, 0.023214},
                        "throat.PC3", new double[] {0.227599, 0.086214},
                        "head.length", new double[] {-0.843424, 0.42061},
                        "SVL", new double[] {0.105411, 0.077642})
                .forEach((name, pql) -> assertThat(
                                shrinkage * fit.parameter("beta[" + name + "]").estimate())
                        .as(name)
                        .isCloseTo(pql[0], within(pql[1] / 2)));
    }

    @Test
    void aMaximumOfTheApproximationAloneIsGlmersAndIsNotTrusted() throws IOException {
        Path measured = Files.write(
                folder.resolve("measured.csv"),
                Files.readAllLines(Path.of("data/lizards.csv")).stream()
                        .filter(line -> !line.matches(".*lizard09[69].*"))
                        .toList());
        Fit fit = Pairworth.fit(lizards(measured), LIZARDS, LAPLACE.withLink(Link.LOGIT));
        assertThat(fit.parameter("spread").estimate()).isCloseTo(26.3831, within(0.02));
        assertStatistic(fit, "log_likelihood", -35.3597356);
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings()).anyMatch(warning -> warning.contains("times as large as the error"));
    }

    /**
     * With 90 answers a judge, the approximation is close to the quadrature, also for effects on thresholds and errors
     * together.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cumulative | c: {over: judge, sd: half-normal(1)}, n: {over: judge, sd: half-normal(1)} | predictor: [worth], threshold: [c], noise: [n] | c.sd n.sd
            adjacent   | c: {over: judge, sd: half-normal(1)}, t: {over: [judge, object], covariance: independent} | predictor: [worth, t], threshold: [c] | c.sd t.sd
            cumulative | c: {over: judge, sd: half-normal(1)}, t: {over: [judge, object], covariance: factor, factors: 1} | predictor: [worth, t], threshold: [c] | c.sd
            """)
    void nearsTheFullLikelihood(String family, String nodes, String lists, String sds) {
        Model model = model("{likelihood: {family: " + family + "}, nodes: {worth: {over: object, sd: 3}, " + nodes
                + "}, " + lists + "}");
        Comparisons design = new Plan(List.of("A", "B", "C"), Plan.numbered("judge", 30), 90, false)
                .schedule(1)
                .asDesign(read("hockey").grades());
        Map<String, Double> truth = new HashMap<>(Map.of("worth[A]", 0.8, "worth[B]", 0.0, "worth[C]", -0.8));
        List.of(sds.split(" ")).forEach(sd -> truth.put(sd, 0.4));
        Comparisons data = Pairworth.simulate(model, design, truth, 1).data();
        Fit full = Pairworth.fit(data, model, Estimates.ML);
        Fit laplace = Pairworth.fit(data, model, LAPLACE);
        assertThat(laplace.converged()).as(laplace.remarks().toString()).isTrue();
        for (Parameter each : full.parameters()) {
            assertParameter(laplace, each.name(), each.estimate(), each.sd(), 0.2 * each.sd());
        }
        assertThat(laplace.estimation().statistic("log_likelihood"))
                .isCloseTo(full.estimation().statistic("log_likelihood"), within(1.0));
    }

    @Test
    void anSdOfZeroLeavesTheFitWithoutItsNode() {
        Comparisons data = read("hockey");
        Fit fit = Pairworth.fit(data, Pairworth.readModel(Path.of("models/home-by-team.yaml")), LAPLACE);
        Fit without = Pairworth.fit(data, TOURNAMENT, LAPLACE);
        assertThat(fit.parameter("rink.sd").estimate()).isZero();
        assertThat(fit.converged()).isFalse();
        assertThat(fit.remarks().warnings()).anyMatch(warning -> warning.contains("rink.sd came out as zero"));
        without.parameters().forEach(each -> assertParameter(fit, each.name(), each.estimate(), each.sd(), 1e-3));
        assertStatistic(fit, "log_likelihood", without.estimation().statistic("log_likelihood"));
    }

    @Test
    void aSavedFitPredictsWithTheWorthsUncertainty() {
        Fit fit = Pairworth.fit(read("hockey"), TOURNAMENT, BINARY_LOGIT.withReference("Denver"));
        Pairworth.save(fit, folder.resolve("fit"));
        Fit loaded = Pairworth.load(folder.resolve("fit"));
        assertThat(loaded.method()).isEqualTo(Method.LAPLACE);
        Prediction prediction = Pairworth.predict(loaded, "Air Force", "Denver");
        Parameter gap = fit.parameter("worth[Air Force]");
        assertThat(prediction.first().value()).isCloseTo(1 / (1 + Math.exp(-gap.estimate())), within(1e-5));
        assertThat(prediction.lead().upper() - prediction.lead().lower())
                .isCloseTo(gap.upper() - gap.lower(), within(0.4 * gap.sd()));
    }

    /** More pairs than a root has vectors. In a round robin of normal margins, a worth's variance has a closed form. */
    @Test
    void manySharedEffectsKeepTheirUncertainty() throws IOException {
        Model model = model("{likelihood: {family: margin}, nodes: {worth: {over: object, sd: half-normal(1)},"
                + " matchup: {over: pair, sd: half-normal(1)}}, predictor: [worth, matchup]}");
        int objects = 70;
        StringBuilder text = new StringBuilder("first,second,first_score,second_score\n");
        Variates random = Variates.seeded(1);
        for (int i = 0; i < objects; i++) {
            for (int j = 0; j < i; j++) {
                double lead = 0.3 * (i - j) + 5 * random.normal();
                for (int game = 0; game < 2; game++) {
                    text.append("o" + i + ",o" + j + "," + Math.round(100 + lead + 4 * random.normal()) + ",100\n");
                }
            }
        }
        Fit fit = Pairworth.fit(
                Pairworth.read(
                        Files.writeString(folder.resolve("data.csv"), text),
                        ReadOptions.defaults().withCovariates(model.columns())),
                model,
                LAPLACE);
        double ofPair = Math.pow(fit.parameter("matchup.sd").estimate(), 2)
                + Math.pow(fit.parameter("error_sd").estimate(), 2) / 2;
        double precision = objects / ofPair + Math.pow(fit.parameter("worth.sd").estimate(), -2);
        IntStream.range(0, objects)
                .forEach(i -> assertThat(fit.parameter("worth[o" + i + "]").sd())
                        .isCloseTo(Math.sqrt((1 - 1.0 / objects) / precision), within(0.005)));
    }

    @Test
    void threadsChangeNothing() {
        Comparisons data = Pairworth.read(
                Path.of("data/simulated/seasons.csv"), ReadOptions.defaults().withCovariates(List.of("date")));
        Model model = Pairworth.preset("dynamic");
        assertThat(values(Pairworth.fit(data, model, LAPLACE.withThreads(1)), Parameter::sd))
                .containsExactly(values(Pairworth.fit(data, model, LAPLACE.withThreads(3)), Parameter::sd));
    }

    @Test
    void clustersGetNodes() {
        Fit fit = Pairworth.fit(
                read("simulated/tasting"),
                Pairworth.preset("thurstone"),
                LAPLACE.withClusters(List.of("session", "judge")));
        assertThat(fit.parameters()).extracting(Parameter::name).contains("session.sd", "taste.sd");
        assertThat(fit.estimation().statistics()).doesNotContainKey("design_factor");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hockey.csv                                               | pairwise
            hockey.csv --model thurstone                             | ml
            simulated/tasting.csv --model judge-thresholds           | ml
            hockey.csv --model tournament --link logit               | laplace
            simulated/seasons.csv --model dynamic                    | laplace
            proofs-rigour.csv --model judged-tournament --link logit | laplace
            """)
    void compareTakesItLast(String flags, String method) {
        assertThat(Run.of("compare data/" + flags + SHORT).json()).containsEntry("/method", method);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hockey.csv --model thurstone                     | no random effects. Use --method bayes, --method ml
            hockey.csv --bootstrap 20                        | Leave out --bootstrap
            topmodel.csv --model classes                     | latent classes, which are not normal. Use --method bayes or --method ml
            proofs-rigour.csv --model careless-judges        | reliabilities multiply the worths
            proofs-criteria.csv --model models/criteria.yaml | worths by category. Use --method bayes
            salad.csv --model thurstonian                    | the method is for pairs
            """)
    void refusesWithCauseAndRemedy(String flags, String message) {
        Run run = Run.of("fit --method laplace data/" + flags);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }

    private static void assertParameter(Fit fit, String name, double estimate, double se, double tolerance) {
        assertThat(fit.parameter(name).estimate()).as(name).isCloseTo(estimate, within(tolerance));
        assertThat(fit.parameter(name).sd()).as("se of " + name).isCloseTo(se, within(tolerance));
    }

    private static Comparisons read(String name) {
        return Pairworth.read(
                Path.of("data", name + ".csv"),
                ReadOptions.defaults().withCovariates(name.endsWith("tasting") ? List.of("session") : List.of()));
    }

    private static Comparisons lizards(Path file) {
        return Pairworth.read(file).withObjects(Pairworth.readObjects(Path.of("data/lizards-objects.csv")));
    }

    private static Model model(String text) {
        return ModelReader.parse(text, "test");
    }
}
