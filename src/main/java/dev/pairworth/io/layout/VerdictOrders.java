package dev.pairworth.io.layout;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.Remedy;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The lists for --levels that could explain a column of verdicts. All are yet to be tried. */
public final class VerdictOrders {
    private static final int MOST_GRADES = 11;
    private static final Pattern STRONG =
            Pattern.compile("(?i).*(much|strong|significant|clear|definite|far|very|big).*");
    private static final Pattern WEAK =
            Pattern.compile("(?i).*(slight|somewhat|little|weak|marginal|probabl|bit|lean).*");

    private VerdictOrders() {}

    /** Proposes orders for verdicts that no header explains. */
    public static List<Remedy> of(List<String> texts) {
        return of(texts, List.of());
    }

    /** Both directions, unless the verdicts name the sides. */
    static List<Remedy> of(List<String> texts, List<Marker> sides) {
        List<String> ties = texts.stream().filter(Coding::isTie).toList();
        List<String> others = texts.stream().filter(text -> !Coding.isTie(text)).toList();
        if (others.stream().noneMatch(text -> Double.isNaN(Coding.number(text)))) {
            return ofNumbers(
                    others.stream()
                            .map(text -> Coding.number(text) + 0.0)
                            .distinct()
                            .sorted()
                            .toList(),
                    ties);
        }
        for (Marker marker : Stream.concat(
                        sides.stream(), Verdicts.GENERIC.stream().limit(3))
                .toList()) {
            List<String> first = favouring(others, marker);
            List<String> second = favouring(others, marker.reversed());
            if (!first.isEmpty() && first.size() == second.size() && 2 * first.size() == others.size()) {
                return List.of(levels(
                        Stream.concat(reversed(second).stream(), first.stream()).toList(), ties));
            }
        }
        return others.size() == 2 ? List.of(levels(reversed(others), ties), levels(others, ties)) : List.of();
    }

    /** The verdicts that name a side, the weakest first; none unless their words set them apart. */
    private static List<String> favouring(List<String> texts, Marker side) {
        List<String> own = texts.stream()
                .filter(text -> Levels.favours(text, side))
                .sorted(Comparator.comparingInt(VerdictOrders::strength))
                .toList();
        return own.stream().map(VerdictOrders::strength).distinct().count() == own.size() ? own : List.of();
    }

    private static int strength(String text) {
        return STRONG.matcher(text).matches() ? 1 : WEAK.matcher(text).matches() ? -1 : 0;
    }

    private static List<Remedy> ofNumbers(List<Double> numbers, List<String> ties) {
        if (numbers.size() < 2) {
            return List.of();
        }
        double low = numbers.get(0);
        double high = numbers.get(numbers.size() - 1);
        if (numbers.size() > MOST_GRADES || numbers.stream().anyMatch(number -> 2 * number != Math.rint(2 * number))) {
            String range = low >= 0 && high <= 1 ? "0..1" : low >= 1 && high <= 2 ? "1..2" : "";
            return range.isEmpty()
                    ? List.of()
                    : List.of(
                            Flag.LEVELS.set(range),
                            Flag.LEVELS.set(new StringBuilder(range).reverse().toString()));
        }
        boolean gapless = numbers.size() > 2
                && high - low < MOST_GRADES
                && numbers.stream().allMatch(number -> number == Math.rint(number));
        List<String> rising = (gapless
                        ? IntStream.rangeClosed(0, (int) (high - low)).mapToObj(k -> low + k)
                        : numbers.stream())
                .map(Words::exact)
                .toList();
        // Of 0, 1 and 2, the numbers of two sides leave the third for a tie.
        Stream<List<String>> numbered = rising.equals(List.of("0", "1", "2"))
                ? Stream.of(List.of("2", "0", "1"), List.of("1", "2", "0"))
                : rising.equals(List.of("1", "2", "3")) ? Stream.of(List.of("2", "3", "1")) : Stream.empty();
        return Stream.concat(numbered, Stream.of(rising, reversed(rising)))
                .map(order -> levels(order, ties))
                .toList();
    }

    /** What is wrong with numbers as verdicts, as the rest of a sentence that begins with one of them. */
    static Message inWords(List<Double> numbers, boolean orderable) {
        String range = " from " + Words.exact(numbers.get(0)) + " to " + Words.exact(numbers.get(numbers.size() - 1));
        return orderable
                ? Message.of(
                        " is part of a coding,"
                                + (numbers.size() > MOST_GRADES
                                        ? range
                                        : " "
                                                + numbers.stream()
                                                        .map(Words::exact)
                                                        .collect(Collectors.joining("/")))
                                + ", that does not say which number favours which side. ",
                        Flag.LEVELS.any(),
                        " lists the verdicts from the best for the second side to the best for the first"
                                + (numbers.size() > 3 && numbers.size() <= MOST_GRADES
                                        ? ", with any grade that nobody chose."
                                        : "."))
                : Message.of(
                        " is one of " + Words.count(numbers.size(), "number") + range
                                + ". If they are the first side's lead, call their column 'margin'."
                                + " If they are shares of a win, give ",
                        Flag.LEVELS.any(),
                        " the ends of their range with two dots between them, the best for the second side first.");
    }

    /** The list that says what a coding says, if that has both sides and no grades. */
    static Optional<Remedy> known(Map<String, Integer> meanings) {
        return withTies(meanings, spellings(meanings, 0));
    }

    /** The list of a coding that has no tie yet, with a verdict that it does not know as the tie. */
    static Optional<Remedy> withTie(Map<String, Integer> meanings, String tie) {
        return withTies(meanings, List.of(tie))
                .filter(any -> spellings(meanings, 0).isEmpty());
    }

    private static Optional<Remedy> withTies(Map<String, Integer> meanings, List<String> ties) {
        List<String> sides =
                List.of(String.join("|", spellings(meanings, -1)), String.join("|", spellings(meanings, 1)));
        return sides.contains("") || meanings.size() > MOST_GRADES
                ? Optional.empty()
                : Optional.of(levels(sides, ties));
    }

    private static List<String> spellings(Map<String, Integer> meanings, int outcome) {
        return meanings.keySet().stream()
                .filter(text -> Objects.equals(meanings.get(text), outcome))
                .sorted()
                .toList();
    }

    /** The words for a tie go into the middle. */
    private static Remedy levels(List<String> order, List<String> ties) {
        List<String> all = new ArrayList<>(order);
        String tie = String.join("|", ties.stream().map(Texts::fold).distinct().toList());
        if (!tie.isEmpty() && all.size() % 2 == 0) {
            all.add(all.size() / 2, ties.size() == 1 ? ties.get(0) : tie);
        } else if (!tie.isEmpty()) {
            all.set(all.size() / 2, all.get(all.size() / 2) + "|" + tie);
        }
        return ReadFlags.levels(all);
    }

    private static List<String> reversed(List<String> order) {
        List<String> copy = new ArrayList<>(order);
        Collections.reverse(copy);
        return copy;
    }
}
