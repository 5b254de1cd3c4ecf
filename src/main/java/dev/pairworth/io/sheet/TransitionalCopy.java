package dev.pairworth.io.sheet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Copies a valid workbook into the dialect that the reader of workbooks knows: transitional, with ISO dates as text.
 */
final class TransitionalCopy {
    private static final Pattern DATE_CELL = Pattern.compile("(<(?:\\w+:)?c\\s[^>]*\\bt=[\"'])d([\"'])");

    private TransitionalCopy() {}

    static Input of(Input input) throws IOException {
        Input copy = input.scratch();
        try (ZipFile zip = new ZipFile(input.file().toFile());
                ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(copy.file()))) {
            out.setLevel(1);
            for (ZipEntry entry : zip.stream()
                    .filter(each -> each.getName().matches(".*\\.(xml|rels)"))
                    .toList()) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream in = new BufferedInputStream(zip.getInputStream(entry))) {
                    for (String part = next(in); !part.isEmpty(); part = next(in)) {
                        out.write(convert(part).getBytes(StandardCharsets.ISO_8859_1));
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
        return copy;
    }

    /** Some bytes, as Latin-1, which end with a whole tag. */
    static String next(InputStream in) throws IOException {
        StringBuilder part = new StringBuilder(new String(in.readNBytes(1 << 16), StandardCharsets.ISO_8859_1));
        for (int c = in.read(); c >= 0; c = c == '>' || part.length() > Limits.LINE_LENGTH ? -1 : in.read()) {
            part.append((char) c);
        }
        return part.toString();
    }

    static boolean changes(String xml) {
        return (xml.contains("t=\"d\"") || xml.contains("t='d'") || xml.contains("purl.oclc.org"))
                && !convert(xml).equals(xml);
    }

    private static String convert(String xml) {
        return DATE_CELL
                .matcher(xml)
                .replaceAll("$1str$2")
                .replace(
                        "http://purl.oclc.org/ooxml/officeDocument/",
                        "http://schemas.openxmlformats.org/officeDocument/2006/")
                .replace(
                        "http://purl.oclc.org/ooxml/spreadsheetml/",
                        "http://schemas.openxmlformats.org/spreadsheetml/2006/");
    }
}
