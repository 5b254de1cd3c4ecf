package dev.pairworth.io.sheet;

import com.fasterxml.jackson.jr.ob.JSON;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import java.io.IOException;
import java.io.Reader;
import java.nio.CharBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** One open file, whose container is recognised by its contents and not by its name. */
final class Container extends Owner {
    private static final int PREVIEW = 1 << 17;
    private static final Pattern JSON = Pattern.compile(
            "(?:\\s*+(?:#|//).*+){0,50}\\s*(\\[\\s*)?(\\{\\s*[\"}']|\\[\\s*[-\"\\[\\]\\d])|\\s*\\[\\s*]");

    private final List<Sheet> sheets = new ArrayList<>();
    private final List<Message> notices = new ArrayList<>();

    private Container() {}

    static Container of(Input input, ReadOptions options) throws IOException {
        Container container = new Container();
        try {
            container.open(input, options);
        } catch (IOException | RuntimeException e) {
            container.close();
            throw e;
        }
        return container;
    }

    /** The sheets that hold anything; there is at least one. */
    List<Sheet> sheets() {
        return sheets;
    }

    List<Message> notices() {
        return notices;
    }

    private void open(Input input, ReadOptions options) throws IOException {
        String signature = input.signature();
        ForeignFormats.refuseBinary(input);
        boolean zipped = signature.startsWith("504b0304");
        if (zipped || signature.matches("50415231(15|19|1c|00).*")) {
            Input plain = input.isGzipped()
                    ? own(input.unpacked(zipped ? Limits.UNPACKED_WORKBOOK_BYTES : Limits.UNPACKED_BYTES))
                    : input;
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
        Archive archive = Archive.survey(input);
        Input readable = archive.needsCopy() ? own(TransitionalCopy.of(input)) : input;
        return own(Workbook.open(readable, archive.isUncalculated())).sheets(options.sheet());
    }

    private List<Sheet> text(Input input, ReadOptions options) throws IOException {
        Charset guess = input.charset();
        // UTF-16 and UTF-32 leave the order of the bytes open.
        Charset charset = options.encoding()
                .filter(given -> !guess.name().equals(given.name() + "LE"))
                .orElse(guess);
        Reader reader = own(new StrictReader(input, charset));
        CharBuffer buffer = CharBuffer.allocate(PREVIEW);
        boolean more = true;
        while (more && buffer.hasRemaining()) {
            more = reader.read(buffer) >= 0;
        }
        String preview = buffer.flip().toString();
        ForeignFormats.refuseText(input, preview);
        if (PrefLibLines.begins(preview)) {
            noteEncoding(input, charset, options);
            noteIdle(options.delimiter(), "--delimiter", input, "in PrefLib's format");
            noteIdle(options.decimal(), "--decimal", input, "in PrefLib's format");
            noteIdle(options.sheet(), "--sheet", input, "not a workbook");
            return List.of(PrefLibLines.sheet(input, own(new StrictReader(input, charset))));
        }
        boolean games = PgnRows.START.matcher(preview).lookingAt();
        boolean json = !games && JSON.matcher(preview).lookingAt();
        if (!games || !charset.name().equals("windows-1252")) { // Latin-1 is the standard for games
            noteEncoding(input, charset, options);
        }
        noteIdle(options.delimiter().filter(any -> games || json), "--delimiter", input, games ? "PGN" : "JSON");
        noteIdle(options.decimal().filter(any -> games || json), "--decimal", input, games ? "PGN" : "JSON");
        List<Sheet> found = games
                ? List.of(PgnRows.sheet(
                        input, own(new StrictReader(input, charset)), own(new StrictReader(input, charset))))
                : json
                        ? JsonRows.sheets(input, () -> own(new StrictReader(input, charset)), options.sheet())
                        : List.of(DelimitedRows.sheet(
                                input,
                                own(new StrictReader(input, charset)),
                                options.delimiter().orElseGet(() -> DelimitedRows.detect(preview))));
        noteIdle(options.sheet().filter(any -> found.get(0).name().isEmpty()), "--sheet", input, "not a workbook");
        return found;
    }

    private void noteEncoding(Input input, Charset charset, ReadOptions options) throws IOException {
        String name = charset.name().replace("windows", "Windows");
        if (options.encoding().isEmpty() && !name.startsWith("UTF")) {
            long line = StrictReader.firstFlaw(input, StandardCharsets.UTF_8);
            notices.add(Message.of(
                    input.name() + " is not UTF-8" + (line > 0 ? " (see line " + line + ")" : "")
                            + ", so it was read as " + name + ", which is a guess. If names look wrong, use ",
                    Flag.ENCODING.any(),
                    "."));
        } else if (!name.matches("UTF.*|ISO-2022.*")
                && StrictReader.firstFlaw(input, StandardCharsets.US_ASCII) > 0
                && StrictReader.firstFlaw(input, StandardCharsets.UTF_8) == 0) {
            notices.add(Message.of(input.name() + " was read as " + name
                    + ", but looks like UTF-8. If names look wrong, leave out --encoding."));
        }
    }

    /**
     * Notes an option that has no effect. The notice names the file, since an encoding or a decimal mark may still
     * apply to a table beside it.
     */
    private void noteIdle(Optional<?> option, String flag, Input input, String kind) {
        option.ifPresent(any ->
                notices.add(Message.of(flag + " has no effect on " + input.name() + ", which is " + kind + ".")));
    }
}
