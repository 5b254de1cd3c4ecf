package dev.pairworth.saved;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Sha256;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The folder of a fit, which changes all at once or not at all.
 *
 * <p>Files are written to a hidden folder and flushed to disk. One rename then commits them: to the fit's own name if
 * it is new, and otherwise to {@code .committed} inside it, from where they are moved up. Whoever finds that folder
 * finishes the move. Files that are not the fit's stay where they are. The commit and the move are made under the
 * {@link FolderLock}.
 */
final class Folder {
    static final String CHECKSUMS = "checksums.txt";

    static final String COMMITTED = ".committed";

    /** How often work that another's save has spoiled is tried again, where there is no lock. */
    private static final int ATTEMPTS = 100;

    /** Writes one file. */
    interface Content {
        void write(OutputStream out) throws IOException;
    }

    /** A fit is committed, and one of its files cannot be moved into place. */
    static final class Blocked extends IOException {
        private static final long serialVersionUID = 1L;

        /** Whether it is the fit that was just written. */
        final boolean own;

        Blocked(String name, boolean own, IOException cause) {
            super(name, cause);
            this.own = own;
        }
    }

    private final Path path;
    private final Set<String> ownNames;
    /** The checksums of the fit that was last read or written. */
    private String seen = "";

    /** A file with one of the given names goes when a fit without it replaces this one. */
    Folder(Path path, Set<String> ownNames) {
        this.path = path;
        this.ownNames = ownNames;
    }

