package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Remedy;
import dev.pairworth.model.Model;
import dev.pairworth.result.Fit;
import dev.pairworth.result.JudgeReliability;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.Standing;
import dev.pairworth.testing.Votes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class CarelessJudgeTest {
    private static final Model CARELESS = Pairworth.preset("careless-judges");
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(2).withWarmup(200).withDraws(400);
    private static final Path CASE = Path.of("src/test/resources/dependence/careless-judges.csv");

    @TempDir
    Path folder;

    @Test
    void randomAndContraryJudgesAreNamedAndTheOrderIsFound() throws IOException {
        Fit fit = Pairworth.fit(Pairworth.read(CASE), CARELESS, FitOptions.defaults());
        assertThat(fit.remarks().warnings()).isEmpty();
        assertThat(fit.ranking())
                .extracting(Standing::object)
                .containsExactly("Oak", "Elm", "Fir", "Yew", "Ash", "Box");
        assertThat(fit.judges().get(0).judge()).isEqualTo("f");
        assertThat(fit.judges().get(0).verdict()).isEqualTo(JudgeReliability.Verdict.CONTRARY);
        assertThat(fit.judges().stream()
                        .filter(judge -> judge.verdict() == JudgeReliability.Verdict.SOUND)
                        .map(JudgeReliability::judge))
                .containsExactlyInAnyOrder("a", "b", "c");
        assertThat(fit.judges().stream()
                        .mapToDouble(judge -> judge.reliability().value())
                        .average()
                        .orElseThrow())
                .isCloseTo(1, within(1e-5));
        assertThat(Pairworth.predict(fit, Matchup.of("Oak", "Box").by("f"))
                        .first()
                        .value())
                .isLessThan(0.1);

        Pairworth.save(fit, folder);
        assertThat(Pairworth.load(folder).judges()).isEqualTo(fit.judges());
        assertThat(Files.readAllLines(folder.resolve("judges.csv")).get(1)).startsWith("f,contrary,120,-");
        Fit plain = Pairworth.fit(Pairworth.read(CASE), Pairworth.preset("tournament"), SHORT);
        Pairworth.save(plain, folder);
        assertThat(folder.resolve("judges.csv")).doesNotExist();

        // A table of the user's own has the same name.
        Files.writeString(folder.resolve("judges.csv"), "judge,age\n");
        Pairworth.save(fit, folder);
        assertThat(folder.resolve("judges-reliability.csv")).exists();
        Pairworth.save(plain, folder);
        assertThat(folder.resolve("judges.csv")).hasContent("judge,age\n");
    }

    @Test
    void eloHasTheSlopeOfEqualWorths() {
        Comparisons wins = Comparisons.of(IntStream.range(0, 4)
                .boxed()
                .flatMap(j -> Stream.of(
                        Comparison.of("A", "B", 1).times(39 - 8 * j).by("j" + j),
                        Comparison.of("A", "B", -1).times(1 + 8 * j).by("j" + j)))
                .toList());
        assertThat(Pairworth.fit(wins, CARELESS, SHORT).board().pointsPerUnit())
                .isCloseTo(1600 / Math.log(10) / Math.sqrt(2 * Math.PI), within(0.01));
    }

    @Test
    void noChainEndsUpsideDown() {
        Fit fit = Pairworth.fit(
                Pairworth.read(CASE),
                CARELESS,
                SHORT.withChains(30).withWarmup(60).withDraws(20));
        assertThat(Arrays.stream(fit.posterior().draws().get("worth[Oak]")).flatMapToDouble(Arrays::stream))
                .allMatch(worth -> worth > 0);
    }

    /** Swapping the two judges reverses the data, so either object is the better with probability a half. */
    @Test
    void opposedJudgesLeaveTheDirectionOpen() {
        Comparisons opposed = Comparisons.of(Stream.of(1, -1)
                .flatMap(sign -> Stream.of(
                        Comparison.of("A", "B", sign).times(18).by("j" + sign),
                        Comparison.of("A", "B", -sign).times(2).by("j" + sign)))
                .toList());
        Fit fit = Pairworth.fit(opposed, CARELESS, SHORT.withChains(1).withDraws(3000));
        assertThat(fit.standing("A").pBest()).isCloseTo(0.5, within(0.1));
    }

    @Test
    void otherFitsPointToThePresetForCarelessnessAndNotForTastes() {
        Remedy preset = new Remedy("--model", "careless-judges", "Pairworth.preset");
        Fit fit = Pairworth.fit(Pairworth.read(CASE), SHORT);
        assertThat(fit.remarks().remedies()).contains(preset);
        assertThat(Pairworth.check(fit, LeaveOut.COMPARISON).remarks().remedies())
                .contains(preset);
        Comparisons tastes = Comparisons.of(new Votes(10, 6000, 1, 40, 0, 0.5, 0).draw(1));
        assertThat(Pairworth.fit(tastes, Pairworth.preset("tournament"), SHORT)
                        .remarks()
                        .remedies())
                .doesNotContain(preset);
        assertThat(Pairworth.fit(tastes, CARELESS, SHORT).remarks().warnings())
                .anyMatch(text -> text.contains("tastes as well as"));
    }

    @Test
    void aPositionBiasNeedsAnOrderThatVaries() {
        Fit fit = Pairworth.fit(Pairworth.read(Path.of("data/proofs-rigour.csv")), CARELESS, SHORT.withDraws(20));
        assertThat(fit.setup().model().nodes()).doesNotContainKeys("position", "bias");
        assertThat(fit.judges())
                .hasSize(39)
                .allMatch(judge -> judge.positionBias().isEmpty());
        assertThat(Pairworth.fit(Pairworth.read(Path.of("data/simulated/arena.csv")), CARELESS, SHORT)
                        .judges())
                .allSatisfy(
                        judge -> assertThat(judge.positionBias().orElseThrow().value())
                                .isCloseTo(judge.judge().equals("rater3") ? 0.5 : 0, within(0.25)));
    }
}
