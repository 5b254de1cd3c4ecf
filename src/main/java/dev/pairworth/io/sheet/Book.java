package dev.pairworth.io.sheet;

import dev.pairworth.data.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The sheets of a file, whose container is recognised by its contents and not by its name. */
public final class Book implements Closeable {
    private static final int PREVIEW = 1 << 17;
    private static final Pattern JSON = Pattern.compile(
            "(?:\\s*+(?:#|//).*+){0,50}\\s*(\\[\\s*)?(\\{\\s*[\"}']|\\[\\s*[-\"\\[\\]\\d])|\\s*\\[\\s*]");
    private static final Map<String, String> FOREIGN = Map.of(
            "d0cf11e0", "an old .xls workbook, or one with a password",
            "25504446", "a PDF",
            "50415231", "a Parquet file",
            "425a6839", "compressed with bzip2",
            "fd377a58", "compressed with xz",
            "28b52ffd", "compressed with Zstandard");

    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    private Book() {}

    /** Opens a file for the length of one piece of work. */
    public static <T> T read(Path path, ReadOptions options, Function<Book, T> work) {
        try (Book book = new Book()) {
            book.open(book.own(Input.of(path)), options);

            return work.apply(book);
        } catch (IOException e) {
            throw Input.failure(path, e);
        } catch (UncheckedIOException e) {
            throw Input.failure(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** The sheets that hold anything; there is at least one. */
    public List<Sheet> sheets() {
        return sheets;
    }

    public List<String> notices() {
        return notices;
    }

    private void open(Input input, ReadOptions options) throws IOException {
        String signature = input.signature();
        String foreign = FOREIGN.get(signature.substring(0, Math.min(8, signature.length())));
        if (foreign != null) {
            throw input.error(
                    0,
                    "this is " + foreign
                            + ", which Pairworth does not read. Give it as CSV, JSON or xlsx, gzipped or not.");
        }
        if (signature.startsWith("504b0304")) {
            Input plain = input.isGzipped()
                    ? own(Input.copy(input.name(), own(input.open()), Limits.UNPACKED_WORKBOOK_BYTES))
                    : input;
            sheets.addAll(own(Workbook.open(plain)).sheets(options.sheet()));
            noteIdle(options.encoding(), "--encoding", input, "a workbook");
            noteIdle(options.delimiter(), "--delimiter", input, "a workbook");
            noteIdle(options.decimal(), "--decimal", input, "a workbook");
        } else {
            sheets.add(text(input, options));
        }
        sheets.removeIf(sheet -> sheet.sample().isEmpty());
        if (sheets.isEmpty()) {
            throw input.error(0, "there is nothing in it. Check that it is the right file.");
        }
    }

    private Sheet text(Input input, ReadOptions options) throws IOException {
        Encoding encoding = Encoding.detect(input, options.encoding());
        encoding.notice().ifPresent(notices::add);
        noteIdle(options.sheet(), "--sheet", input, "not a workbook");
        noteIdle(
                options.encoding().filter(given -> !encoding.charset().name().startsWith(given.name())),
                "--encoding",
                input,
                encoding.charset().name());
        Reader reader = own(encoding.reader(input));
        CharBuffer buffer = CharBuffer.allocate(PREVIEW);
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = reader.read(buffer) >= 0;
        }
        String preview = buffer.flip().toString();
        if (JSON.matcher(preview).lookingAt()) {
            noteIdle(options.delimiter(), "--delimiter", input, "JSON");
            noteIdle(options.decimal(), "--decimal", input, "JSON");
            return JsonRows.sheet(input, own(encoding.reader(input)), own(encoding.reader(input)));
        }
        return DelimitedRows.sheet(
                input, own(encoding.reader(input)), options.delimiter().orElseGet(() -> DelimitedRows.detect(preview)));
    }

    /** It names the file, since an encoding or a decimal mark may still apply to a table beside it. */
    private void noteIdle(Optional<?> option, String flag, Input input, String kind) {
        option.ifPresent(any -> notices.add(flag + " has no effect on " + input.name() + ", which is " + kind + "."));
    }

    private <T extends Closeable> T own(T resource) {
        resources.push(resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }
}
