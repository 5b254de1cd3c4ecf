package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class ClosedPipeTest {
    @Test
    void warningsTheStatusAndTheSavedFitOutliveTheReader(@TempDir Path folder) throws Exception {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "fit",
                        "data/baseball.csv",
                        "--draws",
                        "10",
                        "--out",
                        folder.toString())
                .start();
        process.getInputStream().close();
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isEqualTo(3);
        assertThat(err).containsSubsequence("warning: The chains have not converged", "Saved.");
        assertThat(folder.resolve("fit.json")).exists();
    }
}
