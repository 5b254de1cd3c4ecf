package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Matchup;
import dev.pairworth.result.Agreement;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Forecast;
import dev.pairworth.result.Method;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands and calls that write or redraw what a fit has made. */
class SavedCommandsTest {
    private static final String BRIEF = " data/baseball.csv --model thurstone --chains 2 --warmup 50 --draws 50 --out";

    @TempDir
    Path folder;

    @Test
    void aComparisonIsSavedAndItsReportIsDrawnAgain() throws IOException {
        Run.of("compare" + BRIEF, folder);
        Path page = folder.resolve("report.html");
        String first = Files.readString(page);
        Files.delete(page);

        assertThat(Run.of("report --json --threads 1", folder).json()).containsEntry("/report", page.toString());
        assertThat(page).hasContent(first);
        assertThat(first).contains("maximum likelihood");
    }

    @Test
    void theLibrarySavesTheReportThatItDraws() {
        Agreement both = Pairworth.compare(
                Pairworth.read(Path.of("data/baseball.csv")),
                Pairworth.preset("thurstone"),
                FitOptions.defaults().withDraws(50));

        assertThat(Pairworth.save(both, folder)).hasContent(Pairworth.report(both));
    }

    @Test
    void presetsComeAsJson() {
        assertThat(Run.of("model thurstone --json").json()).containsValue(Pairworth.presetText("thurstone"));
    }

    @Test
    void aPredictionOfGradesListsThemAll() {
        Fit fit = Pairworth.fit(
                Comparisons.of(IntStream.rangeClosed(-2, 2)
                        .mapToObj(grade -> Comparison.of("A", "B", grade).times(10))
                        .toList()),
                Pairworth.preset("thurstone"),
                FitOptions.defaults().withMethod(Method.ML));
        Forecast forecast = Pairworth.predict(fit, List.of(Matchup.of("A", "B")));

        assertThat(forecast.toString()).containsPattern("\\+2 +20\\.0%").containsPattern("-1 +20\\.0%");
        assertThat(forecast.predictions().get(0).expectedScore()).isCloseTo(0.5, within(1e-6));
        assertThat(Pairworth.ratings(fit, 1).toString()).containsPattern("1,?500");
    }
}
