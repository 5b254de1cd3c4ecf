package dev.pairworth.io.sheet;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;

/**
 * A file's text without its byte-order mark. Bytes that are no text in the encoding are an error that names the line.
 */
final class StrictReader extends Reader {
    private final Input input;
    private final Charset charset;
    private final Reader text;

    StrictReader(Input input, Charset charset) throws IOException {
        this.input = input;
        this.charset = charset;
        text = open(input, charset, "\0");
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        int count = text.read(buffer, offset, length);
        int signs = 0;
        for (int i = offset; i < offset + count; i++) {
            signs |= buffer[i] - 1; // without a branch, many characters are tested at once
        }
        if (signs < 0) {
            throw flaw();
        }
        return count;
    }

    private InputException flaw() throws IOException {
        long line = firstFlaw(input, charset);
        return line == firstZero(open(input, charset, "?"))
                ? input.error(
                        line,
                        "this is not a text file, or it is damaged: it holds a zero byte."
                                + " Give CSV, JSON, xlsx, Parquet or PGN, gzipped or not.")
                : input.error(
                        line,
                        "this line is not " + charset.name()
                                + ". Save the whole file as UTF-8, or name its encoding with ",
                        Flag.ENCODING.any(),
                        ".");
    }

    /** The first line that is no text in an encoding, or 0. */
    static long firstFlaw(Input input, Charset charset) throws IOException {
        return firstZero(open(input, charset, "\0"));
    }

    private static long firstZero(Reader text) throws IOException {
        try (text) {
            char[] buffer = new char[1 << 13];
            long line = 1;
            char before = ' ';
            for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
                for (int i = 0; i < count; before = buffer[i++]) {
                    if (buffer[i] == 0) {
                        return line;
                    }
                    line += buffer[i] == '\r' || (buffer[i] == '\n' && before != '\r') ? 1 : 0;
                }
            }
            return 0;
        }
    }

    private static Reader open(Input input, Charset charset, String forFlaws) throws IOException {
        InputStream in = input.open();
        // Java's other decoders of Unicode take the mark themselves.
        in.skipNBytes(
                switch (charset.name()) {
                    case "UTF-16LE" -> input.signature().startsWith("fffe") ? 2 : 0;
                    case "UTF-16BE" -> input.signature().startsWith("feff") ? 2 : 0;
                    default -> input.signature().startsWith("efbbbf") ? 3 : 0;
                });
        return new InputStreamReader(
                in,
                charset.newDecoder()
                        .onMalformedInput(CodingErrorAction.REPLACE)
                        .onUnmappableCharacter(CodingErrorAction.REPLACE)
                        .replaceWith(forFlaws));
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
