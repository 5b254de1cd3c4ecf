package dev.pairworth.io.sheet;

import dev.pairworth.data.InputException;
import dev.pairworth.text.Spelling;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.io.Closeable;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    /** The built-in formats that show a date (ECMA-376, part 1, 18.8.30). Those from 27 on are East Asian and Thai. */
    private static final Set<Integer> DATE_FORMATS =
            Set.of(14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58, 71, 72, 73, 74, 77, 81);
    /** The formats that show a date in some languages, and a time of day in others. */
    private static final Set<Integer> DATE_OR_TIME_FORMATS = Set.of(34, 35, 52, 53, 55, 56);

    private static final int LAST_DAY = 2_958_465;

    private final Input input;
    private final ReadableWorkbook workbook;
    /** Whether the results that are stored with formulas only hold their places. */
    private final boolean uncalculated;

    private boolean warned;

    private Workbook(Input input, ReadableWorkbook workbook, boolean uncalculated) {
        this.uncalculated = uncalculated;
        this.input = input;
        this.workbook = workbook;
    }

    static Workbook open(Input input, boolean uncalculated) throws IOException {
        try (ZipFile zip = new ZipFile(input.file().toFile())) {
            boolean styled = zip.stream().anyMatch(entry -> entry.getName().matches("(?i).*styles[^/]*\\.xml"));
            return new Workbook(
                    input,
                    new ReadableWorkbook(input.file().toFile(), new ReadingOptions(styled, false)),
                    uncalculated);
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
                        })
                .countingFrom1904(workbook.isDate1904());
    }

    private Line line(Row row) {
        return new Line(row.getRowNum(), row.stream().map(this::text).toList());
    }

    private String text(@Nullable Cell cell) {
        Object value = cell == null ? null : cell.getValue();
        if (cell != null && cell.getFormula() != null && (value == null || uncalculated)) {
            warnOfFormula(cell);
            return "=" + cell.getFormula();
        }
        if (cell == null || value == null) {
            return "";
        }
        if (!(value instanceof BigDecimal number)) {
            return unescaped(value.toString());
        }
        String format = Objects.requireNonNullElse(cell.getDataFormatString(), "");
        Integer id = cell.getDataFormatId();
        boolean date = (id != null && isBuiltInDate(id, format, number))
                || LITERALS.matcher(format).replaceAll("").matches("(?i)(?!.*[#?])(?!.*0.*[dy]).*[dy].*");
        if (date && number.doubleValue() >= 0 && number.doubleValue() <= LAST_DAY) {
            return cell.asDate().toLocalDate().toString();
        }
        return padded(Words.exact(number.doubleValue()), format);
    }

    /** A workbook may give a format of its own the number of one from another language. */
    private static boolean isBuiltInDate(int id, String format, BigDecimal number) {
        return (id <= 22 || format.isEmpty())
                && (DATE_FORMATS.contains(id) || (DATE_OR_TIME_FORMATS.contains(id) && number.doubleValue() >= 1));
    }

    private void warnOfFormula(Cell cell) {
        if (!warned) {
            input.warnings()
                    .add(input.name() + " has formulas that were never calculated, as in cell " + cell.getAddress()
                            + ". If their columns are needed, open it in a spreadsheet program and save it again.");
        }
        warned = true;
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

    static InputException damaged(Input input) {
        return input.error(
                0, "this workbook is damaged. Open it in a spreadsheet program, and save it again as xlsx or CSV.");
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
