package dev.pairworth.io.layout;

import dev.pairworth.data.Comparison;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One way of writing verdicts.
 *
 * @param outcome what a verdict means in this coding, if anything
 */
public record Coding(Function<String, OptionalInt> outcome) {
    private static final List<String> TIES = Texts.words("tie tied draw drawn equal same nopreference indifferent"
            + " bothbad bothgood tiebothbad tiebothgood jigo d t x");
    private static final Pattern WON = Pattern.compile("(is|was)?(wins?|won|better|preferred)$");
    private static final Pattern SCORE = Pattern.compile(
            "(\\d{1,6}(?:[.,]5)?|1/2|½) ?[-–:] ?(\\d{1,6}(?:[.,]5)?|1/2|½)(?: ?\\([^()]*\\)| ?a\\.?e\\.?t\\.?)?");

    private static final Pattern ARROW =
            Pattern.compile("\\[{0,2}([^<>=~\\[]{1,40}?) ?(>{1,3}|<{1,3}|==?|~=?) ?([^<>=~\\]]{1,40})]{0,2}");

    /** 1, 0.5 and 0, as in chess. */
    static final Coding POINTS =
            numbers(value -> value == 1 || value == 0.5 || value == 0 ? 2 * value - 1 : Double.NaN);
    /** Whole numbers around zero, the positive ones favouring the first side. */
    static final Coding SIGNED = numbers(value -> Math.abs(value) <= Comparison.MAX_STRENGTH ? value : Double.NaN);
    /** 1, 2, and X or 1.5 for a tie. */
    static final Coding SIDE_NUMBERS =
            numbers(value -> value == 1 || value == 1.5 || value == 2 ? 3 - 2 * value : Double.NaN);

    /** A>B, B>>A, A=B and the like, perhaps in brackets. */
    static Coding arrows(List<Marker> markers) {
        Coding sides = words(markers);
        return new Coding(text -> {
            Matcher arrow = ARROW.matcher(text);
            int left = arrow.matches() ? sides.outcome.apply(arrow.group(1)).orElse(0) : 0;
            if (left == 0 || sides.outcome.apply(arrow.group(3)).orElse(0) != -left) {
                return tie(text);
            }
            String sign = arrow.group(2);
            return OptionalInt.of(left * sign.length() * (sign.startsWith(">") ? 1 : sign.startsWith("<") ? -1 : 0));
        });
    }

    /** The two numbers of a score such as 4-1; none of any other text. */
    public static double[] score(String text) {
        Matcher score = SCORE.matcher(text);
        return score.matches() ? new double[] {number(score.group(1)), number(score.group(2))} : new double[0];
    }

    static final Coding SCORES = new Coding(text -> {
        Matcher score = SCORE.matcher(text);
        return score.matches()
                ? OptionalInt.of(Double.compare(number(score.group(1)), number(score.group(2))))
                : tie(text);
    });

    static final Coding TRUTH = new Coding(text -> Double.isNaN(number(text))
            ? Vocabulary.truth(text).map(won -> OptionalInt.of(won ? 1 : -1)).orElseGet(() -> tie(text))
            : OptionalInt.empty());

    /** Words for the two sides, such as "home" and "away". "Home win" counts as "home", and Go's "B+R" as "B". */
    static Coding words(List<Marker> markers) {
        return new Coding(text -> {
            String key = Double.isNaN(number(text)) && !text.matches(".*[<>?=!].*")
                    ? Texts.key(text.replaceFirst("(?i)^([bw])\\+(\\d.*|r|res\\w*|t|time|f|forfeit)?$", "$1"))
                    : "";
            String side = WON.matcher(key).replaceFirst("");
            for (Marker marker : markers) {
                if (!key.isEmpty()
                        && (key.equals(marker.first()) || (!side.isEmpty() && side.equals(marker.first())))) {
                    return OptionalInt.of(1);
                }
                if (!key.isEmpty()
                        && (key.equals(marker.second()) || (!side.isEmpty() && side.equals(marker.second())))) {
                    return OptionalInt.of(-1);
                }
            }
            return tie(text);
        });
    }

    public static boolean isTie(String text) {
        return text.equals("=") || (TIES.contains(Texts.key(text)) && !text.contains("?"));
    }

    /** A verdict as a number, or NaN. */
    public static double number(String text) {
        return text.equals("½") || text.equals("1/2")
                ? 0.5
                : Numbers.parse(text.replace(',', '.').replace('−', '-'));
    }

    Coding reversed() {
        return new Coding(
                text -> outcome.apply(text).stream().map(value -> -value).findFirst());
    }

    private static OptionalInt tie(String text) {
        return isTie(text) ? OptionalInt.of(0) : OptionalInt.empty();
    }

    private static Coding numbers(DoubleUnaryOperator meaning) {
        return new Coding(text -> {
            double outcome = meaning.applyAsDouble(number(text));
            return outcome == Math.rint(outcome) ? OptionalInt.of((int) outcome) : tie(text);
        });
    }
}
