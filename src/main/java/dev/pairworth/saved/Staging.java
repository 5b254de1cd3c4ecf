package dev.pairworth.saved;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A hidden name under which a file or a folder is written before it is renamed into place.
 *
 * <p>Its writer holds the system's lock on an empty file beside it. A free lock shows that the writer was killed, which
 * a process's number cannot, since containers that share a disk do not see each other's processes.
 */
final class Staging implements Closeable {
    static final String PREFIX = ".pairworth-";

    private static final String GUARD = ".held";

    /** The guards of this process. To try one would free it, since closing any channel to a file frees its locks. */
    private static final Set<String> OWN = ConcurrentHashMap.newKeySet();

    private final Path guard;
    private final FileChannel channel;

    private Staging(Path guard) throws IOException {
        this.guard = guard;
        channel = FileChannel.open(guard, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        OWN.add(String.valueOf(guard.getFileName()));
    }

    /** A new name in a folder. What killed writers left there is cleared away. */
    static synchronized Staging in(Path home) throws IOException {
        try (DirectoryStream<Path> guards = Files.newDirectoryStream(home, PREFIX + "*" + GUARD)) {
            guards.forEach(Staging::clearIfAbandoned);
        }
        while (true) {
            Staging staging = new Staging(home.resolve(PREFIX + UUID.randomUUID() + GUARD));
            if (staging.hold()) {
                return staging;
            }
            staging.close();
        }
    }

    Path path() {
        return guardedBy(guard);
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            delete(guard);
        } finally {
            OWN.remove(String.valueOf(guard.getFileName()));
        }
    }

    /** False if another process cleared the guard away before it was locked. */
    private boolean hold() {
        try {
            channel.lock();
            return Files.exists(guard);
        } catch (IOException | OverlappingFileLockException | UnsupportedOperationException e) {
            return true; // where there are no locks, nobody can take it for abandoned
        }
    }

    private static void clearIfAbandoned(Path guard) {
        if (OWN.contains(String.valueOf(guard.getFileName()))
                || !Files.isRegularFile(guard, LinkOption.NOFOLLOW_LINKS)) {
            return;
        }
        try (FileChannel other = FileChannel.open(guard, StandardOpenOption.WRITE)) {
            if (other.tryLock() != null) {
                delete(guard);
            }
        } catch (IOException | OverlappingFileLockException | UnsupportedOperationException ignored) {
            // It is another user's, or cannot be told from a live one. Neither is a reason not to save.
        }
    }

    private static Path guardedBy(Path guard) {
        String name = String.valueOf(guard.getFileName());
        return guard.resolveSibling(name.substring(0, name.length() - GUARD.length()));
    }

    /** The guard goes last, so this can be cut short and repeated. */
    private static void delete(Path guard) throws IOException {
        Path staged = guardedBy(guard);
        if (Files.isDirectory(staged, LinkOption.NOFOLLOW_LINKS)) {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(staged)) {
                for (Path file : files) {
                    Files.deleteIfExists(file);
                }
            }
        }
        Files.deleteIfExists(staged);
        Files.deleteIfExists(guard);
    }
}
