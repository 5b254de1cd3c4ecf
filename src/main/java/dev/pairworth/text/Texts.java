package dev.pairworth.text;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The forms in which texts from files are compared. */
public final class Texts {
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\u00AD]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u0085]+");

    private static final Pattern ESCAPE = Pattern.compile("\\\\u([0-9a-f]{4})");

    /**
     * A whole number as pandas and R write it: 7.0 and 1e+05. Not 007, 1.10 or 1e5, which may be names of their own.
     */
    private static final Pattern FLOAT =
            Pattern.compile("-?(?:(?:0|[1-9]\\d*+)\\.0++|[1-9](?:\\.\\d++)?[eE]\\+\\d\\d)");

    private Texts() {}

    /**
     * Trimmed and in Unicode's composed form, with each run of any kind of space made one plain space, and without the
     * guards that {@link Words#inert} writes.
     */
    public static String clean(String text) {
        String plain = text;
        if (!isClean(text)) {
            String visible = INVISIBLE.matcher(unescape(text)).replaceAll("");
            plain = Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
        }
        boolean guarded = plain.length() > 1
                && plain.charAt(0) == '\''
                && "-=+@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(plain.charAt(1)) >= 0;
        return guarded ? plain.substring(1) : plain;
    }

    /**
     * Restores the control characters that {@link Words#printable} spelled out, so that a name can be given as it was
     * shown.
     */
    public static String unescape(String text) {
        return text.indexOf('\\') < 0
                ? text
                : ESCAPE.matcher(text).replaceAll(match -> {
                    char c = (char) Integer.parseInt(match.group(1), 16);
                    return Matcher.quoteReplacement(Words.isControl(c) ? String.valueOf(c) : match.group());
                });
    }

    /** Folds letter case, in the same way in every locale. */
    public static String fold(String text) {
        return text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** What all spellings of one name share: it has no letter case, and a whole number is in plain digits. */
    public static String identity(String name) {
        return FLOAT.matcher(name).matches()
                ? new BigDecimal(name).stripTrailingZeros().toPlainString()
                : fold(name);
    }

    /** Keeps only the letters and digits, in lower case: "Home Team", "home_team" and "HOMETEAM" have one key. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        unescape(text)
                .chars()
                .filter(Character::isLetterOrDigit)
                .forEach(c -> key.append((char) Character.toLowerCase(c)));
        return key.toString();
    }

    /** The words of a list that spaces separate. */
    public static List<String> words(String list) {
        return List.of(list.split(" ", -1));
    }

    private static boolean isClean(String text) {
        char previous = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ' || c > '~' || c == '\\' || (c == ' ' && previous == ' ')) {
                return false;
            }
            previous = c;
        }
        return previous != ' ' || text.isEmpty();
    }
}
