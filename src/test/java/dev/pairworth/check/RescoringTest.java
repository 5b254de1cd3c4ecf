package dev.pairworth.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Sampler;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Design;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.fitting.Refit;
import dev.pairworth.math.Normal;
import dev.pairworth.math.Workers;
import dev.pairworth.model.Model;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Checks;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.ModelComparison;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Leave-one-out scores where importance sampling fails, beside exact ones by quadrature. */
class RescoringTest {
    private static final Model THURSTONE = Pairworth.preset("thurstone");

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "EP"})
    void sparseDataGetTheExactScore(Sampler sampler) {
        Fit fit = Pairworth.fit(star(28, 12), THURSTONE, FitOptions.defaults().withSampler(sampler));
        Pointwise plain = Pointwise.ofComparisons(BoundDesigns.of(fit), fit.states(), 1, Workers.all());
        CrossValidation mended = Pairworth.check(fit).crossValidation().orElseThrow();

        assertThat(plain.summary().elpd()).isNotCloseTo(exact(28, 12), within(4.0));
        assertThat(mended.elpd()).isCloseTo(exact(28, 12), within(1.0));
        assertThat(mended.unreliable()).isEmpty();
    }

    @Test
    void cavitiesServeWhereNoNewFitIsAffordable() {
        Fit fit = Pairworth.fit(star(28, 12), THURSTONE);
        Design design = BoundDesigns.of(fit);
        Rescoring rescoring = new Refit(fit).rescoring(design, Workers.all()).orElseThrow();

        assertThat(IntStream.range(0, 40).mapToDouble(rescoring.cavity()).sum()).isCloseTo(exact(28, 12), within(1.0));
    }

    /** Each of eight beats the next ten times, and the last beats the first once. The exact scores are by a grid. */
    @ParameterizedTest
    @CsvSource({"thurstone, -56.18", "tournament, -57.20"})
    void aGrossUpsetGetsItsExactScore(String preset, double exact) {
        Comparisons ladder = Comparisons.of(IntStream.range(0, 8)
                .mapToObj(k -> Comparison.of("o" + k, "o" + (k + 1) % 8, 1).times(k < 7 ? 10 : 1))
                .toList());
        Checks checks = Pairworth.check(Pairworth.fit(ladder, Pairworth.preset(preset)));

        assertThat(checks.crossValidation().orElseThrow().elpd()).isCloseTo(exact, within(1.0));
        assertThat(checks.crossValidation().orElseThrow().rescored()).isOne();
    }

    /** Half a win adds little to the score, but must not keep the others from being scored anew. */
    @Test
    void sharesOfAComparisonAreScoredToo() {
        List<Comparison> games = new ArrayList<>(games(28, 12));
        games.add(Comparison.of("champion", "new", 1).times(0.5));
        Fit fit = Pairworth.fit(
                Comparisons.of(games), THURSTONE, FitOptions.defaults().withSampler(Sampler.EP));
        CrossValidation scores = Pairworth.check(fit).crossValidation().orElseThrow();

        assertThat(scores.rescored()).isEqualTo(41);
        assertThat(scores.elpd()).isCloseTo(exact(28, 12), within(1.0));
    }

    /** Each cavity here is 0.5 too high. */
    @Test
    void aSampleOfNewFitsCorrectsTheOtherCavities() {
        Fit fit = Pairworth.fit(star(28, 12), THURSTONE);
        Pointwise plain = Pointwise.ofComparisons(BoundDesigns.of(fit), fit.states(), 1, Workers.all());
        AtomicInteger refits = new AtomicInteger();
        Rescoring rescoring = new Rescoring(
                row -> -1.5,
                row -> {
                    refits.incrementAndGet();
                    return OptionalDouble.of(-2);
                },
                10,
                true);

        assertThat(rescoring.apply(plain, true, Workers.all()).summary().elpd()).isCloseTo(-80, within(1e-9));
        assertThat(refits).hasValue(10);
    }

    @Test
    void aGrossComparisonWithoutANewFitKeepsItsWarning() {
        Fit fit = Pairworth.fit(star(28, 12), THURSTONE);
        Pointwise plain = Pointwise.ofComparisons(BoundDesigns.of(fit), fit.states(), 1, Workers.all());
        Rescoring rescoring = new Rescoring(row -> -5, row -> OptionalDouble.empty(), 0, true);
        CrossValidation scores = rescoring.apply(plain, false, Workers.all()).summary();

        assertThat(scores.elpd()).isCloseTo(-200, within(1e-9));
        assertThat(scores.unreliable()).isNotEmpty().isEqualTo(plain.summary().unreliable());
    }

    @Test
    void roughNewFitsDoNotSpoilOrdinaryCavities() {
        Fit fit = Pairworth.fit(star(28, 12), THURSTONE);
        Pointwise plain = Pointwise.ofComparisons(BoundDesigns.of(fit), fit.states(), 1, Workers.all());
        Rescoring rescoring = new Rescoring(row -> -1.5, row -> OptionalDouble.of(-2), 10, false);

        assertThat(rescoring.apply(plain, true, Workers.all()).summary().elpd()).isCloseTo(-60, within(1e-9));
    }

    /** Here no share of a sweep's changes leaves the sites valid at one spread. The exact score is by Metropolis. */
    @Test
    void sitesThatCannotMoveDoNotCountAsSettled() {
        Model cauchit = Pairworth.readModel(Path.of("src/test/resources/numbers/steep-cauchit.yaml"));
        Fit fit = Pairworth.fit(
                Pairworth.read(Path.of("src/test/resources/numbers/steep-cauchit.csv")),
                cauchit,
                FitOptions.defaults().withSampler(Sampler.EP));

        assertThat(fit.posterior().logEvidence()).isNegative();
        assertThat(Pairworth.check(fit).crossValidation().orElseThrow().elpd()).isCloseTo(-46.92, within(1.0));
    }

    /** Chains that are cut short keep importance sampling, which flatters them. */
    @Test
    void aLeadThatRestsOnHighKIsCalledDoubtful() {
        Comparisons data = star(70, 30);
        Fit brief = Pairworth.fit(data, THURSTONE, FitOptions.defaults().withDraws(25));
        ModelComparison comparison =
                Pairworth.check(Map.of("brief", brief, "whole", Pairworth.fit(data, THURSTONE)), LeaveOut.AUTO);

        assertThat(comparison.toString().replace('\n', ' ')).contains("so that lead may be false");
        assertThat(Pairworth.check(brief).remarks().warnings())
                .anyMatch(text -> text.contains("because the fit did not converge"));
    }

    @Test
    void oneComparisonOfSeveralEqualOnesIsLeftOut() {
        Comparisons data = Comparisons.of(List.of(Comparison.of("a", "b", 1).times(3), Comparison.of("b", "c", 1)));
        Design design = Designs.of(Pairworth.preset("thurstone"), data);

        assertThat(design.withoutOneOf(0).data().count(0)).isEqualTo(2);
        assertThat(design.withoutOneOf(1).data().total()).isEqualTo(3);
        assertThat(design.withoutOneOf(1).data().objects()).containsExactly("a", "b", "c");
    }

    private static Comparisons star(int wins, int losses) {
        return Comparisons.of(games(wins, losses));
    }

    /** A champion meets each challenger once. */
    private static List<Comparison> games(int wins, int losses) {
        return IntStream.range(0, wins + losses)
                .mapToObj(k -> Comparison.of("champion", "c" + k, k < wins ? 1 : -1))
                .toList();
    }

    private static double exact(int wins, int losses) {
        return wins * Math.log(evidence(wins, losses) / evidence(wins - 1, losses))
                + losses * Math.log(evidence(wins, losses) / evidence(wins, losses - 1));
    }

    /** All worths are N(0, 9). Given the champion's w, each game is won with the chance Phi(w / sqrt(1 + 9)). */
    private static double evidence(int wins, int losses) {
        return IntStream.rangeClosed(-1500, 1500)
                .mapToDouble(step -> {
                    double chance = Normal.cdf(0.01 * step / Math.sqrt(10));
                    return Normal.density(0.01 * step / 3) * Math.pow(chance, wins) * Math.pow(1 - chance, losses);
                })
                .sum();
    }
}
