package dev.pairworth.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pairworth.testing.Run;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class WholeFileTest {
    @TempDir
    Path folder;

    @Test
    void aWriteThatFailsLeavesTheEarlierFile() throws IOException {
        Path file = Files.writeString(folder.resolve("truth.json"), "earlier");
        assertThatThrownBy(() -> WholeFile.write(file, out -> {
                    new PrintWriter(out, true).println("half");
                    throw new IllegalStateException("full");
                }))
                .hasMessage("full");
        assertThat(file).hasContent("earlier");
        assertThat(folder.toFile().list()).containsExactly("truth.json");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theTruthIsANewFileBehindTheSameLinkWithTheSamePermissions() throws IOException {
        Path file = Files.writeString(folder.resolve("truth.json"), "earlier");
        Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
        Path earlier = Files.createLink(folder.resolve("earlier"), file);
        Path link = Files.createSymbolicLink(folder.resolve("link"), file);
        assertThat(Run.of("simulate --truth", link).status()).isZero();
        assertThat(link).isSymbolicLink();
        assertThat(file).content().contains("worth[object1]");
        assertThat(earlier).hasContent("earlier");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
                .isEqualTo("rw-------");
    }
}
