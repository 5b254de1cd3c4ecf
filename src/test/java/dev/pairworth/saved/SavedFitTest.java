package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Ties;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Provenance;
import dev.pairworth.testing.Run;
import dev.pairworth.testing.Specimen;
import dev.pairworth.text.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFitTest {
    private static final Path FIXTURE = Path.of("src/test/resources/fit-format-1");
    private static final FitOptions SHORT =
            FitOptions.defaults().withDraws(20).withWarmup(30).withChains(2);

    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.pairworth.testing.Specimen#allWithRankings")
    void aFitComesBackWhole(Specimen graph) {
        Fit fit = Pairworth.fit(graph.data(1), graph.model(), SHORT);
        new SavedFit(folder).write(fit, Optional.empty(), BoundDesigns.of(fit).layout(), "");
        Fit loaded = Pairworth.load(folder);
        assertThat(loaded.setup().model()).isEqualTo(graph.model());
        assertThat(Pairworth.json(loaded)).isEqualTo(Pairworth.json(fit));
        assertThat(Pairworth.text(loaded)).isEqualTo(Pairworth.text(fit));
        assertThat(loaded.posterior().draws().get(1))
                .isEqualTo(fit.posterior().draws().get(1));
        assertThat(Pairworth.json(Pairworth.check(loaded))).isEqualTo(Pairworth.json(Pairworth.check(fit)));
    }

    @Test
    void aJudgeWhoseAnswersWereAllDroppedKeepsTheirPlace() {
        Comparisons data = Comparisons.of(List.of(
                Comparison.of("A", "B", 0).by("a"),
                Comparison.of("A", "B", 1).by("b"),
                Comparison.of("C", "B", 1).by("c")));
        Fit fit = Pairworth.fit(data, Pairworth.preset("thurstonian"), SHORT.withTies(Ties.DROP));
        Pairworth.save(fit, folder);
        assertThat(Pairworth.predict(
                        Pairworth.load(folder), Matchup.of("A", "C").by("b")))
                .isEqualTo(Pairworth.predict(fit, Matchup.of("A", "C").by("b")));
    }

    /** The second release made these fixtures and their chances. They stay as they are for good. */
    @ParameterizedTest
    @CsvSource({"judges, 0.6431558839", "cycles, 0.7658810579"})
    void aFitOfFormatTwoOpensAndMeansTheSame(String name, double chance) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/fit-format-2", name))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }
        Matchup matchup = name.equals("judges")
                ? Matchup.of("Oak", "Elm").by("j1").with("topic", "t0")
                : Matchup.of("Oak", "Elm");
        assertThat(Pairworth.predict(Pairworth.load(folder), matchup).first().value())
                .isCloseTo(chance, within(1e-8));
        assertThat(Pairworth.redraw(folder)).content().contains("Oak");
    }

    @Test
    void aSavedFitKeepsTheCommitThatMadeItOrItsLackOfOne() {
        Fit old = Pairworth.load(Path.of("src/test/resources/fit-format-2/criteria"));
        assertThat(old.provenance().commit()).isEmpty();

        String commit = "0123abcd".repeat(5) + "-dirty";
        Provenance made = new Provenance("0.3.0", 1, old.provenance().settings(), Optional.of(commit));
        Pairworth.save(
                new Fit(
                        old.setup(),
                        old.parameters(),
                        old.ranking(),
                        old.tastes(),
                        old.classes(),
                        old.inference(),
                        old.remarks(),
                        old.seconds(),
                        made,
                        old.states(),
                        old.breakdown()),
                folder);
        assertThat(Pairworth.load(folder).provenance()).isEqualTo(made);
        assertThat(Pairworth.redraw(folder)).content().contains(commit);
    }

    /** The second release saved these two facts only as words. */
    @Test
    void aReleasedFitStillKnowsItsCriteriaAndItsColumnOfJudges(@TempDir Path again) {
        Fit released = Pairworth.load(Path.of("src/test/resources/fit-format-2/criteria"));
        Pairworth.save(released, again);
        assertThat(List.of(released, Pairworth.load(again)))
                .map(fit -> fit.setup().data().reading().shape())
                .containsOnly(new Reading.Shape("rater", true));
    }

    /** The fixture stays as it is for good. */
    @Test
    void aFitOfFormatOneOpens() throws IOException {
        Fit fit = Pairworth.load(copyOfFixture());
        assertThat(fit.ranking().get(0).object()).isEqualTo("A");
        assertThat(Pairworth.predict(fit, Matchup.of("A", "B").by("j7").atHome())
                        .first()
                        .value())
                .isCloseTo(0.8913123, within(1e-6));
        assertThat(Pairworth.predict(fit, Matchup.of("A", "B").with("age", 1))
                        .first()
                        .value())
                .isCloseTo(0.6860402, within(1e-6));
        assertThat(Files.readString(Pairworth.redraw(folder))).contains("Beside the frequentist fit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "fit.json",
                "draws.csv",
                "states.bin",
                "model.yaml",
                "data.jsonl.gz",
                "checksums.txt",
                "frequentist-states.bin"
            })
    void aDamagedFitIsRefused(String name) throws IOException {
        Path file = copyOfFixture().resolve(name);
        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length / 2));
        assertThatThrownBy(() -> Pairworth.load(folder))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("damaged");
        Files.delete(file);
        assertThatThrownBy(() -> Pairworth.load(folder)).hasMessageContaining(name + " is missing");
    }

    @Test
    void aNewerFitIsNeitherReadNorOverwritten() throws IOException {
        Path file = copyOfFixture().resolve("fit.json");
        Files.writeString(file, Files.readString(file).replace("\"format\": 1", "\"format\": 2"));
        assertThat(Run.of("check", folder).err()).contains("format 2", "newer");
        assertThat(Run.of("fit data/baseball.csv --out", folder).status()).isEqualTo(2);
    }

    @Test
    void aFolderThatIsNoFitIsLeftAlone() throws IOException {
        Files.writeString(folder.resolve("fit.json"), "mine");
        Run run = Run.of("fit data/baseball.csv --out", folder);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(folder.toFile().list()).containsExactly("fit.json");
        assertThat(folder.resolve("fit.json")).hasContent("mine");
    }

    @Test
    void aNewFitReplacesTheOldAndKeepsOtherFiles() throws IOException {
        Files.writeString(copyOfFixture().resolve("notes.txt"), "mine");
        Run run = Run.of("fit data/baseball.csv --method ml --json --out", folder);
        assertThat(folder.resolve("fit.json")).hasContent(run.out());
        assertThat(run.json()).containsEntry("/data/sha256", Sha256.of(Path.of("data/baseball.csv")));
        assertThat(folder.toFile().list())
                .contains("notes.txt", "report.html", FolderLock.NAME)
                .hasSize(11);
    }

    @Test
    void aWriteThatFailsLeavesTheEarlierFit() throws IOException {
        String[] before = copyOfFixture().toFile().list();
        Map<String, Folder.Content> files = Map.of("fit.json", out -> {
            out.write(1);
            throw new IOException("No space left on device");
        });
        assertThatThrownBy(() -> new Folder(folder, Set.of("fit.json")).write(files, Map.of()))
                .hasMessageContaining("No space");
        assertThatThrownBy(() -> new Folder(folder.resolve("new"), Set.of("fit.json")).write(files, Map.of()))
                .hasMessageContaining("No space");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
        assertThat(Pairworth.load(folder).ranking()).hasSize(4);
    }

    @Test
    void aSaveThatWasKilledAfterItsCommitIsFinished() throws IOException {
        Path committed = copyOfFixture().resolve(".committed");
        Run.of("fit data/baseball.csv --method ml --out", committed);
        Files.move(committed.resolve("fit.json"), folder.resolve("fit.json"), StandardCopyOption.REPLACE_EXISTING);
        assertThat(Pairworth.load(folder).ranking()).hasSize(7);
        assertThat(committed).doesNotExist();
    }

    private Path copyOfFixture() throws IOException {
        for (String name : FIXTURE.toFile().list()) {
            Files.copy(FIXTURE.resolve(name), folder.resolve(name));
        }
        return folder;
    }
}
