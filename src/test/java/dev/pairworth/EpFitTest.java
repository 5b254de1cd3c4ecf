package dev.pairworth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Variates;
import dev.pairworth.model.Model;
import dev.pairworth.result.CrossValidation;
import dev.pairworth.result.Fit;
import dev.pairworth.result.LeaveOut;
import dev.pairworth.result.Progress;
import dev.pairworth.testing.Run;
import dev.pairworth.testing.Votes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fit by expectation propagation, from its flag to its outputs. Its accuracy is tested in the package ep. */
class EpFitTest {
    private static final FitOptions EP = FitOptions.defaults().withSampler(Sampler.EP);
    private static final Model TOURNAMENT = Pairworth.preset("tournament");
    private static final Comparisons HOCKEY = Pairworth.read(Path.of("data/hockey.csv"));
    private static final String BASEBALL = "fit data/baseball.csv --model tournament";

    @TempDir
    Path folder;

    @Test
    void theJsonHasTheEvidenceAndNoDiagnostics() {
        Run run = Run.of(BASEBALL + " --sampler ep --json");
        assertThat(run.status()).isZero();
        assertThat(run.json())
                .containsEntry("/sampling/sampler", "ep")
                .containsEntry("/sampling/chains", "4")
                .containsEntry("/sampling/draws", "1000")
                .containsEntry("/parameters/0/rhat", "null")
                .containsEntry("/parameters/0/ess_bulk", "null")
                .containsEntry("/parameters/0/ess_tail", "null")
                .containsEntry("/sampling/log_evidence", run.json().get("/log_evidence"));
        // The evidence predicts each game from only those before it, and a coin from none.
        assertThat(Double.parseDouble(run.json().get("/log_evidence")))
                .isBetween(273 * Math.log(0.5), Double.parseDouble(run.json().get("/sampling/elpd")));
        assertThat(Run.of(BASEBALL + " --json" + Run.BRIEF).json()).containsEntry("/log_evidence", "null");
    }

    @Test
    void aSavedFitIsTheSameAndSpeaksOfNoChains() throws IOException {
        Fit fit = Pairworth.fit(HOCKEY, TOURNAMENT, EP.withDraws(100));
        String page = Files.readString(Pairworth.save(fit, folder)).replaceAll("base64,[^\"]*|--chains|isNaN", "");
        Fit loaded = Pairworth.load(folder);
        assertThat(loaded.posterior().isApproximate()).isTrue();
        assertThat(loaded.posterior().logEvidence()).isCloseTo(fit.posterior().logEvidence(), within(0.01));
        assertThat(Pairworth.json(loaded)).isEqualTo(Pairworth.json(fit));
        assertThat(List.of(fit.toString(), loaded.toString(), page))
                .allSatisfy(text -> assertThat(text.replaceAll("\\s+", " "))
                        .contains("An approximation to the posterior", "400 independent draws", "log evidence")
                        .doesNotContain("R-hat", "ESS", "effective sample", "chain", "Trace plot", "NaN"));
    }

    /** With this many, only some of the draws keep their whole states. */
    @Test
    void theDrawsAreThoseAskedForAndDependOnTheSeedAlone() {
        FitOptions many = EP.withChains(3).withDraws(1500);
        Fit fit = Pairworth.fit(HOCKEY, TOURNAMENT, many.withThreads(1));
        assertThat(fit.posterior().draws().get("spread")).hasDimensions(3, 1500);
        assertThat(fit.states().size()).isEqualTo(4000);
        assertThat(IntStream.range(0, 4500)
                        .mapToDouble(d -> fit.posterior().draws().pooled(d, 0))
                        .distinct()
                        .count())
                .isGreaterThan(4490);
        assertThat(Pairworth.fit(HOCKEY, TOURNAMENT, many.withThreads(3)).parameters())
                .isEqualTo(fit.parameters());
        assertThat(Pairworth.fit(HOCKEY, TOURNAMENT, many.withSeed(2)).parameters())
                .isNotEqualTo(fit.parameters());
    }

    @Test
    void theCavitiesScoreIsThatOfImportanceSampling() {
        Fit fit = Pairworth.fit(HOCKEY, TOURNAMENT, EP);
        CrossValidation loo =
                Pairworth.check(fit, LeaveOut.COMPARISON).crossValidation().orElseThrow();
        // The cavities keep the sds and thresholds of the whole fit, which flatters them by up to one for each.
        assertThat(fit.posterior().elpd()).isBetween(loo.elpd() - 1, loo.elpd() + 3);
    }

    @Test
    void theOptionsOfChainsAreIdleAndChainsCanStartFromItsDraws() {
        assertThat(Run.of(BASEBALL + " --sampler ep --out", folder).err()).doesNotContain("no effect");
        assertThat(Run.of(BASEBALL + " --sampler ep --warmup 9 --target-acceptance 0.9 --from", folder)
                        .err())
                .contains("--warmup and --target-acceptance have no effect", "This adds 0 comparisons");
        Run exact = Run.of(BASEBALL + " --from", folder);
        assertThat(exact.status()).isZero();
        assertThat(exact.err()).contains("The chains started from");
    }

