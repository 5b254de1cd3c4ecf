package dev.pairworth.text;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads decimal numbers, without Java's own spellings such as "1f" and "0x1p3". */
public final class Numbers {
    private static final Pattern DECIMAL = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Set<String> MISSING = Set.of("", "na", "n/a", "#n/a", "nan", "null", ".", "-");

    private Numbers() {}

    /** The finite number that the text spells, or else NaN. */
    public static double parse(String text) {
        if (text.length() == 1 && text.charAt(0) >= '0' && text.charAt(0) <= '9') {
            return text.charAt(0) - '0';
        }
        double value = text.length() < 400 && DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** Whether the text is one of the usual marks for a missing value. */
    public static boolean isMissing(String text) {
        return text.length() <= 4 && MISSING.contains(text.toLowerCase(Locale.ROOT));
    }
}
