package dev.pairworth.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Finds the valid name nearest to a mistyped one. */
public final class Spelling {
    private Spelling() {}

    /** A sentence that offers the nearest valid name, or lists them when none is near. */
    public static String suggest(String typed, Collection<String> valid) {
        if (valid.isEmpty()) {
            return "There are none to choose from.";
        }
        return nearest(typed, valid)
                .map(name -> "Did you mean " + Words.quote(name) + "?")
                .orElseGet(() -> "The choices are "
                        + Words.and(valid.stream().map(Words::quote).toList()) + ".");
    }

    /** A sentence that offers up to three names: those that are near or contain what was typed, or else the nearest. */
    public static String suggestSeveral(String typed, Collection<String> valid) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        Predicate<String> near = name -> isNear(wanted, name) || (wanted.length() >= 3 && name.contains(wanted));
        boolean anyNear = valid.stream().anyMatch(name -> near.test(name.toLowerCase(Locale.ROOT)));
        List<String> nearest = valid.stream()
                .filter(name -> !anyNear || near.test(name.toLowerCase(Locale.ROOT)))
                .map(name -> Map.entry(name, distance(wanted, name.toLowerCase(Locale.ROOT))))
                .sorted(Map.Entry.comparingByValue())
                .limit(3)
                .map(entry -> Words.quote(entry.getKey()))
                .toList();
        return anyNear ? "Did you mean " + Words.or(nearest) + "?" : "The nearest are " + Words.and(nearest) + ".";
    }

    /** The nearest name, if at most about a third of its letters differ or it begins with what was typed. */
    public static Optional<String> nearest(String typed, Collection<String> valid) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        return valid.stream()
                .filter(name -> isNear(wanted, name.toLowerCase(Locale.ROOT)))
                .min(Comparator.comparingInt(name -> distance(wanted, name.toLowerCase(Locale.ROOT))));
    }

    private static boolean isNear(String typed, String name) {
        int allowed = (Math.max(typed.length(), name.length()) + 1) / 3;
        return (typed.length() >= 3 && name.startsWith(typed))
                || (Math.abs(typed.length() - name.length()) <= allowed && distance(typed, name) <= allowed);
    }

    /** Edits needed, where swapping two neighbours is one edit. */
    private static int distance(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(replaced, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