    /** What it holds besides the lock and the remains of an interrupted save. */
    List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(path)) {
            return files.map(Folder::name)
                    .filter(name -> !name.startsWith(Staging.PREFIX))
                    .sorted()
                    .toList();
        }
    }

    /** Replaces the fit. Only the checked files get a checksum, so that the others may be edited or redrawn. */
    void write(Map<String, Content> checked, Map<String, Content> others) throws IOException {
        boolean exists = Files.exists(path);
        Path home = exists
                ? path
                : Files.createDirectories(
                        Objects.requireNonNull(path.toAbsolutePath().normalize().getParent()));
        try (Staging staging = Staging.in(home)) {
            String sums = stage(staging.path(), "", checked, others);
            if (exists || !becomesFolder(staging.path())) {
                FolderLock.writing(path, () -> commit(staging.path()));
            }
            seen = sums;
        }
    }

    /** Adds a checked file to the fit that was last read or written, unless another has taken its place. */
    void add(String name, Content content) throws IOException {
        try (Staging staging = Staging.in(path)) {
            String sums = stage(staging.path(), seen, Map.of(name, content), Map.of());
            FolderLock.writing(path, () -> {
                if (isAsSeen()) {
                    commit(staging.path());
                    seen = sums;
                }
                return path;
            });
        }
    }

    /** Returns the checksums, which begin with those of the files that stay. */
    private static String stage(Path staging, String staying, Map<String, Content> checked, Map<String, Content> others)
            throws IOException {
        Files.createDirectory(staging);
        StringBuilder sums = new StringBuilder(staying);
        for (Map.Entry<String, Content> file : checked.entrySet()) {
            store(staging.resolve(file.getKey()), file.getValue());
            sums.append(Sha256.of(staging.resolve(file.getKey())))
                    .append("  ")
                    .append(file.getKey())
                    .append('\n');
        }
        for (Map.Entry<String, Content> file : others.entrySet()) {
            store(staging.resolve(file.getKey()), file.getValue());
        }
        store(staging.resolve(CHECKSUMS), out -> out.write(sums.toString().getBytes(StandardCharsets.ISO_8859_1)));
        return sums.toString();
    }

    /** False if another writer has made the folder meanwhile. */
    private boolean becomesFolder(Path staging) throws IOException {
        Path lock = Files.createFile(staging.resolve(FolderLock.NAME));
        try {
            Files.move(staging, path, StandardCopyOption.ATOMIC_MOVE);
            return true;
        } catch (IOException e) {
            if (!Files.isDirectory(path)) {
                throw e;
            }
            Files.delete(lock);
            return false;
        }
    }

    private Path commit(Path staging) throws IOException {
        for (int attempt = 1; ; attempt++) {
            finish(false);
            try {
                Files.move(staging, path.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
                break;
            } catch (IOException e) {
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
        return finish(true);
    }

    /**
     * Does work that reads the files of one fit. Where the folder has no lock, it is done again if a save came between.
     */
    <T> T read(FolderLock.Work<T> work) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            if (Files.isDirectory(path.resolve(COMMITTED))) {
                FolderLock.writing(path, () -> finish(false));
            }
            Optional<T> result = FolderLock.reading(path, () -> readUndisturbed(work));
            if (result.isPresent()) {
                return result.get();
            }
        }
        throw InputException.at(
                path.toString(), 0, "other commands keep saving fits here. Try again when they are done.");
    }

    private <T> Optional<T> readUndisturbed(FolderLock.Work<T> work) throws IOException {
        seen = currentChecksums();
        try {
            T result = work.run();
            return isAsSeen() ? Optional.of(result) : Optional.empty();
        } catch (IOException | RuntimeException e) {
            if (isAsSeen()) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** A move that is under way is looked for first, since it changes the checksums as it ends. */
    private boolean isAsSeen() throws IOException {
        return !Files.exists(path.resolve(COMMITTED).resolve(CHECKSUMS)) && seen.equals(currentChecksums());
    }

    private String currentChecksums() throws IOException {
        Path file = path.resolve(CHECKSUMS);
        return Files.isRegularFile(file) ? Files.readString(file, StandardCharsets.ISO_8859_1) : "";
    }

    /** Replaces an unchecked file of the fit that was read or written; a fit that has taken its place keeps its own. */
    Path rewrite(String name, Content content) throws IOException {
        return FolderLock.writing(path, () -> {
            if (isAsSeen()) {
                write(name, content);
            }
            return path.resolve(name);
        });
    }

    /** Replaces one unchecked file. */
    void write(String name, Content content) throws IOException {
        try (Staging staging = Staging.in(path)) {
            store(staging.path(), content);
            Files.move(staging.path(), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    /** Completes a save that was committed, and returns the folder. */
    private Path finish(boolean own) throws IOException {
        try {
            moveUp(path.resolve(COMMITTED));
            return path;
        } catch (NoSuchFileException | DirectoryNotEmptyException e) {
            return path; // without a lock, someone else is a step ahead
        } catch (FileSystemException e) {
            throw new Blocked(name(Path.of(Objects.requireNonNullElse(e.getFile(), COMMITTED))), own, e);
        }
    }

    /** The checksums go last, so this can be cut short and repeated. */
    private void moveUp(Path committed) throws IOException {
        if (Files.exists(committed.resolve(CHECKSUMS))) {
            Set<String> listed = checksums(committed).keySet();
            for (String name : ownNames) {
                if (Files.exists(committed.resolve(name))) {
                    Files.move(committed.resolve(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
                } else if (!listed.contains(name)
                        && (name.startsWith(SavedFit.SECOND) || (SavedFit.isTable(name) && isAsSaved(name)))) {
                    Files.deleteIfExists(path.resolve(name));
                }
            }
            Files.move(committed.resolve(CHECKSUMS), path.resolve(CHECKSUMS), StandardCopyOption.ATOMIC_MOVE);
        }
        if (Files.isDirectory(committed)
                && new Folder(committed, ownNames).names().isEmpty()) {
            Files.deleteIfExists(committed.resolve(FolderLock.NAME));
            Files.delete(committed);
        }
    }

    /** Whether a file is there as the fit that is in place wrote it. */
    boolean isAsSaved(String name) throws IOException {
        return Files.isRegularFile(path.resolve(name))
                && Files.exists(path.resolve(CHECKSUMS))
                && Sha256.of(path.resolve(name)).equals(checksums(path).get(name));
    }

    /** Whether the fit that was last read or written has a checked file of this name. */
    boolean has(String name) {
        return seen.contains("  " + name + "\n");
    }

    /** The recorded checksum of each file, by name. */
    static Map<String, String> checksums(Path folder) throws IOException {
        Map<String, String> sums = new HashMap<>();
        for (String line : Files.readAllLines(folder.resolve(CHECKSUMS), StandardCharsets.ISO_8859_1)) {
            String[] parts = line.split(" {2}", 2);
            sums.put(parts[parts.length - 1], parts[0]);
        }
        return sums;
    }

    private static void store(Path file, Content content) throws IOException {
        try (OutputStream out =
                new BufferedOutputStream(Files.newOutputStream(file, StandardOpenOption.CREATE_NEW), 1 << 16)) {
            content.write(out);
        }
        try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.force(true);
        }
    }

    private static String name(Path file) {
        return String.valueOf(file.getFileName());
    }
}
