package dev.pairworth.io.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;

/** Names the formats that are not read, so that none is mistaken for damaged text. */
final class ForeignFormats {
    private static final String EXPORT = "Give it as CSV, JSON, xlsx or Parquet, gzipped or not.";
    private static final String UNPACK = "Unpack it, or compress it with gzip.";

    private record Format(Pattern start, String name, String remedy) {
        Format(String start, String name, String remedy) {
            this(Pattern.compile(start), name, remedy);
        }
    }

    /** The binary formats, known by their first bytes as Latin-1. */
    private static final List<Format> BINARY = List.of(
            new Format("\\xd0\\xcf\\x11\\xe0", "an old .xls workbook, or one with a password", EXPORT),
            new Format("%PDF", "a PDF", EXPORT),
            new Format("PARE[\\x00-\\x1f]", "an encrypted Parquet file", EXPORT),
            new Format("BZh\\d1AY", "compressed with bzip2", UNPACK),
            new Format("\\xfd7zX", "compressed with xz", UNPACK),
            new Format("\\(\\xb5/\\xfd|.\\*M\\x18", "compressed with Zstandard", UNPACK),
            new Format("7z\\xbc\\xaf", "a 7z archive", UNPACK),
            new Format("Rar!\\x1a", "a RAR archive", UNPACK),
            new Format("(?s).{257}ustar[\\x00 ]", "a tar archive", UNPACK),
            new Format(
                    "RD[XAB][23]\\n|[XB]\\n\\x00\\x00\\x00[\\x02\\x03]",
                    "a file of R's (RData or RDS)",
                    "Write it with write.csv."),
            new Format("\\$FL[23]@", "an SPSS file", EXPORT),
            new Format("<stata_dta>", "a Stata file", EXPORT),
            new Format("\\x00{12}\\xc2\\xea\\x81", "a SAS file", EXPORT),
            new Format("MATLAB \\d\\.\\d MAT", "a MATLAB file", EXPORT),
            new Format("SQLite format 3", "an SQLite database", EXPORT),
            new Format("ARROW1\\x00|FEA1\\x00|\\xff{4}", "an Arrow or Feather file", EXPORT),
            new Format("Obj\\x01", "an Avro file", EXPORT),
            new Format("\\x89HDF", "an HDF5 file", EXPORT),
            new Format("\\x93NUMPY", "a NumPy array", EXPORT),
            new Format("\\x80[\\x02-\\x05]", "a Python pickle", EXPORT),
            new Format("\\x89PNG|\\xff\\xd8\\xff|GIF8[79]a", "an image", EXPORT));

    private static final List<Format> TEXT = List.of(
            new Format(
                    "(?i)\\s*<(!doctype html|html|table|head|body)\\b",
                    "a web page",
                    "If it stands for a file on a site, download the raw file."),
            new Format("\\s*<\\?xml", "XML", EXPORT),
            new Format("\\s*```", "a block of code in Markdown", "Remove the lines with the backticks."),
            new Format("\\{\\\\rtf", "rich text", "Save it as plain text."),
            new Format("\\s*\\(\\s*;\\s*[A-Z]{2}\\[", "a game record in SGF", EXPORT),
            new Format(
                    "version https://git-lfs",
                    "a pointer of Git LFS",
                    "Fetch the file that it stands for, with 'git lfs pull'."),
            new Format(
                    "(?:#.*+\\R){0,20}# DATA TYPE: (cat|wmd)\\b",
                    "a PrefLib file of categories or matchings",
                    "Give one of the types soc, soi, toc and toi."));

    private ForeignFormats() {}

    static void refuseBinary(Input input) throws IOException {
        try (InputStream in = input.open()) {
            String start = new String(in.readNBytes(300), StandardCharsets.ISO_8859_1);
            // Text can begin with any letters.
            if (start.chars().anyMatch(c -> (c < ' ' && !Character.isWhitespace(c)) || c > '~')
                    || start.startsWith("%PDF")) {
                refuse(input, start, BINARY);
            }
        }
    }

    static void refuseText(Input input, String preview) {
        refuse(input, preview, TEXT);
    }

    private static void refuse(Input input, String start, List<Format> formats) {
        for (Format format : formats) {
            if (format.start().matcher(start).lookingAt()) {
                throw input.error(
                        0, "this is " + format.name() + ", which Pairworth does not read. " + format.remedy());
            }
        }
    }
}
