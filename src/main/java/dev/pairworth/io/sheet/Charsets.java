package dev.pairworth.io.sheet;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import org.mozilla.universalchardet.UniversalDetector;

/**
 * Asks juniversalchardet for a file's encoding. It is overruled for the files that it misreads: UTF-16 without a mark,
 * Windows-1252 with a few accents, and a mixture of that with UTF-8. docs/internals/decisions.md has the measurements.
 */
final class Charsets {
    private static final int BLOCK = 1 << 16;
    /** The escape by which ISO 2022, which has seven bits, leaves ASCII. */
    private static final String SHIFT = "\033$";

    private static final Pattern HIGH = Pattern.compile("[\\x80-\\xff]");
    private static final Pattern UTF_8 =
            Pattern.compile("[\\xc2-\\xdf][\\x80-\\xbf]|[\\xe0-\\xef][\\x80-\\xbf]{2}|[\\xf0-\\xf4][\\x80-\\xbf]{3}");
    /** Accents stand among plain letters, and the words of other scripts do not. */
    private static final Pattern OTHER_SCRIPT = Pattern.compile("([\\x80-\\xff])(?!\\1{3})[\\x80-\\xff]{3}");

    private Charsets() {}

    static Charset of(Input input) throws IOException {
        String signature = input.signature();
        if (signature.matches("((?!00)..00){2}.*|(00(?!00)..){2}.*")) {
            return signature.startsWith("00") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        String excerpt = excerpt(input);
        String found = UniversalDetector.detectCharset(
                new ByteArrayInputStream(excerpt.getBytes(StandardCharsets.ISO_8859_1)));
        String others = UTF_8.matcher(excerpt).replaceAll(" ");
        if (found != null
                && Charset.isSupported(found)
                && (found.matches("UTF-.*|ISO-2022.*")
                        || OTHER_SCRIPT.matcher(others).find())) {
            return Charset.forName(found);
        }
        // A mixture is refused at its first line that is not UTF-8, since one name could otherwise become two.
        return others.equals(excerpt) && HIGH.matcher(excerpt).find()
                ? Charset.forName("windows-1252")
                : StandardCharsets.UTF_8;
    }

    /**
     * Some lines beyond ASCII, as Latin-1, with UTF-8 if the file has any. The detector is too slow for a whole file.
     */
    private static String excerpt(Input input) throws IOException {
        StringBuilder excerpt = new StringBuilder();
        boolean unicode = false;
        try (InputStream in = new BufferedInputStream(input.open())) {
            byte[] block = new byte[2 * BLOCK];
            for (int size; !(unicode && excerpt.length() > BLOCK) && (size = in.readNBytes(block, 0, BLOCK)) > 0; ) {
                while (block[size - 1] < 0 && size < block.length && in.read(block, size, 1) > 0) {
                    size++; // to the end of a character
                }
                if (isPlain(block, size)) {
                    continue;
                }
                String bytes = new String(block, 0, size, StandardCharsets.ISO_8859_1);
                boolean decodes = new String(block, 0, size, StandardCharsets.UTF_8).length() < size
                        && UTF_8.matcher(bytes).find();
                if (decodes || excerpt.length() <= BLOCK) {
                    bytes.lines()
                            .filter(line ->
                                    line.contains(SHIFT) || HIGH.matcher(line).find())
                            .forEach(line -> excerpt.append(line).append('\n'));
                }
                unicode |= decodes;
            }
        }
        return excerpt + "\n"; // the detector sees a mark only in four bytes or more
    }

    /** Whether the bytes are ASCII without an escape, tested eight at a time. Some stale ones at the end do no harm. */
    private static boolean isPlain(byte[] block, int size) {
        ByteBuffer words = ByteBuffer.wrap(block);
        long marks = 0;
        for (int i = 0; i < size; i += Long.BYTES) {
            long word = words.getLong(i);
            marks |= word | ((word ^ 0x1b1b1b1b1b1b1b1bL) - 0x0101010101010101L); // a zero byte gains its top bit
        }
        return (marks & 0x8080808080808080L) == 0;
    }
}
