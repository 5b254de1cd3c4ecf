package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.Plan;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.StorageException;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.result.Fit;
import dev.pairworth.testing.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No fit is lost to its report or to another writer, and none is mixed with another. */
@Tag("long")
class KeptFitTest {
    private static final FitOptions SHORT =
            FitOptions.defaults().withChains(1).withWarmup(20).withDraws(20);
    private static final Comparisons RANKINGS = Pairworth.simulate(
                    Pairworth.preset("plackett-luce"),
                    new Plan(List.of("A", "B", "C", "D"), List.of("j1", "j2", "j3"), 4, false, 1, 0)
                            .schedule(List.of(1, 1, 1), 1),
                    Map.of(),
                    1)
            .data();
    private static final Fit TASTES =
            Pairworth.fit(RANKINGS, Pairworth.preset("plackett-luce"), SHORT.withClusters(List.of("judge")));
    private static final Fit PLAIN = Pairworth.fit(RANKINGS, Pairworth.preset("plackett-luce"), SHORT);

    @TempDir
    Path scratch;

    /** The listener stands for any fault in the report: it is called from within that work. */
    @Test
    void aFaultInTheReportLeavesTheFitAndReportCompletesIt() {
        write(PLAIN, scratch);
        FitOptions faulty = SHORT.withProgress((stage, done, total) -> {
            throw new IllegalStateException("no ink");
        });
        assertThatThrownBy(() -> Pairworth.save(TASTES, scratch, faulty))
                .isInstanceOf(StorageException.class)
                .hasMessageContainingAll("The fit is saved in " + scratch, "no ink", "pairworth report");
        assertHolds(scratch, TASTES);
        assertThat(scratch.resolve("report.html")).content().contains("has not been drawn");

        assertThat(Pairworth.redraw(scratch)).content().doesNotContain("has not been drawn");
        assertThat(scratch.resolve("judge-worths.csv")).exists();
    }

    @Test
    void aCancelledReportLeavesTheFit() {
        FitOptions once = SHORT.withCancellation(() -> Files.exists(scratch.resolve("fit.json")));
        assertThatThrownBy(() -> Pairworth.save(TASTES, scratch, once))
                .isInstanceOf(CancellationException.class)
                .hasMessageContaining("The fit is saved");
        assertHolds(scratch, TASTES);
    }

    @Test
    void theJudgesWorthsGoWithTheirFitAndSpareAUsersOwn() throws IOException {
        Path worths = scratch.resolve("judge-worths.csv");
        Pairworth.save(TASTES, scratch);
        String fitted = Files.readString(worths);
        write(PLAIN, scratch);
        assertThat(worths).doesNotExist();

        Files.writeString(worths, "mine");
        Pairworth.save(TASTES, scratch);
        assertThat(scratch.resolve("judge-worths-fitted.csv")).hasContent(fitted);
        write(PLAIN, scratch);
        assertThat(scratch.resolve("judge-worths-fitted.csv")).doesNotExist();
        assertThat(worths).hasContent("mine");
    }

    @Test
    void theyAreNotPutBesideANewerFit() {
        SavedFit first = write(TASTES, scratch);
        write(PLAIN, scratch);
        first.addJudgeWorths(() -> "stale");
        assertThat(scratch.resolve("judge-worths.csv")).doesNotExist();
        assertHolds(scratch, PLAIN);
    }

    @Test
    void aFileInTheWayIsNamedAndTheFitWaitsForIt() throws IOException {
        write(PLAIN, scratch);
        Path ranking = scratch.resolve("ranking.csv");
        Files.delete(ranking);
        Files.createDirectory(ranking);
        assertThatThrownBy(() -> Pairworth.requireSavable(scratch))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("ranking.csv is a folder");
        assertThatThrownBy(() -> write(TASTES, scratch))
                .hasMessageContainingAll(ranking + " cannot be replaced", "this fit is only partly in place")
                .hasMessageNotContaining("unharmed");
        assertThatThrownBy(() -> Pairworth.load(scratch))
                .hasMessageContainingAll(ranking + " cannot be replaced", "the fit of an earlier command");

        Files.delete(ranking);
        assertHolds(scratch, TASTES);
    }

    /** Nothing but the lock says who is writing, so it makes no difference whether the two can see each other. */
    @Test
    void anotherProcessClearsAwayOnlyWhatNobodyHolds() throws Exception {
        Path parent = Files.createDirectory(scratch.resolve("fits"));
        try (Staging live = Staging.in(parent)) {
            Path half = Files.writeString(Files.createDirectory(live.path()).resolve("fit.json"), "{");
            write(PLAIN, parent.resolve("thread"));
            Path guard = Files.createFile(parent.resolve(".pairworth-killed.held"));
            Path left = Files.createDirectory(parent.resolve(".pairworth-killed"));
            Files.createFile(left.resolve("fit.json"));
            try (Program other = Program.start(
                    scratch,
                    "-XX:TieredStopAtLevel=1",
                    "fit data/baseball.csv --method ml --out",
                    parent.resolve("b"))) {
                assertThat(other.finish().status()).isZero();
            }
            assertThat(half).exists();
            assertThat(left).doesNotExist();
            assertThat(guard).doesNotExist();
        }
        assertThat(parent.toFile().list()).containsExactlyInAnyOrder("thread", "b");
    }

    private static SavedFit write(Fit fit, Path folder) {
        SavedFit saved = new SavedFit(folder);
        saved.write(fit, Optional.empty(), BoundDesigns.of(fit).layout(), "");
        return saved;
    }

    private static void assertHolds(Path folder, Fit fit) {
        assertThat(Pairworth.json(Pairworth.load(folder))).isEqualTo(Pairworth.json(fit));
    }
}
