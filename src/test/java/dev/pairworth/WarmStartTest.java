package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.design.LogPosterior;
import dev.pairworth.design.readout.Quantities;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.testing.Graph;
import dev.pairworth.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** A fit that starts from an earlier one. */
@Tag("long")
class WarmStartTest {
    @TempDir
    Path folder;

    @TempDir
    static Path earlierFits;

    /**
     * The earlier data lack an object, or some judges. Of under 100 differences, one exceeds 4.5 errors once in 1,500
     * runs.
     */
    @Tag("statistical")
    @ParameterizedTest
    @CsvSource({
        "hockey, tournament, NUTS, Denver",
        "hockey, tournament, GIBBS, Denver",
        "universities, thurstonian, GIBBS, ^[12]\\d\\b"
    })
    void itGivesThePosteriorOfAFreshFit(String name, String preset, Sampler sampler, String lacking)
            throws IOException {
        Path all = Path.of("data", name + ".csv");
        Path some = Files.write(
                folder.resolve("some.csv"),
                Files.readAllLines(all).stream()
                        .filter(Pattern.compile(lacking).asPredicate().negate())
                        .toList());
        Model model = Pairworth.preset(preset);
        FitOptions options = FitOptions.defaults().withSampler(sampler);
        Fit earlier = Pairworth.fit(Pairworth.read(some), model, options);
        Fit fresh = Pairworth.fit(Pairworth.read(all), model, options.withSeed(2));

        Fit warm = Pairworth.fit(Pairworth.read(all), model, options.withSeed(3).withStart(earlier));

        assertThat(earlier.setup().data().total())
                .isLessThan(fresh.setup().data().total());
        assertThat(warm.converged()).isTrue();
        assertThat(warm.posterior().warmup())
                .as("%s", warm.remarks().notices())
                .isEqualTo(fresh.posterior().warmup() / 5);
        for (Parameter own : warm.parameters()) {
            Parameter other = fresh.parameter(own.name());
            assertThat(own.estimate())
                    .as(own.name())
                    .isCloseTo(other.estimate(), within(4.5 * Math.hypot(own.mcse(), other.mcse())));
            assertThat(own.sd()).as(own.name()).isCloseTo(other.sd(), withinPercentage(20));
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--model tournament | data/baseball.csv --model tournament | The chains started from",
                "--model tournament | data/baseball.csv --model thurstone | that has another model, tournament",
                "--model tournament | data/hockey.csv --model tournament | its grades",
                "--model thurstone --method ml | data/baseball.csv --model thurstone | that fit is frequentist",
                "--model thurstone | data/citations.csv --model thurstone | these data differ too much",
                "--model thurstone | data/baseball.csv --model thurstone --method ml | runs no chains"
            })
    void aNoticeSaysWhetherASavedFitServed(String saved, String asked, String said) {
        Path fit = earlierFits.resolve(saved.replaceAll("\\W", ""));
        Run.shared("fit data/baseball.csv " + saved + " --out " + fit);
        Run run = Run.of("fit " + asked + " --from", fit);

        assertThat(run.status()).isZero();
        assertThat(run.err().replaceAll("\\s+", " ")).contains(said);
    }

    @Test
    void nutsStartsAfreshWhereTheResultsAreQuiteOther() throws IOException {
        Path file = Path.of("data/baseball.csv");
        Model model = Pairworth.preset("tournament");
        Comparisons data = Pairworth.read(file);
        Comparisons.Builder reversed = Comparisons.builder(List.of("home"));
        IntStream.range(0, data.size())
                .mapToObj(data::get)
                .forEach(row -> reversed.add(new Comparison(
                        row.first(), row.second(), -row.outcome(), row.count(), row.judge(), row.covariates())));

        Fit fit = Pairworth.fit(reversed.build(), model, FitOptions.defaults().withStart(Pairworth.fit(data, model)));

        assertThat(fit.remarks().notices())
                .anyMatch(text -> text.endsWith("because these data give quite other results."));
        assertThat(fit.posterior().warmup()).isEqualTo(500);
    }

    @ParameterizedTest
    @EnumSource(
            names = {
                "FIXED_WORTHS",
                "TOURNAMENT",
                "REGRESSION",
                "CAUTIOUS_JUDGES",
                "DIAGONAL_TASTES",
                "FACTORS",
                "GROUPS",
                "TEAMS",
                "STUDENT_MARGINS"
            })
    void coordinatesThatCanBeInvertedGiveTheirStateBack(Graph graph) {
        Design design = Designs.of(graph.model(), graph.data(1));
        LogPosterior posterior = new LogPosterior(design);
        Quantities quantities = new Quantities(design, Quantities.CENTRED);
        double[] state = posterior.state(posterior.start(Variates.seeded(1))).clone();
        Optional<double[]> point = posterior.point(state);

        assertThat(quantities.at(posterior.state(point.orElseThrow())))
                .containsExactly(quantities.at(state), within(1e-9));
    }
}
