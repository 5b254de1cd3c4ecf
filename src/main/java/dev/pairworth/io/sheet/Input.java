package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Causes;
import dev.pairworth.text.Sha256;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Words;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/**
 * A file's bytes, which can be read more than once. Standard input and pipes are copied to a temporary file for that.
 */
public final class Input implements Closeable {
    private static final int BUFFER = 1 << 16;

    private final String name;
    private final Path file;
    private Path original;
    private final boolean temporary;
    private final Set<String> warnings;
    private @Nullable Charset charset;
    private @Nullable String sha256;

    private Input(String name, Path file, boolean temporary, Set<String> warnings) {
        this.warnings = warnings;
        this.name = name;
        this.file = file;
        original = file;
        this.temporary = temporary;
    }

    /** The text of a small file, such as a model, in any encoding that data may have. */
    public static String text(Path path, int maxBytes) {
        if (Files.isDirectory(path)) {
            throw InputException.at(path.toString(), 0, "this is a folder. Name a file in it.");
        }
        try (Input input = of(path, path.toString(), new LinkedHashSet<>());
                InputStream in = input.open()) {
            if (in.readNBytes(maxBytes + 1).length > maxBytes) {
                throw input.error(
                        0,
                        "the file has more than " + Words.number(maxBytes >> 20)
                                + " MB, too much for the kind expected here. Check that it is the right one.");
            }
            StringWriter text = new StringWriter();
            try (Reader reader = new StrictReader(input, input.charset())) {
                reader.transferTo(text);
            }
            return text.toString();
        } catch (IOException e) {
            throw failure(path, e);
        }
    }

    /** The files of a data set share their warnings. */
    static Input of(Path path, String name, Set<String> warnings) throws IOException {
        if (path.toString().equals("-")) {
            return empty("standard input", warnings).filled(System.in, Limits.UNPACKED_BYTES);
        }
        if (Files.isRegularFile(path)) {
            return new Input(name, path, false, warnings);
        }
        try (InputStream in = Files.newInputStream(path)) {
            return empty(name, warnings).filled(in, Limits.UNPACKED_BYTES);
        }
    }

    private static Input empty(String name, Set<String> warnings) throws IOException {
        Input input = new Input(name, Files.createTempFile("pairworth", ".tmp"), true, warnings);
        input.file.toFile().deleteOnExit();
        return input;
    }

    /** An empty temporary file that stands for this one, under its name and its hash. */
    Input scratch() throws IOException {
        Input input = empty(name, warnings);
        input.original = original;
        return input;
    }

    Input unpacked(long limit) throws IOException {
        try (InputStream in = open()) {
            return empty(name, warnings).filled(in, limit);
        }
    }

    private Input filled(InputStream in, long limit) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            limited(in, limit).transferTo(out);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
        return this;
    }

    /** Says plainly why a file could not be read. */
    static InputException failure(Path path, IOException e) {
        String cause;
        if (e instanceof NoSuchFileException) {
            cause = "there is no such file. "
                    + nearestFile(path)
                            .map(near -> "Did you mean " + Words.quote(near) + "?")
                            .orElse("Check the name and the folder.");
        } else if (e instanceof AccessDeniedException) {
            cause = "you may not read this file. Check its permissions.";
        } else if (e instanceof ZipException || e instanceof EOFException) {
            cause = "the compressed data are damaged or cut short. Copy or download the file again.";
        } else {
            cause = "the file could not be read (" + Causes.of(e, "an unknown fault") + ").";
        }
        return InputException.at(path.toString(), 0, cause);
    }

    private static Optional<String> nearestFile(Path path) {
        try (Stream<Path> files =
                Files.list(Objects.requireNonNullElse(path.toAbsolutePath().getParent(), path))) {
            return Spelling.nearest(
                    String.valueOf(path.getFileName()),
                    files.limit(1000)
                            .map(file -> String.valueOf(file.getFileName()))
                            .toList());
        } catch (IOException | UncheckedIOException e) {
            return Optional.empty();
        }
    }

    String name() {
        return name;
    }

    Set<String> warnings() {
        return warnings;
    }

    Path file() {
        return file;
    }

    String sha256() {
        try {
            sha256 = sha256 == null ? Sha256.of(original) : sha256;
            return sha256;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The encoding that its bytes suggest. */
    Charset charset() throws IOException {
        charset = charset == null ? Charsets.of(this) : charset;
        return charset;
    }

    boolean isGzipped() throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.read() == 0x1f && in.read() == 0x8b;
        }
    }

    /** The bytes, unpacked if they are gzipped. */
    InputStream open() throws IOException {
        boolean gzipped = isGzipped();
        InputStream in = Files.newInputStream(file);
        try {
            return gzipped ? limited(gunzipped(in), Limits.UNPACKED_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /**
     * Java passes over whatever follows a gzip stream. Nothing does if the file ends in the length of the last part.
     */
    private InputStream gunzipped(InputStream packed) throws IOException {
        return new GZIPInputStream(packed, BUFFER) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                if (count < 0 && lastInt() != (int) inf.getBytesWritten()) {
                    warnings.add(name + " has bytes after the end of its compressed data, which were not read."
                            + " If rows were appended to it, compress them too.");
                }
                return count;
            }
        };
    }

    private int lastInt() throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            ByteBuffer end = ByteBuffer.allocate(Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            channel.read(end, channel.size() - Integer.BYTES);
            return end.getInt(0);
        }
    }

    /** The first bytes, in hexadecimal. */
    String signature() throws IOException {
        try (InputStream in = open()) {
            return HexFormat.of().formatHex(in.readNBytes(8));
        }
    }

    InputStream limited(InputStream stream, long limit) {
        return new FilterInputStream(stream) {
            private long total;

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int count = super.read(buffer, offset, length);
                total += Math.max(count, 0);
                if (total > limit) {
                    throw tooLarge(limit);
                }
                return count;
            }
        };
    }

    InputException tooLarge(long limit) {
        return error(
                0,
                "this unpacks to more than " + (limit >> 30)
                        + " GB. Give it as a plain CSV file, which may have any size.");
    }

    InputException error(long line, Object... parts) {
        return InputException.at(name, line, parts);
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.deleteIfExists(file);
        }
    }
}
