package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.UnitSigns;
import dev.pairworth.text.Words;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How one column spells its numbers. Most spellings have one reading, and they are evidence for those that have two,
 * such as 1,234 and 1.234.
 */
public final class NumberStyle {
    private static final Pattern NUMERAL = Pattern.compile("[-+]?(?=[.,]?\\d)[\\d.,' ]{1,60}([eE][-+]?\\d+)?");
    private static final Pattern WITH_POINT =
            Pattern.compile("[-+]?([1-9]\\d{0,2}([,' ]\\d{3})+|\\d*)(\\.\\d*)?([eE].*)?");
    private static final Pattern WITH_COMMA =
            Pattern.compile("[-+]?([1-9]\\d{0,2}([.' ]\\d{3})+|\\d*)(,\\d*)?([eE].*)?");

    /** Who writes these signs before an amount sets off its thousands with commas. */
    private static final Pattern POINTED = Pattern.compile("^[-+−(]?(US)?[$£¥]");

    private final ReadOptions.@Nullable Decimal known;
    /** Whether a file of this kind is taken to have decimal commas. */
    private final boolean continental;

    private final boolean counts;

    /** Whether the column is all numbers, but for one currency or unit. */
    private final boolean hasUnit;

    /** Counts are seldom fractional and often large, so for them a lone mark before three digits is never assumed. */
    public NumberStyle(Collection<String> values, Sheet sheet, ReadOptions options, boolean counts) {
        List<String> others = values.stream()
                .filter(value -> !Numbers.isMissing(value)
                        && !isDigits(value)
                        && !NUMERAL.matcher(ascii(value)).matches())
                .toList();
        hasUnit = !others.isEmpty()
                && others.stream().allMatch(value -> UnitSigns.split(value).isPresent())
                && others.stream()
                                .map(value ->
                                        UnitSigns.split(value).orElseThrow().unit())
                                .distinct()
                                .count()
                        == 1;
        List<String> marked = values.stream()
                .map(this::bare)
                .filter(value -> value.contains(".") || value.contains(","))
                .toList();
        boolean point = marked.stream().anyMatch(value -> reads(value, WITH_POINT) && !reads(value, WITH_COMMA));
        boolean comma = marked.stream().anyMatch(value -> reads(value, WITH_COMMA) && !reads(value, WITH_POINT));
        ReadOptions.Decimal evident =
                point == comma ? null : point ? ReadOptions.Decimal.POINT : ReadOptions.Decimal.COMMA;
        // Numbers from a workbook or from JSON have points, whatever the flag says of a text file beside them.
        known = evident != null || sheet.delimiter() == '\0'
                ? evident
                : options.decimal()
                        .orElse(
                                hasUnit && others.stream().allMatch(POINTED.asPredicate())
                                        ? ReadOptions.Decimal.POINT
                                        : null);
        continental = sheet.delimiter() == ';';
        this.counts = counts;
    }

    /** The number with a decimal point and no grouping; any other text, and a number still in doubt, as it is. */
    public String plain(String written) {
        if (isDigits(written)) {
            return written;
        }
        String text = bare(written);
        boolean point = reads(text, WITH_POINT);
        boolean comma = reads(text, WITH_COMMA);
        if (point && comma && (text.contains(",") || text.contains("."))) {
            if (isInDoubt(text)) {
                return text;
            }
            point = known == null ? text.contains(".") : known == ReadOptions.Decimal.POINT;
        } else if (!point && !comma) {
            return text;
        }
        String digits = ascii(text).replaceAll(point ? "[,' ]" : "[.' ]", "");
        return point ? digits : digits.replace(',', '.');
    }

    /** The value of a cell, NaN if it is missing; anything else is an error. */
    public double number(Header header, Line line, int column) {
        String text = line.text(column);
        if (!text.isEmpty() && text.length() < 16 && isDigits(text)) {
            return (double) Long.parseLong(text);
        }
        if (Numbers.isMissing(text)) {
            return Double.NaN;
        }
        requireClear(header.sheet(), line.number(), text, header.quoted(column));
        double value = parse(text);
        if (Double.isNaN(value)) {
            throw header.sheet()
                    .error(
                            line.number(),
                            Words.quote(text) + " under " + header.quoted(column)
                                    + " is not a number. Correct it, or leave the cell empty if there is none.");
        }
        return value;
    }

    /** Refuses a number that has two readings. The name of its column is quoted. */
    public void requireClear(Sheet sheet, long line, String text, String column) {
        if (reads(bare(text), WITH_POINT) && reads(bare(text), WITH_COMMA) && isInDoubt(bare(text))) {
            throw sheet.error(
                            line,
                            "in " + Words.quote(text) + " under " + column
                                    + ", the mark may set off decimals or thousands.")
                    .tryingEach(Stream.of("point", "comma").map(Flag.DECIMAL::set));
        }
    }

    /** Whether it is a number in some style, with or without a currency or unit. */
    public static boolean isAmount(String text) {
        String bare = UnitSigns.strip(text);
        return reads(bare, WITH_POINT) || reads(bare, WITH_COMMA);
    }

    /** NaN for anything but a number that has one reading. */
    double parse(String text) {
        return text.matches("\\d*½") ? Double.parseDouble("0" + text.replace("½", ".5")) : Numbers.parse(plain(text));
    }

    private String bare(String text) {
        return hasUnit ? UnitSigns.strip(text) : text;
    }

    private boolean isInDoubt(String text) {
        return known == null
                && (text.contains(",") ? counts || !continental : text.contains(".") && counts && continental);
    }

    private static boolean isDigits(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    private static boolean reads(String text, Pattern style) {
        return NUMERAL.matcher(ascii(text)).matches()
                && style.matcher(ascii(text)).matches();
    }

    private static String ascii(String text) {
        return text.replace('−', '-').replace('’', '\'');
    }
}
