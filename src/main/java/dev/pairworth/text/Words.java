package dev.pairworth.text;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Numbers and lists as they stand in a sentence, the same in every locale. */
public final class Words {
    private static final Pattern SENTENCE_END = Pattern.compile("\\.(?= ([A-Z-]|$)|$)");
    public static final String MORE_MEMORY = "give Java more, as with PAIRWORTH_JAVA_OPTS=-Xmx16g or java -Xmx16g";

    private static final int LONGEST_LIST = 8;
    private static final int LONGEST_QUOTE = 60;
    private static final int WIDTH = 100;
    /**
     * What no line break may split, and the space after it: a word, or a flag with its value, which is copied whole.
     */
    private static final Pattern UNBROKEN = Pattern.compile("((?:--[a-z-]+ (?:'[^']*+'(?:\\\\''[^']*+')*+)?)?[^ ]*+) ");

    private static final Pattern FORMULA = Pattern.compile("\\s*[-=+@\\uFF1D\\uFF0B\\uFF0D\\uFF20]");

    private Words() {}

    /**
     * Makes a name safe for a CSV file. A spreadsheet would run a cell that begins like a formula, so it gets an
     * apostrophe.
     */
    public static String inert(String text) {
        String shown = printable(text);
        return FORMULA.matcher(shown).lookingAt() ? "'" + shown : shown;
    }

    /** "1 judge", "4,454 comparisons". */
    public static String count(double count, String noun) {
        return number(count) + " " + (count == 1 ? noun : noun + "s");
    }

    /** A count with thousands separators, and decimals only if it has any. */
    public static String number(double count) {
        return String.format(Locale.ROOT, Math.abs(count - Math.rint(count)) < 1e-9 ? "%,.0f" : "%,.2f", count);
    }

    /** A number with the given decimals, never "-0.00"; a dash for NaN. */
    public static String decimal(double value, int places) {
        if (Double.isNaN(value)) {
            return "-";
        }
        String text = String.format(Locale.ROOT, "%." + places + "f", value);
        return text.matches("-[0.]*") ? text.substring(1) : text;
    }

    /** A probability in per cent, never rounded to a certainty. */
    public static String chance(double p) {
        return p < 0.001 ? "<0.1%" : p > 0.999 ? ">99.9%" : percent(p);
    }

    public static String percent(double share) {
        return Double.isNaN(share) ? "-" : decimal(100 * share, 1) + "%";
    }

    /** The shortest spelling that reads back as the same number: "3", "2.5". */
    public static String exact(double value) {
        return Double.isFinite(value)
                ? BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()
                : Double.toString(value);
    }

    /** "a, b and c", cut short when long. */
    public static String and(Collection<String> items) {
        if (items.size() > LONGEST_LIST) {
            String head = items.stream().limit(LONGEST_LIST - 1).collect(Collectors.joining(", "));
            return head + " and " + number(items.size() - LONGEST_LIST + 1) + " more";
        }
        return join(List.copyOf(items), " and ");
    }

    /** Where the last full stop stands that ends a sentence within a text, counting it; or 0. */
    public static int endOfLastSentence(String text) {
        return SENTENCE_END
                .matcher(text)
                .results()
                .mapToInt(match -> match.end())
                .max()
                .orElse(0);
    }

    /** A chance or a share as a sentence gives it. */
    public static String roughChance(double p) {
        return p >= 0.995 ? "over 99%" : p < 0.005 ? "under 1%" : decimal(100 * p, 0) + "%";
    }

    /** "a, b or c". */
    public static String or(Collection<String> items) {
        return join(List.copyOf(items), " or ");
    }

    /** A user's text in quotes, shortened and safe to print. */
    public static String quote(String text) {
        return "'" + printable(shorten(text, LONGEST_QUOTE)) + "'";
    }

    /** A word as a POSIX shell takes it, whole. */
    public static String typed(String word) {
        return word.matches("[\\w@%+:,./-][\\w@%+=:,./-]*")
                ? word
                : "'" + printable(word).replace("'", "'\\''") + "'";
    }

    /** The text, made safe to print and wrapped for a terminal, with the indent before each line but the first. */
    public static String wrapped(String text, String indent) {
        StringBuilder wrapped = new StringBuilder();
        int column = 0;
        for (String word : UNBROKEN.matcher(printable(text) + " ")
                .results()
                .map(match -> match.group(1))
                .toList()) {
            if (column > 0) {
                boolean breaks = column + 1 + word.length() > WIDTH;
                wrapped.append(breaks ? "\n" + indent : " ");
                column = breaks ? indent.length() : column + 1;
            }
            wrapped.append(word);
            column += word.length();
        }
        return wrapped.toString();
    }

    /** Cuts a text to at most this many characters, and adds dots if there were more. */
    public static String shorten(String text, int longest) {
        return text.codePointCount(0, text.length()) > longest
                ? text.substring(0, text.offsetByCodePoints(0, longest)) + "..."
                : text;
    }

    /** The last part of a path, as any system spells it. */
    public static String fileName(String path) {
        return path.replaceFirst("(?s).*[/\\\\](?=[^/\\\\])", "");
    }

    /** Spells out control characters, which a terminal would obey. */
    public static String printable(String text) {
        StringBuilder shown = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isControl(c)) {
                shown.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
            } else {
                shown.append(c);
            }
        }
        return shown.toString();
    }

    /** Whether a terminal would obey the character, or reorder the text around it. */
    public static boolean isControl(int c) {
        return Character.isISOControl(c) || (c >= 0x202A && c <= 0x202E) || (c >= 0x2066 && c <= 0x2069);
    }

    /** An enum constant as users type it. */
    public static String keyword(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String join(List<String> items, String last) {
        if (items.size() < 2) {
            return String.join("", items);
        }
        return String.join(", ", items.subList(0, items.size() - 1)) + last + items.get(items.size() - 1);
    }

    /** "Oak beat Elm", from an outcome that is positive if the first side won. */
    public static String result(String first, String second, int outcome) {
        String one = printable(shorten(outcome < 0 ? second : first, LONGEST_QUOTE));
        return one
                + (outcome == 0 ? " tied with " : " beat ")
                + printable(shorten(outcome < 0 ? first : second, LONGEST_QUOTE));
    }
}