    @Tag("long")
    @Test
    void theOtherCommandsWorkOnItsFolder() {
        assertThat(Run.of("fit data/simulated/seasons.csv --model dynamic --sampler ep --draws 100 --out", folder)
                        .status())
                .isZero();
        assertThat(Run.of("predict", folder, "club06", "club02").out()).contains("First wins");
        assertThat(Run.of("predict", folder, "--top", 3, "--date", 2004).out()).contains("Chance top 3");
        assertThat(Run.of("next --json", folder).json()).containsKey("/pairs/0/gain");
        assertThat(Run.of("simulate --design data/simulated/seasons.csv --values", folder.resolve("fit.json"))
                        .out()
                        .lines())
                .hasSizeGreaterThan(700);
        Run check = Run.of("check --json", folder);
        assertThat(check.json()).containsEntry("/loo/leave_out", "future").containsEntry("/converged", "true");
        assertThat(check.err()).doesNotContain("chain");
        assertThat(Run.of("compare data/baseball.csv --sampler ep").prose())
                .contains("The estimates agree", "An approximation to the posterior");
    }

    @ParameterizedTest
    @CsvSource({
        "data/salad.csv, the method is for pairs",
        "data/topmodel.csv --model classes, latent classes",
        "data/topmodel.csv --model careless-judges, reliabilities",
        "data/topmodel.csv --model pattern, joint likelihood",
        "data/topmodel.csv --model factor, ''"
    })
    void aRefusalHasItsReasonAndARemedyThatWorks(String arguments, String reason) {
        Run refused = Run.of("fit " + arguments + " --sampler ep");
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("--sampler ep cannot fit", reason, "Use --sampler auto.");
        assertThat(Run.of("fit " + arguments + " --sampler auto --chains 1 --warmup 10 --draws 10")
                        .out())
                .contains("Worth");
    }

    @ParameterizedTest
    @CsvSource({"4, true", "12, false"})
    void aCovarianceOfFewJudgesIsDoubted(int judges, boolean doubted) {
        Fit fit = Pairworth.fit(
                Comparisons.of(new Votes(3, 600, 1, judges, 0, 0.3, 0).draw(1)),
                Pairworth.preset("thurstonian"),
                EP.withDraws(10));
        assertThat(fit.remarks().warnings().stream().anyMatch(text -> text.startsWith("The judges are too few")))
                .isEqualTo(doubted);
    }

    @Test
    void manyHyperparametersAreSaidToBeSlow() {
        Comparisons votes = Comparisons.of(new Votes(7, 300, 1, 20, 0, 0.3, 0).draw(1));
        assertThat(Pairworth.fit(votes, Pairworth.preset("thurstonian"), EP.withDraws(10))
                        .remarks()
                        .notices())
                .anyMatch(text -> text.endsWith("an exact sampler may be quicker."));
        assertThat(Pairworth.fit(votes, TOURNAMENT, EP.withDraws(10)).remarks().notices())
                .noneMatch(text -> text.contains("quicker"));
    }

    @ParameterizedTest
    @CsvSource({"ep", "nuts"})
    void thePersistenceOfFixedSdsIsNoEstimateAndNeedNotConverge(String sampler) throws IOException {
        Path model = Files.writeString(folder.resolve("fixed.yaml"), """
                nodes:
                  worth: {over: object, time: date, period: year, process: ar1, sd: 0.6, step: 0.3}
                predictor: [worth]
                """);
        Run run = Run.of("fit data/simulated/seasons.csv --sampler " + sampler + " --model", model);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("threshold[1]").doesNotContain("persistence");
    }

    @Test
    void itTellsItsProgressAndAStopCancelsIt() {
        Set<String> stages = ConcurrentHashMap.newKeySet();
        Pairworth.fit(HOCKEY, TOURNAMENT, EP.withDraws(10).withProgress((stage, done, total) -> {
            assertThat(done).isBetween(1L, total);
            stages.add(stage);
        }));
        assertThat(stages).contains("propagating", "sampling");
        AtomicBoolean begun = new AtomicBoolean();
        FitOptions stopped = EP.withDraws(100_000)
                .withProgress((stage, done, total) -> begun.set(true))
                .withEarlyStop(begun::get);
        assertThatThrownBy(() -> Pairworth.fit(HOCKEY, TOURNAMENT, stopped)).isInstanceOf(CancellationException.class);
    }

    @Tag("long")
    @Test
    void aLongExactFitSaysFirstAndLastThatItWouldBeQuick() {
        Variates random = Variates.seeded(1);
        List<Comparison> games = new ArrayList<>();
        for (int i = 0; i < 205; i++) {
            for (int j = 0; j < i; j++) {
                games.add(Comparison.of("p" + i, "p" + j, random.normal() < (i - j) / 100.0 ? 1 : -1));
            }
        }
        Comparisons many = Comparisons.of(games);
        List<String> heard = new ArrayList<>();
        FitOptions brief = FitOptions.defaults()
                .withChains(1)
                .withWarmup(10)
                .withDraws(10)
                .withProgress(new Progress() {
                    @Override
                    public void update(String stage, long done, long total) {
                        heard.add(stage);
                    }

                    @Override
                    public void note(String notice) {
                        heard.add(notice);
                    }
                });
        Fit fit = Pairworth.fit(many, TOURNAMENT, brief);
        assertThat(heard.get(0)).contains("--sampler ep").isIn(fit.remarks().notices());
        Fit quick = Pairworth.fit(many, TOURNAMENT, EP);
        assertThat(quick.posterior().draws().length()).isEqualTo(250);
        assertThat(List.of(
                        quick,
                        Pairworth.fit(HOCKEY, TOURNAMENT, brief),
                        Pairworth.fit(many, Pairworth.preset("intransitive"), brief)))
                .allSatisfy(other ->
                        assertThat(other.remarks().notices()).noneMatch(text -> text.contains("--sampler ep")));
    }
}
