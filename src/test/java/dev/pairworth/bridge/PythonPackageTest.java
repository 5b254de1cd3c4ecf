package dev.pairworth.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs src/test/python on the classes under test. */
@Tag("long")
class PythonPackageTest {
    @Test
    void itsTestsPass(@TempDir Path folder) throws IOException {
        Installed.require(
                Staged.succeeds("python3", "-c", "import arviz, matplotlib, pandas, pytest, tqdm"),
                "python3 with pandas, tqdm, ArviZ and pytest");
        Path staged = Files.createDirectory(folder.resolve("pairworth"));
        try (Stream<Path> files = Files.list(Path.of("src/main/python/pairworth"))) {
            for (Path source :
                    files.filter(file -> file.toString().endsWith(".py")).toList()) {
                Files.copy(source, staged.resolve(source.getFileName()));
            }
        }
        Staged.jar(staged.resolve("pairworth.jar"));
        Bridge.main(
                new String[] {"help", "python", staged.resolve("commands.json").toString()});
        assertThat(Staged.run(
                        Map.of("PYTHONPATH", folder.toString(), "PYTHONDONTWRITEBYTECODE", "1"),
                        "python3",
                        "-m",
                        "pytest",
                        "-q",
                        "-p",
                        "no:cacheprovider"))
                .containsPattern("\\d+ passed")
                .doesNotContain("skipped");
    }
}
