package dev.pairworth.text;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** The forms in which texts from files are compared. */
public final class Texts {
    private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\u200E\\u200F\\u2060\\uFEFF\\u00AD]");
    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}\\u0085]+");

    private Texts() {}

    /** Trimmed and in Unicode's composed form, with each run of any kind of space made one plain space. */
    public static String clean(String text) {
        if (text.length() > 1
                && text.charAt(0) == '\''
                && "-=+@\uFF1D\uFF0B\uFF0D\uFF20".indexOf(text.charAt(1)) >= 0) {
            return clean(text.substring(1)); // the guard that keeps a spreadsheet from taking it for a formula
        }
        if (isClean(text)) {
            return text;
        }
        String visible = INVISIBLE.matcher(text).replaceAll("");
        return Normalizer.normalize(SPACES.matcher(visible).replaceAll(" ").strip(), Normalizer.Form.NFC);
    }

    /** Without letter case, the same in every locale. */
    public static String fold(String text) {
        return text.toUpperCase(Locale.ROOT).toLowerCase(Locale.ROOT);
    }

    /** Only the letters and digits, in lower case: "Home Team", "home_team" and "HOMETEAM" have one key. */
    public static String key(String text) {
        StringBuilder key = new StringBuilder();
        text.chars().filter(Character::isLetterOrDigit).forEach(c -> key.append((char) Character.toLowerCase(c)));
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
            if (c < ' ' || c > '~' || (c == ' ' && previous == ' ')) {
                return false;
            }
            previous = c;
        }
        return previous != ' ' || text.isEmpty();
    }
}
