package dev.pairworth.io.sheet;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadOptions;
import java.io.Closeable;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The sheets of a file, whose container is recognised by its contents and not by its name. */
public final class Book implements Closeable {
    private static final int PREVIEW = 1 << 17;
    private static final Pattern JSON = Pattern.compile(
            "(?:\\s*+(?:#|//).*+){0,50}\\s*(\\[\\s*)?(\\{\\s*[\"}']|\\[\\s*[-\"\\[\\]\\d])|\\s*\\[\\s*]");

    private final Deque<Closeable> resources = new ArrayDeque<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> notices = new ArrayList<>();

    private final Input opened;
    private final ReadOptions openedWith;

    private Book(Input input, ReadOptions options) {
        opened = own(input);
        openedWith = options;
    }

    /** Opens a file for the length of one piece of work. */
    public static <T> T read(Path path, ReadOptions options, Function<Book, T> work) {
        try (Book book = new Book(Input.of(path), options)) {
            book.open(book.opened, options);

            return work.apply(book);
        } catch (IOException e) {
            throw Input.failure(path, e);
        } catch (UncheckedIOException e) {
            throw Input.failure(path, Objects.requireNonNull(e.getCause()));
        }
    }

    /** Opens the files of one data set. */
    public static <T> T read(List<Path> paths, ReadOptions options, Function<Book, T> work) {
        if (paths.size() != 1) {
            throw new InputException("Name one file.");
        }
        return read(paths.get(0), options, work);
    }

    /** What messages call it. */
    public String name() {
        return opened.name();
    }

    /** The sheets that hold anything; there is at least one. */
    public List<Sheet> sheets() {
        return sheets;
    }

    /** One of its sheets from the start, after it has been read. */
    public Sheet again(Sheet sheet) {
        int index = sheets.indexOf(sheet);
        sheets.clear();
        notices.clear();
        try {
            open(opened, openedWith);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return sheets.get(index);
    }

    public List<String> notices() {
        return notices;
    }

    private void open(Input input, ReadOptions options) throws IOException {
        String signature = input.signature();
        ForeignFormats.refuseBinary(input);
        boolean zipped = signature.startsWith("504b0304");
        if (zipped || signature.matches("50415231(15|19|1c|00).*")) {
            Input plain = input.isGzipped()
                    ? own(Input.copy(
                            input.name(),
                            own(input.open()),
                            zipped ? Limits.UNPACKED_WORKBOOK_BYTES : Limits.UNPACKED_BYTES))
                    : input;
            plain.warnings().addAll(input.warnings());
            sheets.addAll(
                    zipped
                            ? workbook(plain, options)
                            : List.of(ParquetRows.sheet(plain, own(FileChannel.open(plain.file())))));
            String kind = zipped ? "a workbook" : "a Parquet file";
            noteIdle(options.sheet().filter(any -> !zipped), "--sheet", input, kind);
            noteIdle(options.encoding(), "--encoding", input, kind);
            noteIdle(options.delimiter(), "--delimiter", input, kind);
            noteIdle(options.decimal(), "--decimal", input, kind);
        } else {
            sheets.addAll(text(input, options));
        }
        sheets.removeIf(sheet -> sheet.sample().isEmpty());
        if (sheets.isEmpty()) {
            throw input.error(0, "there is nothing in it. Check that it is the right file.");
        }
    }

    private List<Sheet> workbook(Input input, ReadOptions options) throws IOException {
        Workbook.checkArchive(input);
        try {
            return own(Workbook.open(input)).sheets(options.sheet());
        } catch (InputException e) {
            return own(Workbook.open(own(TransitionalCopy.of(input)))).sheets(options.sheet());
        }
    }

    private List<Sheet> text(Input input, ReadOptions options) throws IOException {
        Encoding encoding = Encoding.detect(input, options.encoding());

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
        ForeignFormats.refuseText(input, preview);
        if (PrefLibLines.begins(preview)) {
            encoding.notice().ifPresent(notices::add);
            noteIdle(options.delimiter(), "--delimiter", input, "in PrefLib's format");
            noteIdle(options.decimal(), "--decimal", input, "in PrefLib's format");
            noteIdle(options.sheet(), "--sheet", input, "not a workbook");
            return List.of(PrefLibLines.sheet(input, own(encoding.reader(input))));
        }
        boolean games = PgnRows.START.matcher(preview).lookingAt();
        boolean json = !games && JSON.matcher(preview).lookingAt();
        encoding.notice().filter(any -> !games).ifPresent(notices::add); // Latin-1 is the standard for games
        noteIdle(options.delimiter().filter(any -> games || json), "--delimiter", input, games ? "PGN" : "JSON");
        noteIdle(options.decimal().filter(any -> games || json), "--decimal", input, games ? "PGN" : "JSON");
        List<Sheet> found = games
                ? List.of(PgnRows.sheet(input, own(encoding.reader(input)), own(encoding.reader(input))))
                : json
                        ? JsonRows.sheets(input, () -> own(encoding.reader(input)), options.sheet())
                        : List.of(DelimitedRows.sheet(
                                input,
                                own(encoding.reader(input)),
                                options.delimiter().orElseGet(() -> DelimitedRows.detect(preview))));
        noteIdle(options.sheet().filter(any -> found.get(0).name().isEmpty()), "--sheet", input, "not a workbook");
        return found;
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
