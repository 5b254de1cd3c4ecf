package dev.pairworth.bridge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.Pairworth;
import dev.pairworth.testing.Installed;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs src/test/r on the classes under test. */
@Tag("long")
class RPackageTest {
    private static final String NEEDED =
            "bit64, data.table, jsonlite, knitr, loo, posterior, processx, repr, testthat, tibble, withr";

    @Test
    void itsTestsPass(@TempDir Path folder) throws IOException {
        Installed.require(
                Staged.succeeds("Rscript", "-e", "lapply(strsplit('" + NEEDED + "', ', ')[[1]], find.package)"),
                "R with " + NEEDED);
        Path jar = Staged.jar(folder.resolve("pairworth.jar"));
        Path library = Files.createDirectory(folder.resolve("library"));
        Path built = folder.resolve("pairworth_" + Pairworth.version() + ".tar.gz");
        Staged.run(Map.of(), "Rscript", "src/main/r/build.R", jar.toString(), folder.toString());
        Staged.run(Map.of(), "R", "CMD", "INSTALL", "--library=" + library, built.toString());
        assertThat(Staged.run(
                        Map.of(),
                        "Rscript",
                        "-e",
                        ".libPaths(c(commandArgs(TRUE), .libPaths())); testthat::test_dir('src/test/r',"
                                + " reporter = 'check', package = 'pairworth', load_package = 'installed')",
                        library.toString()))
                .containsPattern("FAIL 0 \\| WARN 0 \\| SKIP 0 \\| PASS [1-9]");
    }
}
