package dev.pairworth.io.sheet;

import dev.pairworth.data.Flag;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A text file's encoding. The whole file is checked before any of it is used, since a wrong guess would silently
 * turn one name into two.
 *
 * @param markLength the bytes of its byte-order mark
 * @param notice what the user should know if the encoding was assumed
 */
record Encoding(Charset charset, int markLength, Optional<String> notice) {
    private static final Charset WINDOWS = Charset.forName("windows-1252");
    private static final List<Map.Entry<String, String>> MARKS = List.of(
            Map.entry("efbbbf", "UTF-8"),
            Map.entry("fffe0000", "UTF-32LE"),
            Map.entry("0000feff", "UTF-32BE"),
            Map.entry("fffe", "UTF-16LE"),
            Map.entry("feff", "UTF-16BE"));

    /** What a pass over the text found: the first line that cannot be decoded, or 0, and whether any went beyond ASCII. */
    private static final class Survey {
        long line = 1;
        long undecodable;
        boolean beyondAscii;
        char previous;
    }

    static Encoding detect(Input input, Optional<Charset> given) throws IOException {
        String signature = input.signature();
        for (Map.Entry<String, String> mark : MARKS) {
            if (signature.startsWith(mark.getKey())) {
                return of(Charset.forName(mark.getValue()), mark.getKey().length() / 2)
                        .checked(input);
            }
        }
        if (signature.matches("((?!00)..00){2}.*|(00(?!00)..){2}.*")) {
            return of(signature.startsWith("00") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, 0)
                    .checked(input);
        }
        if (given.isPresent() && given.get().name().matches("UTF-(16|32).*")) {
            return of(given.get(), 0).checked(input);
        }
        Encoding utf8 = of(StandardCharsets.UTF_8, 0);
        Survey survey = isAscii(input) ? new Survey() : utf8.survey(input);
        if (survey.undecodable == 0) {
            return utf8;
        }
        if (given.isPresent()) {
            return of(given.get(), 0).checked(input);
        }
        if (survey.beyondAscii) {
            throw input.error(
                            survey.undecodable,
                            "this line is not UTF-8, though other text in the file seems to be. Save the whole file as UTF-8, or name its encoding with --encoding.")
                    .advising(Flag.ENCODING.any());
        }
        String notice = input.name() + " is not UTF-8 (see line " + survey.undecodable
                + "), so it was read as Windows-1252. If names look wrong, use --encoding.";
        return new Encoding(WINDOWS, 0, Optional.of(notice)).checked(input);
    }

    /** Whether every byte is from 1 to 127, tested eight at a time. Such a file needs no survey. */
    private static boolean isAscii(Input input) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16).order(ByteOrder.nativeOrder());
        long marks = 0;
        try (InputStream in = input.open()) {
            for (int count = bytes.capacity(); count == bytes.capacity() && marks == 0; ) {
                count = in.readNBytes(bytes.array(), 0, count);
                Arrays.fill(bytes.array(), count, bytes.capacity(), (byte) ' ');
                for (int i = 0; i < bytes.capacity(); i += Long.BYTES) {
                    long word = bytes.getLong(i);
                    marks |= word | (word - 0x0101010101010101L); // a zero byte borrows, and so gains its top bit
                }
                marks &= 0x8080808080808080L;
            }
        }
        return marks == 0;
    }

    private static Encoding of(Charset charset, int markLength) {
        return new Encoding(charset, markLength, Optional.empty());
    }

    Reader reader(Input input) throws IOException {
        return new InputStreamReader(open(input), charset);
    }

    private InputStream open(Input input) throws IOException {
        InputStream in = input.open();
        in.skipNBytes(markLength);
        return in;
    }

    private Encoding checked(Input input) throws IOException {
        long line = survey(input).undecodable;
        if (line > 0) {
            throw input.error(
                            line,
                            "this line is not valid " + charset.name()
                                    + ". Save the file as UTF-8, or name its encoding with --encoding.")
                    .advising(Flag.ENCODING.any());
        }
        return this;
    }

    private Survey survey(Input input) throws IOException {
        Survey survey = new Survey();
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
        CharBuffer chars = CharBuffer.allocate(1 << 17);
        try (InputStream in = open(input)) {
            for (boolean ended = false; !ended; bytes.compact()) {
                int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
                ended = count < bytes.remaining();
                bytes.position(bytes.position() + count).flip();
                while (true) {
                    CoderResult result = decoder.decode(bytes, chars.clear(), ended);
                    scan(chars.array(), chars.position(), survey, input);
                    if (result.isUnderflow()) {
                        break;
                    }
                    if (result.isError()) {
                        survey.undecodable = survey.undecodable == 0 ? survey.line : survey.undecodable;
                        bytes.position(bytes.position() + result.length());
                    }
                }
            }
        }
        return survey;
    }

    private static void scan(char[] chars, int count, Survey survey, Input input) {
        for (int i = 0; i < count; i++) {
            char c = chars[i];
            if (c >= ' ' && c < 0x80) {
                continue;
            }
            char before = i > 0 ? chars[i - 1] : survey.previous;
            survey.line += c == '\r' || (c == '\n' && before != '\r') ? 1 : 0;
            survey.beyondAscii |= c >= 0x80;
            if (c == 0) {
                throw input.error(
                        survey.line,
                        "this is not a text file, or it is damaged: it holds a zero byte. Give CSV, JSON, xlsx, Parquet or PGN, gzipped or not.");
            }
        }
        survey.previous = count > 0 ? chars[count - 1] : survey.previous;
    }
}
