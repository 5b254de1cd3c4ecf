package dev.pairworth.bridge;

import dev.pairworth.data.Comparisons;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What the user of a data frame may not expect. */
final class FrameRemarks {
    private FrameRemarks() {}

    /** Tells of names that a file's reader would have merged. */
    static Optional<String> onTwins(Comparisons data, Language language) {
        return Stream.of(data.objects(), data.judges())
                .flatMap(names -> names.stream()
                        .collect(Collectors.groupingBy(
                                Texts::identity, TreeMap::new, Collectors.mapping(Words::quote, Collectors.toList())))
                        .values()
                        .stream())
                .filter(spellings -> spellings.size() > 1)
                .findFirst()
                .map(spellings -> "Names such as " + Words.and(spellings) + " are kept apart, as in the data frame. "
                        + language.argument("--keep-case", language.truth(false)) + " merges them.");
    }

    /** Warns of each factor that got one slope, because its labels are numbers. */
    static List<String> onFactors(Fit fit, List<String> factors) {
        return factors.stream()
                .filter(column -> fit.parameters().stream()
                        .map(Parameter::name)
                        .anyMatch(name -> name.equals(column)
                                || (name.endsWith("[" + column + "]") && !name.startsWith("worth["))))
                .map(column -> "The levels of " + Words.quote(column) + " are numbers, so it has one slope. For a"
                        + " coefficient for each level, give the levels names that are words.")
                .toList();
    }
}
