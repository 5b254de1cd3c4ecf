package dev.pairworth.io;

import dev.pairworth.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens users' files, and says plainly why one cannot be opened. */
final class Sources {
    private Sources() {}

    /** The whole of a small file. */
    static String text(Path file, int maxBytes) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxBytes + 1);
            if (bytes.length > maxBytes) {
                throw InputException.at(file.toString(), 0, "the file is too large to be of the kind expected.");
            }
            return new String(bytes, StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw InputException.at(file.toString(), 0, "the file cannot be read. Check its name.");
        }
    }
}
