package dev.pairworth.cli;

import dev.pairworth.data.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Consumer;

/**
 * Writes a file beside its place and renames it, so that a failure or a reader finds the earlier file or the new one.
 */
final class WholeFile {
    private WholeFile() {}

    static void save(Path file, Consumer<Writer> content) {
        try {
            write(file, content);
        } catch (IOException | UncheckedIOException e) {
            throw unwritable(file, e);
        }
    }

    static InputException unwritable(Path file, Exception cause) {
        return new InputException(file + " cannot be written. Check that its folder exists and has room.", cause);
    }

    static void write(Path file, Consumer<Writer> content) throws IOException {
        if (!isReplaceable(file)) {
            store(file, content);
            return;
        }
        Path target = Files.exists(file) ? file.toRealPath() : file;
        Path staging =
                target.resolveSibling(".pairworth-" + ProcessHandle.current().pid() + "-" + UUID.randomUUID());
        try {
            store(staging, content);
            try (FileChannel channel = FileChannel.open(staging, StandardOpenOption.WRITE)) {
                channel.force(true);
            }
            PosixFileAttributeView earlier = Files.getFileAttributeView(target, PosixFileAttributeView.class);
            if (earlier != null && Files.exists(target)) {
                Files.setPosixFilePermissions(staging, earlier.readAttributes().permissions());
            }
            replace(staging, target);
        } finally {
            Files.deleteIfExists(staging);
        }
    }

    /** A stream, a pipe, a link to nothing or a file in a closed folder can only be written in place. */
    private static boolean isReplaceable(Path file) throws IOException {
        return !Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                || (Files.isRegularFile(file)
                        && Files.isWritable(file)
                        && !file.toAbsolutePath().toString().matches("/(dev/(std|fd/)|proc/).*")
                        && Files.isWritable(
                                Objects.requireNonNull(file.toRealPath().getParent())));
    }

    /** A file that is mounted on its own, as into a container, cannot be renamed over. */
    private static void replace(Path staging, Path target) throws IOException {
        try {
            Files.move(staging, target, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            try (OutputStream out = Files.newOutputStream(target)) {
                Files.copy(staging, out);
            }
        }
    }

    private static void store(Path file, Consumer<Writer> content) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            content.accept(out);
        }
    }
}
