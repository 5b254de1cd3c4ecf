package dev.pairworth.estimate.laplace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.design.Design;
import dev.pairworth.engine.Engines;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarginalLikelihoodTest {
    private static final String SD = "sd: half-normal(1)";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tasting | family: cumulative, link: logit | w: {over: object, SD}, t: {over: [judge, object], covariance: diagonal, SD}, p: {over: pair, SD} | predictor: [w, t, p]
            tasting | family: cumulative | w: {over: object, sd: 3}, t: {over: [judge, object], covariance: unstructured}, c: {over: judge, SD}, n: {over: pair, SD} | predictor: [w, t], threshold: [c], noise: [n]
            tasting | family: cumulative | w: {over: object, sd: 3}, t: {over: [judge, object], covariance: factor, factors: 2}, b: {similarity: similar}, c: {over: session, sd: 1} | predictor: [w, t], threshold: [c], noise: [b]
            tasting | family: adjacent | a: {aspects: {dark: [amber, stout]}, sd: 2}, t: {over: [judge, pair], sd: 0.5}, c: {over: judge, SD} | predictor: [a, t], threshold: [c]
            seasons | family: cumulative, half-life: 900 days | w: {over: object, time: date, period: year, process: random-walk, SD, step: half-normal(1)}, h: {covariates: [home], SD} | predictor: [w, h]
            seasons | family: margin, df: 4 | w: {over: object, time: date, period: year, process: ar1, SD, step: half-normal(1)}, n: {over: object, SD} | predictor: [w], noise: [n]
            """)
    void theGradientIsThatOfTheValue(String file, String family, String nodes, String lists) {
        MarginalLikelihood likelihood = new MarginalLikelihood(unknowns(file, family, nodes, lists), new Workers(1));
        double[] x = likelihood.start();
        Arrays.setAll(x, k -> x[k] + 0.1 * Math.sin(1.0 + k));
        double[] gradient = new double[x.length];
        assertThat(likelihood.evaluate(x, gradient)).isFinite();
        for (int k = 0; k < x.length; k++) {
            double[] moved = x.clone();
            moved[k] = x[k] + 1e-5;
            double above = likelihood.evaluate(moved, new double[x.length]);
            moved[k] = x[k] - 1e-5;
            double slope = (above - likelihood.evaluate(moved, new double[x.length])) / 2e-5;
            assertThat(gradient[k]).as("parameter %d", k).isCloseTo(slope, within(1e-4));
        }
    }

    /** Normal margins are jointly normal, with a covariance that is written out here from the file. */
    @ParameterizedTest
    @ValueSource(strings = {"random-walk", "ar1"})
    void isExactForNormalMarginsWithWorthsInTime(String process) throws IOException {
        Unknowns unknowns = unknowns(
                "seasons",
                "family: margin",
                "w: {over: object, time: date, period: year, process: " + process + ", sd: 3, step: half-normal(1)}",
                "predictor: [w]");
        List<String[]> games = Files.readAllLines(Path.of("data/simulated/seasons.csv")).stream()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        double[] margins = games.stream()
                .mapToDouble(game -> Double.parseDouble(game[3]) - Double.parseDouble(game[4]))
                .toArray();
        for (double step : new double[] {1.5, 0}) {
            DMatrixRMaj covariance = new DMatrixRMaj(games.size(), games.size());
            Arrays.setAll(covariance.data, e -> {
                String[] a = games.get(e / games.size());
                String[] b = games.get(e % games.size());
                int shared = same(a[1], b[1]) + same(a[2], b[2]) - same(a[1], b[2]) - same(a[2], b[1]);
                double between = process.equals("ar1")
                        ? 9 * Math.pow(3 / Math.hypot(3, step), Math.abs(year(a) - year(b)))
                        : 9 + step * step * Math.min(year(a), year(b));
                return shared * between + (e / games.size() == e % games.size() ? 25 : 0);
            });
            Cholesky root = new Cholesky(games.size()).factor(covariance);
            double exact = -0.5
                    * (games.size() * Math.log(2 * Math.PI)
                            + root.logDeterminant()
                            + Vectors.dot(margins, root.solve(margins)));
            assertThat(new MarginalLikelihood(unknowns, new Workers(1)).evaluate(new double[] {5, step}, new double[2]))
                    .isCloseTo(exact, within(1e-4));
        }
    }

    private static int same(String a, String b) {
        return a.equals(b) ? 1 : 0;
    }

    private static int year(String[] game) {
        return Integer.parseInt(game[0].substring(0, 4)) - 2001;
    }

    private static Unknowns unknowns(String file, String family, String nodes, String lists) {
        Model model = ModelReader.parse(
                "{likelihood: {" + family + "}, nodes: {" + nodes.replace("SD", SD) + "}, " + lists + "}", "test");
        Comparisons data = Pairworth.read(
                Path.of("data/simulated", file + ".csv"), ReadOptions.defaults().withCovariates(model.columns()));
        Design design = Designs.of(model, data);
        assertThat(Engines.LAPLACE.obstacle(design)).isEmpty();
        return IntegratedEffects.unknowns(design);
    }
}
