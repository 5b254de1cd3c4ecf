package dev.pairworth.testing;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Table;
import dev.pairworth.io.model.ModelReader;
import dev.pairworth.result.Fit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Saves a very small fit of every kind of node, with its predictions. Run with a release's jar, it makes that release's
 * fixtures, so it uses only what every release has.
 */
public final class ReleasedFits {
    public static final String PAIRS = "pairs.csv";
    public static final String PREDICTIONS = "predictions.txt";

    /**
     * Names and periods that sort differently as numbers, a pair before a column, and an sd whose first user drops out.
     */
    private static final String AWKWARD = """
            nodes:
              shared: half-normal(1)
              advantage: {covariates: [home], sd: shared}
              form: {over: object, time: round, process: random-walk, sd: half-normal(1), step: half-normal(0.5)}
              rivalry: {over: [pair, room], sd: shared}
              length: {smooth: size, knots: 12, sd: half-normal(1)}
              taste: {over: [judge, object], covariance: factor, factors: 1, unique: independent, sd: shared}
            predictor: [taste, advantage, form, rivalry, length]
            """;

    private ReleasedFits() {}

    /** Takes the folder to save them in. */
    public static void main(String[] args) throws IOException {
        Path folder = Path.of(args[0]);
        FitOptions brief = FitOptions.defaults().withChains(1).withWarmup(40).withDraws(8);
        for (Graph graph : Graph.values()) {
            save(Pairworth.fit(graph.data(1), graph.model(), brief), folder.resolve(graph.name()));
        }
        save(Pairworth.fit(awkward(), ModelReader.parse(AWKWARD, "awkward"), brief), folder.resolve("AWKWARD"));
    }

    /**
     * The chance of a win, of a tie and the lead, for each fitted comparison before its own judge and before a new one.
     */
    public static double[] predictions(Fit fit, Path pairs) {
        boolean byAge = fit.setup().model().toYaml().matches("(?s).*\\bage\\b.*");
        UnaryOperator<Matchup> anew = each -> {
            Matchup matchup = new Matchup(each.first(), each.second(), null, each.covariates());
            return byAge ? matchup.with("age", 0.4) : matchup;
        };
        return Stream.of(UnaryOperator.<Matchup>identity(), anew)
                .flatMap(change -> Pairworth.predict(fit, pairs, change).predictions().stream())
                .flatMapToDouble(each -> DoubleStream.of(
                        each.first().value(), each.tie().value(), each.lead().value()))
                .toArray();
    }

    private static void save(Fit fit, Path folder) throws IOException {
        Files.delete(Pairworth.save(fit, folder));
        try (Writer out = Files.newBufferedWriter(folder.resolve(PAIRS))) {
            Pairworth.writeCsv(fit.setup().data(), out);
        }
        Files.write(
                folder.resolve(PREDICTIONS),
                Arrays.stream(predictions(Pairworth.load(folder), folder.resolve(PAIRS)))
                        .mapToObj(Double::toString)
                        .toList());
    }

    private static Comparisons awkward() {
        List<String> objects = List.of("2", "10", "b", "C");
        List<Comparison> answers = new ArrayList<>();
        for (int k = 0; k < 30; k++) {
            answers.add(Comparison.of(objects.get(k % 4), objects.get((k + 1 + k % 3) % 4), k % 5 < 2 ? -1 : 1)
                    .by(Integer.toString(8 + k % 7 % 3))
                    .with("round", 8 + k % 5)
                    .with("room", k % 7 < 3 ? "9" : "11"));
        }
        return Comparisons.of(answers)
                .withObjects(Table.builder("objects", List.of("size"))
                        .add("2", 1)
                        .add("10", 4)
                        .add("b", 2.5)
                        .add("C", "")
                        .build());
    }
}
