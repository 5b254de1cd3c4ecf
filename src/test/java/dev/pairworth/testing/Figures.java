package dev.pairworth.testing;

import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Compares output that the manual shows with what is printed, whose chains may differ between processors. */
public final class Figures {
    private static final String NUMBER = "[-<>]?\\d(?:[\\d,]*\\d)?(?:\\.\\d+)?%?";
    /** Digits in a name, such as rater8, are no figure. */
    private static final Pattern FIGURE = Pattern.compile("(?<![\\w.\\[-])" + NUMBER);

    private Figures() {}

    /** The lines that are shown, but nowhere printed with the same words and nearly the same figures. */
    public static List<String> stale(String shown, String printed) {
        String text = " " + folded(printed) + " ";
        return shown.lines()
                .map(Figures::folded)
                .filter(line -> !line.isEmpty() && !isPrinted(line, text))
                .toList();
    }

    private static boolean isPrinted(String line, String text) {
        List<String> figures =
                FIGURE.matcher(line).results().map(MatchResult::group).toList();
        String shape = Arrays.stream(FIGURE.split(line, -1))
                .map(Pattern::quote)
                .collect(Collectors.joining("(" + NUMBER + ")", "(?= ", ")"));
        return Pattern.compile(shape)
                .matcher(text)
                .results()
                .anyMatch(match ->
                        IntStream.range(0, figures.size()).allMatch(k -> isNear(figures.get(k), match.group(k + 1))));
    }

    /**
     * About two Monte Carlo errors of a chain that has just converged. A rank may move by one, and Elo by a few points.
     */
    private static boolean isNear(String shown, String printed) {
        double value = value(shown);
        int point = shown.indexOf('.');
        double tolerance = shown.endsWith("%")
                ? 3
                : point < 0
                        ? 1 + 0.003 * Math.abs(value)
                        : 3 * Math.pow(10, point + 1 - shown.length()) + 0.03 * Math.abs(value);
        return shown.endsWith("%") == printed.endsWith("%") && Math.abs(value - value(printed)) <= tolerance;
    }

    private static double value(String figure) {
        return Double.parseDouble(figure.replaceAll("[<>,%]", ""));
    }

    private static String folded(String text) {
        return text.replaceAll("\\s+", " ").strip();
    }
}
