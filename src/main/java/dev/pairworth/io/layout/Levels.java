package dev.pairworth.io.layout;

import dev.pairworth.data.Grades;
import dev.pairworth.data.InputException;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A scale of verdicts that the user has listed. */
final class Levels {
    private static final List<Marker> GENERIC = Marker.list("first/second left/right");
    private static final List<String> NEGATIVE = Texts.words("worse less lose loses lost loss not weaker");

    private final Map<String, Integer> outcomes = new HashMap<>();
    private final Grades grades;

    /** Levels run from the second side's best to the first's, unless their own words say the opposite. */
    Levels(List<String> levels, List<Marker> sides) {
        if (levels.size() < 2) {
            throw new InputException(
                    "--levels needs at least two verdicts, separated by commas, as in --levels lost,drew,won.");
        }
        grades = Grades.of(levels.size());
        boolean reversed = Stream.concat(sides.stream(), GENERIC.stream())
                .anyMatch(side ->
                        favours(levels.get(0), side) && favours(levels.get(levels.size() - 1), side.reversed()));
        for (int i = 0; i < levels.size(); i++) {
            int step = i - grades.strongest();
            int outcome = step >= 0 && !grades.ties() ? step + 1 : step;
            for (String spelling : levels.get(i).split("\\|", -1)) {
                if (spelling.isBlank()
                        || outcomes.put(key(Texts.clean(spelling)), reversed ? -outcome : outcome) != null) {
                    throw new InputException("--levels lists " + Words.quote(spelling)
                            + (spelling.isBlank() ? ", which is empty" : " twice") + ". Give each verdict once.");
                }
            }
        }
    }

    Grades grades() {
        return grades;
    }

    Coding coding() {
        return new Coding(text -> Stream.ofNullable(outcomes.get(key(text)))
                .mapToInt(outcome -> outcome)
                .findFirst());
    }

    private static String key(String text) {
        double number = Coding.number(text);
        return Double.isNaN(number) ? Texts.fold(text) : Words.exact(number);
    }

    static boolean favours(String label, Marker side) {
        List<String> words = List.of(Texts.fold(label).strip().split("[^\\p{L}\\p{N}]+", -1));
        return Double.isNaN(Coding.number(label.strip()))
                && words.contains(side.first())
                && !words.contains(side.second())
                && Collections.disjoint(words, NEGATIVE);
    }
}
