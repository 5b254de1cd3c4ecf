package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Reads an xlsx file. Cells become the text that a person sees, but numbers are never rounded and dates are ISO. */
final class Workbook implements Closeable {
    private static final Pattern PADDED = Pattern.compile("(0+)(?:\\.(0+))?");
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    /** The built-in number formats that show a date. */
    private static final Set<Integer> DATE_FORMATS = Set.of(14, 15, 16, 17, 22);

    private static final int LAST_DAY = 2_958_465;

    private final Input input;
    private final ReadableWorkbook workbook;

    private Workbook(Input input, ReadableWorkbook workbook) {
        this.input = input;
        this.workbook = workbook;
    }

    static Workbook open(Input input) throws IOException {
        try (ZipFile zip = new ZipFile(input.file().toFile())) {
            boolean styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
            return new Workbook(input, new ReadableWorkbook(input.file().toFile(), new ReadingOptions(styled, false)));
        } catch (IOException | RuntimeException e) {
            throw damaged(input);
        }
    }

    /** The named sheet, or else all visible ones. */
    List<Sheet> sheets(Optional<String> wanted) {
        List<org.dhatim.fastexcel.reader.Sheet> all = workbook.getSheets().toList();
        List<org.dhatim.fastexcel.reader.Sheet> chosen = all.stream()
                .filter(sheet -> wanted.map(
                                name -> Texts.fold(Texts.clean(sheet.getName())).equals(Texts.fold(name)))
                        .orElse(sheet.getVisibility() == SheetVisibility.VISIBLE))
                .toList();
        if (chosen.isEmpty() && wanted.isPresent()) {
            chosen = all.stream()
                    .filter(sheet -> wanted.get().equals(Integer.toString(sheet.getIndex() + 1)))
                    .toList();
            if (chosen.isEmpty()) {
                throw input.error(
                        0,
                        "there is no sheet " + Words.quote(wanted.get()) + ". "
                                + Spelling.suggest(
                                        wanted.get(),
                                        all.stream()
                                                .map(sheet -> sheet.getName())
                                                .toList()));
            }
        }
        return chosen.stream().map(sheet -> sheet(sheet, all.size() > 1)).toList();
    }

    private Sheet sheet(org.dhatim.fastexcel.reader.Sheet sheet, boolean named) {
        Iterator<Row> rows;
        try {
            rows = sheet.openStream().iterator(); // closed with the workbook
        } catch (IOException | RuntimeException e) {
            throw damaged(input);
        }
        return new Sheet(
                input,
                input.name() + (named ? ", sheet " + Words.quote(sheet.getName()) : ""),
                sheet.getName(),
                Sheet.Kind.WORKBOOK,
                '\0',
                () -> {
                    try {
                        return rows.hasNext() ? line(rows.next()) : null;
                    } catch (RuntimeException e) {
                        throw damaged(input);
                    }
                });
    }

    private static Line line(Row row) {
        return new Line(row.getRowNum(), row.stream().map(Workbook::text).toList());
    }

    private static String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell == null || value == null) {
            return cell == null || cell.getFormula() == null ? "" : "=" + cell.getFormula(); // never calculated
        }
        if (!(value instanceof BigDecimal number)) {
            return unescaped(value.toString());
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Integer id = cell.getDataFormatId();
        boolean date = (id != null && DATE_FORMATS.contains(id))
                || LITERALS.matcher(format).replaceAll("").matches("(?i)(?!.*[#?])(?!.*0.*[dy]).*[dy].*");
        if (date && number.doubleValue() >= 0 && number.doubleValue() <= LAST_DAY) {
            return cell.asDate().toLocalDate().toString();
        }
        return padded(Words.exact(number.doubleValue()), format);
    }

    /** A workbook spells a control character as _x000D_. */
    private static String unescaped(String text) {
        return text.contains("_x")
                ? ESCAPE.matcher(text)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))))
                : text;
    }

    /** Zeros that a format such as 000 or 0.00 adds are part of a name. */
    private static String padded(String digits, String format) {
        Matcher zeros = PADDED.matcher(format);
        if (!zeros.matches() || digits.startsWith("-")) {
            return digits;
        }
        int point = digits.contains(".") ? digits.indexOf('.') : digits.length();
        int lacking = (zeros.group(2) == null ? 0 : zeros.group(2).length()) - Math.max(0, digits.length() - point - 1);
        return "0".repeat(Math.max(0, zeros.group(1).length() - point))
                + digits
                + (lacking > 0 && point == digits.length() ? "." : "")
                + "0".repeat(Math.max(0, lacking));
    }

    /** Sizes in a zip's directory may be false, so they are measured. */
    static void checkArchive(Input input) throws IOException {
        try (ZipFile zip = new ZipFile(input.file().toFile())) {
            if (zip.stream().noneMatch(entry -> entry.getName().matches("(?i)xl/workbook[^/]*\\.xml"))) {
                throw input.error(
                        0,
                        zip.getEntry("content.xml") != null
                                ? "this is an OpenDocument file, which Pairworth does not read. Save it as xlsx or CSV."
                                : zip.getEntry("xl/workbook.bin") != null
                                        ? "this is a binary xlsb workbook, which Pairworth does not read. Save it as xlsx or CSV."
                                        : "this is a zip archive but not an xlsx workbook. Unpack it, or save it as xlsx or CSV.");
            }
            long total = 0;
            for (ZipEntry entry : zip.stream().toList()) {
                try (InputStream in = input.limited(zip.getInputStream(entry), Limits.UNPACKED_WORKBOOK_BYTES)) {
                    total += entry.getSize() > Limits.UNPACKED_WORKBOOK_BYTES
                            ? entry.getSize()
                            : in.transferTo(OutputStream.nullOutputStream());
                }
                if (total > Limits.UNPACKED_WORKBOOK_BYTES) {
                    throw input.tooLarge(Limits.UNPACKED_WORKBOOK_BYTES);
                }
            }
        } catch (IllegalArgumentException e) {
            throw damaged(input);
        }
    }

    private static InputException damaged(Input input) {
        return input.error(
                0, "this workbook is damaged. Open it in a spreadsheet program, and save it again as xlsx or CSV.");
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
