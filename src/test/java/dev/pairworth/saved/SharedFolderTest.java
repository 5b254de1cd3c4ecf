package dev.pairworth.saved;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pairworth.FitOptions;
import dev.pairworth.Pairworth;
import dev.pairworth.fitting.BoundDesigns;
import dev.pairworth.math.Workers;
import dev.pairworth.node.Designs;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Method;
import dev.pairworth.testing.Program;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class SharedFolderTest {
    private static final List<Fit> FITS = Stream.of("baseball", "citations")
            .map(name -> Pairworth.fit(
                    Pairworth.read(Path.of("data", name + ".csv")),
                    FitOptions.defaults().withChains(1).withWarmup(20).withDraws(20)))
            .toList();

    @TempDir
    Path scratch;

    @Test
    void threadsThatSaveAndLoadAtOnceSeeWholeFits() {
        Path folder = scratch.resolve("fit");
        List<String> whole = FITS.stream().map(Pairworth::json).toList();
        new Workers(6).run(6, thread -> {
            for (int round = 0; round < 15; round++) {
                save(thread % 2, folder);
                assertThat(Pairworth.json(Pairworth.load(folder))).isIn(whole);
            }
        });
        assertThat(scratch.toFile().list()).containsExactly("fit");
    }

    @Test
    void aWriterThatFindsItsNewFolderMadeReplacesTheFitInIt() throws IOException {
        Path folder = scratch.resolve("fit");
        Folder.Content overtaken = out -> {
            save(0, folder);
            out.write('x');
        };
        new Folder(folder, Set.of("fit.json")).write(Map.of("fit.json", overtaken), Map.of());
        assertThat(folder.resolve("fit.json")).hasContent("x");
        assertThat(scratch.toFile().list()).containsExactly("fit");
    }

    /** A folder in the lock's place cannot be locked for writing, as on a file system without locks. */
    @Test
    void withoutALockAReaderThatASaveOvertakesReadsAgain() throws IOException {
        Files.createDirectory(scratch.resolve(FolderLock.NAME));
        save(0, scratch);
        Path other = Files.createDirectory(scratch.resolve(".pairworth-other"));
        save(1, other);
        AtomicInteger attempts = new AtomicInteger();
        Set<String> names = Set.of(other.toFile().list((parent, name) -> !name.matches("checksums.txt|\\..*")));
        String json = new Folder(scratch, names).read(() -> {
            if (attempts.incrementAndGet() == 1) {
                Files.move(other, scratch.resolve(".committed"));
                throw new IOException("damaged");
            }
            return Files.readString(scratch.resolve("fit.json"));
        });
        assertThat(json).isEqualTo(Pairworth.json(FITS.get(1)));
    }

    @Test
    void readingLeavesAFolderAsItIs() throws IOException {
        save(0, scratch);
        Files.delete(scratch.resolve(FolderLock.NAME));
        Pairworth.load(scratch);
        assertThat(scratch.resolve(FolderLock.NAME)).doesNotExist();
    }

    @Test
    void aReportIsNotPutBesideANewerFit() {
        save(0, scratch);
        SavedFit saved = new SavedFit(scratch);
        saved.read((model, data) -> Designs.of(model, data).layout(), model -> List.of());
        save(1, scratch);
        assertThat(saved.writeReport("stale")).hasContent("report 1");
    }

    @Test
    void anotherProcessWaitsForTheWriter() throws Exception {
        Path folder = scratch.resolve("fit");
        Pairworth.save(
                Pairworth.fit(FITS.get(0).setup().data(), FitOptions.defaults().withMethod(Method.ML)), folder);
        FileChannel lock = FileChannel.open(folder.resolve(FolderLock.NAME), StandardOpenOption.WRITE);
        lock.lock();
        Files.move(folder.resolve("states.bin"), scratch.resolve("away"));
        try (Program reader = Program.start(scratch, "-Xmx256m", "predict --elo", folder)) {
            try (lock) {
                assertThat(reader.process().waitFor(5, TimeUnit.SECONDS)).isFalse();
                Files.move(scratch.resolve("away"), folder.resolve("states.bin"));
            }
            assertThat(reader.finish().status()).isZero();
        }
    }

    private static void save(int fit, Path folder) {
        new SavedFit(folder)
                .write(
                        FITS.get(fit),
                        Optional.empty(),
                        BoundDesigns.of(FITS.get(fit)).layout(),
                        "report " + fit);
    }
}
