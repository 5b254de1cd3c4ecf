package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.model.MissingAnswers;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.TippingPoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("long")
class MissingAnswersTest {
    @TempDir
    Path folder;

    private static Model plain(Map<String, Double> withheld, double sd) {
        return Pairworth.preset("thurstone").with(new MissingAnswers("skip", withheld, sd));
    }

    /**
     * With two objects, the odds of B among the skipped answers are those among the given ones times the squared ratio.
     */
    private static Comparisons duel(int skipped) {
        return Comparisons.of(List.of(
                        Comparison.of("A", "B", 1).times(5500),
                        Comparison.of("A", "B", -1).times(4500)))
                .withUnanswered(
                        Comparisons.of(List.of(Comparison.of("B", "A", 1).times(skipped))));
    }

    @Test
    void theTippingPointOfTwoObjectsIsThatOfTheClosedForm() throws IOException {
        Fit fit = Pairworth.fit(duel(2000), plain(Map.of(), 0.05));
        TippingPoint point = fit.tippingPoints().get(0);

        // B draws level if it has three in four of the skipped answers.
        assertThat(point.ratio().orElseThrow()).isCloseTo(Math.sqrt(3 * 55.0 / 45), within(0.1));
        assertThat(point)
                .extracting(
                        TippingPoint::higher,
                        TippingPoint::unanswered,
                        TippingPoint::probability,
                        TippingPoint::probabilityAtLimit)
                .containsExactly("A", 2000.0, 1.0, 0.0);
        assertThat(Pairworth.text(fit).replace('\n', ' ')).contains("B would pass A");
        Pairworth.save(fit, folder);
        Fit loaded = Pairworth.load(folder);
        assertThat(loaded.tippingPoints()).isEqualTo(fit.tippingPoints());
        assertThat(loaded.setup().data().unanswered().orElseThrow().total()).isEqualTo(2000);
        assertThat(Files.readString(folder.resolve("report.html"))).contains("Swaps at");
    }

    @Test
    void skipsThatAreFewerThanTheLeadCannotUndoIt() {
        assertThat(Pairworth.fit(duel(700), plain(Map.of(), 0.5))
                        .tippingPoints()
                        .get(0)
                        .ratio())
                .isEmpty();
    }

    @Test
    void predictionsAreOfAllAnswersAndChecksOfTheGivenOnes() {
        Fit fit = Pairworth.fit(duel(2000), plain(Map.of("B", Math.log(11)), 0));

        // Nine in ten of the skipped answers are then for B.
        assertThat(Pairworth.predict(fit, "A", "B").first().value()).isCloseTo(5700.0 / 12_000, within(0.001));
        assertThat(Pairworth.check(fit).crossValidation().orElseThrow().elpd())
                .isCloseTo(5500 * Math.log(0.55) + 4500 * Math.log(0.45) - 1, within(0.2));
    }

    @Test
    void simulatedSkipsFollowTheAnswer() {
        Comparisons schedule = Comparisons.of(List.of(Comparison.of("A", "B", 1).times(100_000)));
        Comparisons data = Pairworth.simulate(
                        plain(Map.of("B", 2.0), 0),
                        schedule,
                        Map.of("worth[A]", 0.0, "worth[B]", 0.0, "skip.base", -1.0, "skip.pair_sd", 1e-9),
                        1)
                .data();
        double forA = IntStream.range(0, data.size())
                .mapToObj(data::get)
                .filter(row -> row.first().equals("A") == row.outcome() > 0)
                .mapToDouble(Comparison::count)
                .sum();

        // The log odds of skipping are -2 for A and 0 for B.
        assertThat(forA).isCloseTo(50_000 / (1 + Math.exp(-2)), within(600.0));
        assertThat(data.total() - forA).isCloseTo(25_000, within(600.0));
        assertThat(data.total() + data.unanswered().orElseThrow().total()).isEqualTo(100_000);
    }

    @Test
    void aFitThatHasNotConvergedSaysWhyItHasNoTippingPoints() {
        Fit fit = Pairworth.fit(
                duel(2000), plain(Map.of(), 0.5), FitOptions.defaults().withDraws(20));

        assertThat(fit.tippingPoints()).isEmpty();
        assertThat(fit.remarks().notices()).anyMatch(text -> text.contains("because the fit has not converged"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
{missing: answer}                       | 'answers'
{missing: answers, withheld: {AA: 1}}   | there is no object 'AA'
{missing: answers, withheld: {A: 30}}   | Give the logarithm
{missing: answers, sd: -1}              | An sd
""")
    void badNodesAreRefusedAtTheirLine(String node, String message) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.yaml"),
                "format: 1\nnodes:\n  worth: {over: object, sd: 3}\n  skip: " + node + "\npredictor: [worth, skip]\n");

        assertThatThrownBy(() -> Pairworth.fit(duel(10), Pairworth.readModel(file)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 4")
                .hasMessageContaining(message);
    }

    @Test
    void oddNamesSurviveTheModelFile() throws IOException {
        Model model = plain(Map.of("St. Gallen", -1.1, "a: {b}, c", 2.0), 0);

        assertThat(Pairworth.readModel(Files.writeString(folder.resolve("m.yaml"), model.toYaml())))
                .isEqualTo(model);
    }

    @Test
    void anOrderThatRestsOnTheEstimatedDependenceIsSaidToHaveSwappedAlready() {
        // Most pairs of A and B were skipped, and those that were not favour B far more than the games against C
        // suggest.
        Comparisons data = Comparisons.of(List.of(
                        Comparison.of("A", "B", 1).times(100),
                        Comparison.of("A", "B", -1).times(500),
                        Comparison.of("A", "C", 1).times(1520),
                        Comparison.of("A", "C", -1).times(480),
                        Comparison.of("B", "C", 1).times(1440),
                        Comparison.of("B", "C", -1).times(560)))
                .withUnanswered(
                        Comparisons.of(List.of(Comparison.of("A", "B", 1).times(1400))));
        Fit fit = Pairworth.fit(data, plain(Map.of(), 2));

        assertThat(fit.tippingPoints().get(0).ratio()).hasValue(1);
        assertThat(Pairworth.text(fit).replace('\n', ' '))
                .contains("B comes out ahead of A if skipping does not depend on the answer", "already");
    }
}
