package dev.pairworth.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Table;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.math.Normal;
import dev.pairworth.model.Model;
import dev.pairworth.result.Simulation;
import dev.pairworth.testing.Journey;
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

/** A fit's values keep their meaning on a design that has fewer objects, categories or columns. */
@Tag("long")
class FixturesTest {
    private static final String FIT = "fit --json --chains 1 --warmup 20 --draws 20";
    private static final String WIDE = "src/test/resources/answers/numbered-criteria.csv";
    private static final int GAMES = 20_000;
    private static final Comparison GAME = Comparison.of("A", "B", 1).times(GAMES);

    private static final Model BY_TOPIC = model("worth: {over: object, sd: 3}, topic: {by: topic}", "worth, topic");

    @TempDir
    Path folder;

    @Test
    void withoutTheColumnEachComparisonIsMadeInEachCategory() {
        Comparisons data = Pairworth.simulate(BY_TOPIC, Comparisons.of(List.of(GAME)), values(), 1)
                .data();
        assertThat(data.total()).isEqualTo(2.0 * GAMES);
        assertLead(data, "x, y", 1);
        assertLead(data, "z", -1);
    }

    @Test
    void aDesignMayHaveOnlyOneOfTheCategories() {
        Comparisons data = Pairworth.simulate(BY_TOPIC, Comparisons.of(List.of(GAME.with("topic", "z"))), values(), 1)
                .data();
        assertThat(data.total()).isEqualTo(GAMES);
        assertThat(data.get(0).covariates()).containsOnlyKeys("topic");
        assertLead(data, "z", -1);
    }

    @Test
    void sampledCategoriesKeepTheirWorthsToo() {
        Model sampled =
                model("worth: {over: object, sd: 3}, topic: {by: topic, covariance: independent}", "worth, topic");
        Comparisons data = Pairworth.simulate(sampled, Comparisons.of(List.of(GAME)), values(), 1)
                .data();
        assertLead(data, "x, y", 1);
        assertLead(data, "z", -1);
    }

    @Test
    void worthsWithAKnownCovarianceCanBeGiven() {
        Table.Builder related = Table.builder("related", List.of("A", "B", "C"));
        related.add("A", 1, 0.5, 0);
        related.add("B", 0.5, 1, 0);
        related.add("C", 0, 0, 1);
        Map<String, Double> worths = Map.of("worth[A]", 0.7, "worth[B]", -0.2, "worth[C]", -0.5);
        Simulation simulation = Pairworth.simulate(
                Pairworth.readModel(Path.of("models/related.yaml")),
                Comparisons.of(List.of(GAME)).withObjects(related.build()),
                worths,
                1);
        worths.forEach((name, value) -> assertThat(simulation.truth().get(name)).isCloseTo(value, within(1e-9)));
        assertLead(simulation.data(), "", 0.9);
    }

    @Test
    void fixturesMayLackTeamsAndAHomeSide() throws IOException {
        Path fit = save("fit.json", Journey.run(FIT, "data/baseball.csv"));
        assertThat(fit).content().contains("advantage");
        Path fixtures = Files.writeString(folder.resolve("fixtures.csv"), "first,second\nBoston,Detroit\n");
        assertThat(Journey.run("simulate --values", fit, "--design", fixtures).out())
                .matches("first,second,outcome\nBoston,Detroit,(first|second)\n");
    }

    @Test
    void aWideFileKeepsItsModelThroughConversionAndSimulation() throws IOException {
        Run wide = Journey.run(FIT, WIDE);
        Map<String, String> fitted = wide.json();
        Map<String, String> converted = Journey.run(FIT, save("plain.csv", Journey.run("read --csv", WIDE)))
                .json();
        fitted.keySet().removeIf(key -> !key.startsWith("/parameters/") && !key.equals("/model/yaml"));
        assertThat(converted).containsAllEntriesOf(fitted);

        Run simulated = Journey.run("simulate --pairs 9 --values", save("fit.json", wide));
        assertThat(simulated.out().lines()).hasSize(1 + 9 * 4);
        assertThat(Journey.run(FIT, save("simulated.csv", simulated)).json().get("/model/yaml"))
                .contains("by: criterion", "over: [pair, row]");
    }

    @Test
    void whatGivesNoObjectAValueCannotBeAMean() {
        assertThatThrownBy(() -> model("cyc: {cycles: 1}, worth: {over: object, mean: cyc, sd: 1}", "worth"))
                .hasMessageContaining("'cyc' cannot be the mean of 'worth'");
    }

    /** The overall worths are those of data that lie mostly in the first category, and C does not play. */
    private static Map<String, Double> values() {
        Map<String, Double> values = new HashMap<>();
        Map.of("A", 0.5, "B", -0.5, "C", 0.0).forEach((object, worth) -> {
            values.put("topic.worth[\"x, y\"," + object + "]", worth);
            values.put("topic.worth[z," + object + "]", -worth);
            values.put("worth[" + object + "]", 0.8 * worth);
        });
        return values;
    }

    /** Under the probit link, A wins with probability Phi(lead). Four standard errors are allowed. */
    private static void assertLead(Comparisons data, String topic, double lead) {
        double wins = IntStream.range(0, data.size())
                .mapToObj(data::get)
                .filter(row ->
                        row.outcome() > 0 && topic.equals(row.covariates().getOrDefault("topic", "")))
                .mapToDouble(Comparison::count)
                .sum();
        double chance = Normal.cdf(lead);
        assertThat(wins / GAMES).isCloseTo(chance, within(4 * Math.sqrt(chance * (1 - chance) / GAMES)));
    }

    private static Model model(String nodes, String predictor) {
        return ModelReader.parse("format: 1\nnodes: {" + nodes + "}\npredictor: [" + predictor + "]\n", "model");
    }

    private Path save(String name, Run run) throws IOException {
        return Files.writeString(folder.resolve(name), run.out());
    }
}
