package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Observation;
import dev.pairworth.data.Table;
import dev.pairworth.design.Design;
import dev.pairworth.design.Projection;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.result.Placings;
import dev.pairworth.result.Prediction;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class NewcomerTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withDraws(200).withWarmup(150).withChains(2);
    private static final FitOptions LONG = SHORT.withDraws(4000);

    @TempDir
    Path folder;

    private Model model(String yaml) throws IOException {
        return Pairworth.readModel(
                Files.writeString(folder.resolve("model.yaml"), "format: 1\nlikelihood: {link: probit}\n" + yaml));
    }

    /** A beats B, and B beats C, four times in five, on two days and in two rooms, before five judges. */
    private static Comparisons.Builder games() {
        Comparisons.Builder games = Comparisons.builder(List.of("date", "room"));
        for (int k = 0; k < 40; k++) {
            games.add(new Comparison(
                    k % 2 == 0 ? "A" : "B",
                    k % 2 == 0 ? "B" : "C",
                    k % 5 == 0 ? -1 : 1,
                    1,
                    "judge " + k / 8,
                    Map.of("date", k < 20 ? "2020-01-01" : "2020-03-01", "room", k % 3 == 0 ? "hall" : "yard")));
        }
        return games;
    }

    /** An object that is declared and never compared has the posterior that a newcomer should get. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "nodes: {worth: {over: object, sd: 1.5}}\npredictor: [worth]",
                "nodes: {worth: {over: object, sd: half-normal(1), df: 3}}\npredictor: [worth]",
                "nodes: {worth: {over: object, sd: 0.4}, scene: {over: [object, room], sd: 1}}\n"
                        + "predictor: [worth, scene]",
                "nodes: {worth: {over: object, sd: 0.4},"
                        + " scene: {by: room, covariance: unstructured, sd: half-normal(2)}}\n"
                        + "predictor: [worth, scene]",
                "nodes: {worth: {over: object, sd: 1},"
                        + " taste: {over: [judge, object], covariance: diagonal, sd: half-normal(2)}}\n"
                        + "predictor: [worth, taste]"
            })
    void aNewcomerIsAnObjectWithoutComparisons(String yaml) throws IOException {
        Matchup asked = new Matchup("A", "Anew", null, yaml.contains("room") ? Map.of("room", "yard") : Map.of());
        Prediction idle = Analysis.of(Pairworth.fit(games().object("Anew").build(), model(yaml), LONG))
                .predict(asked);
        Prediction fresh = Analysis.of(Pairworth.fit(games().build(), model(yaml), LONG))
                .withNewcomers()
                .predict(asked);

        assertThat(fresh.first().value()).isCloseTo(idle.first().value(), within(0.015));
        assertThat(fresh.first().lower()).isCloseTo(idle.first().lower(), within(0.04));
        assertThat(fresh.pBetter()).isCloseTo(idle.pBetter(), within(0.04));
        assertThat(fresh.matchup().second()).isEqualTo("Anew");
    }

    @Test
    void aNewcomersSeriesBeginAtItsFirstFixtureAndItsColumnCounts() throws IOException {
        Model model = model("""
                nodes:
                  worth: {over: object, time: date, period: day, sd: 0.5, step: 0.1}
                  form: {over: object, time: date, period: day, process: ar1, sd: 0.3, step: 0.1}
                  promoted: {covariates: [newcomer], sd: 1}
                predictor: [worth, form, promoted]
                """);
        Table table = Table.builder("clubs", List.of("newcomer", "town"))
                .add("A", 0, "x")
                .add("B", 0, "")
                .add("C", 1, "y")
                .build();
        Fit fit = Pairworth.fit(games().build().withObjects(table), model, SHORT);
        Design design = Designs.of(model, fit.setup().data());
        double[] promoted = fit.states()
                .column(design.layout()
                        .find("promoted", "coefficients")
                        .orElseThrow()
                        .offset());
        // The first fixture is in another batch than the one that is asked about.
        List<Matchup> fixtures =
                new ArrayList<>(Collections.nCopies(600, Matchup.of("X", "A").with("date", "2020-06-09")));
        fixtures.add(Matchup.of("x", "A").with("date", "2020-03-01"));
        List<Prediction> all =
                Analysis.of(fit).withNewcomers().predict(fixtures).predictions();
        Prediction alone = Analysis.of(fit).withNewcomers().predict(fixtures.get(0));

        double[] worths = last(fit, design, "worth");
        double[] forms = last(fit, design, "form");
        double rho = Math.pow(0.3 / Math.hypot(0.3, 0.1), 100);
        double fresh = 1 + 0.25 + 0.09;
        double drift = 100 * 0.01;
        double later = fresh + drift + 0.09 * (1 - rho * rho);
        double[][] cases = {
            {all.get(600).first().value(), 1, fresh},
            {alone.first().value(), rho, later},
            {all.get(0).first().value(), rho, later + drift}
        };
        for (double[] each : cases) {
            double expected = IntStream.range(0, promoted.length)
                    .mapToDouble(d -> Normal.cdf((promoted[d] - worths[d] - each[1] * forms[d]) / Math.sqrt(each[2])))
                    .average()
                    .orElseThrow();
            assertThat(each[0]).isCloseTo(expected, within(1e-6));
        }
    }

    /** The draws of A's value on the last day. */
    private static double[] last(Fit fit, Design design, String node) {
        return fit.states()
                .column(design.layout().find(node, "series").orElseThrow().offset() + 1);
    }

    @Test
    void aNewcomersCorrelatedTastesVaryAsTheAveragePairsDo() throws IOException {
        Design fitted = Designs.of(
                model("nodes: {worth: {over: object, sd: 1}, taste: {over: [judge, object], covariance: unstructured}}"
                        + "\npredictor: [worth, taste]"),
                games().build());
        Comparisons.Builder pairs = fitted.data().similar();
        for (String pair : List.of("AB", "AC", "BC", "AZ", "BZ", "CZ")) {
            pairs.add(new Comparison(pair.substring(0, 1), pair.substring(1), 1, 1, "new", Map.of()));
        }
        Projection projection = new Projection(fitted, pairs.build());
        Variates random = Variates.seeded(3);
        projection.draw(fitted.drawPrior(random), random);
        double[] variances = IntStream.range(0, 6)
                .mapToDouble(r -> projection.variance(r)[0])
                .toArray();

        assertThat(Vectors.mean(variances, 3, 3)).isPositive().isCloseTo(Vectors.mean(variances, 0, 3), within(1e-9));
    }

    @ParameterizedTest
    @EnumSource
    void everyGraphServesANewcomerOrSaysWhyNot(Graph graph) {
        Fit fit =
                Pairworth.fit(graph.data(2), graph.model(), SHORT.withDraws(300).withWarmup(30));
        Comparison row = fit.setup().data().get(0);
        Matchup known = Matchup.of(row.first(), row.second());
        Analysis open = Analysis.of(fit).withNewcomers();
        List<Matchup> asked = List.of(known, Matchup.of("Aaa", "Zzz"), Matchup.of("Aaa", row.first()));
        if (Set.of(Graph.GROUPS, Graph.VARYING_SCALES, Graph.CLASSES, Graph.ASPECTS)
                .contains(graph)) {
            assertThatThrownBy(() -> open.predict(asked)).hasMessageContaining("has no values for a new object");
            return;
        }
        List<Prediction> all = open.predict(asked).predictions();

        assertThat(all.get(0).first().value())
                .isCloseTo(Analysis.of(fit).predict(known).first().value(), within(1e-9));
        assertThat(all.get(1).pBetter()).isCloseTo(0.5, within(0.08));
        assertThat(all.get(2).first().value()).isBetween(0.01, 0.99);
        assertThat(all).extracting(Prediction::restsOnPrior).containsExactly(false, true, true);
    }

    @Test
    void aNewcomerIsRankedAmongOthers() {
        Fit fit = Pairworth.fit(
                Comparisons.ofObservations(Collections.nCopies(6, Observation.ranking("A", "B", "C"))), SHORT);
        Placings placings = Analysis.of(fit).withNewcomers().predict(Observation.ranking("C", "Ace", "A"));

        assertThat(placings.entries()).extracting(Placings.Entry::name).containsExactly("A", "Ace", "C");
    }

    @Test
    void theCommandRefusesAnUnknownNameUnlessItIsToldThatItIsNew() throws IOException {
        Path saved = folder.resolve("fit");
        Comparisons hockey = Pairworth.read(Path.of("data/hockey.csv"));
        Pairworth.save(Pairworth.fit(hockey, FitOptions.defaults().withSampler(Sampler.EP)), saved);
        Path pairs = Files.writeString(folder.resolve("pairs.csv"), "first,second\nDenver,Miami\nDenvre,Quito\n");
        Run refused = Run.of("predict", saved, "--pairs", pairs);
        Run run = Run.of("predict", saved, "--pairs", pairs, "--new", "--json");

        assertThat(refused.err()).contains("line 3", "Did you mean 'Denver'?", "If it is new, add --new.");
        assertThat(run.json()).containsEntry("/predictions/1/first", "Denvre");
        assertThat(Arrays.asList(run.err().split("\n", -1)))
                .anyMatch(line -> line.contains("'Denvre' and 'Quito' are new"))
                .anyMatch(line -> line.contains("'Denvre' is close to the fit's 'Denver'"))
                .noneMatch(line -> line.contains("never met") || line.contains("'Quito' is close"));
        assertThatThrownBy(() -> Analysis.of(Pairworth.fit(
                                games().build(),
                                Pairworth.preset("bradley-terry"),
                                FitOptions.defaults().withMethod(Method.ML)))
                        .withNewcomers()
                        .predict("A", "Quito"))
                .hasMessageContaining("no prior")
                .hasMessageContaining("--method bayes");
    }
}
