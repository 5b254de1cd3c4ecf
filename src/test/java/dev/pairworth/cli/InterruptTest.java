package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.pairworth.testing.Program;
import dev.pairworth.testing.Run;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
@Tag("long")
class InterruptTest {
    private static final String PROGRESS = "-Dpairworth.terminal=true";
    private static final String ENDLESS = "fit data/simulated/tasting.csv --chains 1 --draws 1000000 --json --out";

    @TempDir
    Path scratch;

    /** A shell's background jobs ignore the signal, and so do the processes that they start. */
    @BeforeAll
    static void theSignalIsHeard() throws Exception {
        boolean heard = new ProcessBuilder("sh", "-c", "kill -INT $$").start().waitFor() != 0;
        if (!heard) {
            System.err.println("SKIPPED: the tests of Ctrl-C, because this process ignores that signal.");
        }
        assumeTrue(heard);
    }

    @Test
    void theDrawsSoFarArePrintedAndSaved() throws Exception {
        Path folder = scratch.resolve("fit");
        try (Program program = Program.start(scratch, PROGRESS, ENDLESS, folder)) {
            program.await("sampling [");
            program.interrupt();
            Run run = program.finish();
            assertThat(run.status()).isEqualTo(3);
            assertThat(run.err()).containsSubsequence("A second Ctrl-C", "warning: Sampling was stopped", "Saved.");
            assertThat(run.json()).containsEntry("/converged", "false");
            assertThat(folder.resolve("fit.json")).hasContent(run.out());
        }
        Run ratings = Run.of("predict --elo", folder);
        assertThat(ratings.status()).isEqualTo(3);
        assertThat(ratings.err()).contains("Sampling was stopped");
    }

    @Test
    void anEarlierFitIsKept() throws Exception {
        Path folder = scratch.resolve("fit");
        Run earlier = Run.of("fit data/baseball.csv --method ml --json --out", folder);
        try (Program program = Program.start(scratch, PROGRESS, ENDLESS, folder)) {
            program.await("sampling [");
            program.interrupt();
            Run run = program.finish();

            assertThat(scratch.resolve("fit-interrupted/fit.json")).hasContent(run.out());
            assertThat(folder.resolve("fit.json")).hasContent(earlier.out());
        }
    }

    /** The folder's lock holds the program up, as a long report would. */
    @Test
    void aSecondEndsAtOnce() throws Exception {
        Path folder = scratch.resolve("fit");
        try (Program program = Program.start(scratch, PROGRESS, ENDLESS, folder)) {
            program.await("sampling [");
            try (FileChannel lock = FileChannel.open(
                    Files.createDirectory(folder).resolve(".pairworth-lock"),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.WRITE)) {
                lock.lock();
                program.interrupt();
                program.await("warning: Sampling was stopped");
                Thread.sleep(200);
                program.interrupt();
                Run run = program.finish();
                assertThat(run.status()).isEqualTo(130);
                assertThat(run.json()).containsEntry("/converged", "false");
            }
        }
    }

    @Test
    void inWarmUpThereIsNothingYet() throws Exception {
        Path folder = scratch.resolve("fit");
        try (Program program = Program.start(scratch, PROGRESS, ENDLESS, folder, "--warmup", 100_000_000)) {
            program.await("warm-up [");
            program.interrupt();
            Run run = program.finish();
            assertThat(run.status()).isEqualTo(130);
            assertThat(run.out()).isEmpty();
            assertThat(run.err()).contains("before there were any draws");
            assertThat(folder).doesNotExist();
        }
    }
}
