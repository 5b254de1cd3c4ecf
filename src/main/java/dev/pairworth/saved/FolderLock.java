package dev.pairworth.saved;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a folder's writers from its readers and from each other, by the system's lock on an empty file that only
 * writers create. The system frees it when a process dies. Where it cannot be had, work goes on without.
 */
final class FolderLock {
    static final String NAME = ".pairworth-lock";

    /**
     * The system's lock belongs to a whole process, and closing any channel to the file frees it, so threads take
     * turns.
     */
    private static final List<Lock> TURNS =
            Stream.<Lock>generate(ReentrantLock::new).limit(64).toList();

    /** What is done under the lock. It may not ask for another. */
    interface Work<T> {
        T run() throws IOException;
    }

    private FolderLock() {}

    static <T> T reading(Path folder, Work<T> work) throws IOException {
        return holding(folder, true, work);
    }

    static <T> T writing(Path folder, Work<T> work) throws IOException {
        return holding(folder, false, work);
    }

    private static <T> T holding(Path folder, boolean shared, Work<T> work) throws IOException {
        Lock turn = TURNS.get(Math.floorMod(folder.toRealPath().hashCode(), TURNS.size()));
        turn.lock();
        try {
            Closeable held = acquire(folder.resolve(NAME), shared);
            try (held) {
                return work.run();
            }
        } finally {
            turn.unlock();
        }
    }

    private static @Nullable Closeable acquire(Path file, boolean shared) throws IOException {
        FileChannel channel = null;
        try {
            channel = shared
                    ? FileChannel.open(file, StandardOpenOption.READ)
                    : FileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.CREATE);
            channel.lock(0, Long.MAX_VALUE, shared);
            return channel;
        } catch (IOException | OverlappingFileLockException | UnsupportedOperationException e) {
            if (channel != null) {
                channel.close();
            }
            return null;
        }
    }
}
