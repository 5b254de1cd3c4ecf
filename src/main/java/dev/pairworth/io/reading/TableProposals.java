package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Coding;
import dev.pairworth.io.layout.Vocabulary;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Proposes readings of a block of numbers: with a row for each object and a column for each task, or the other way
 * round.
 */
final class TableProposals {
    /** Headers of columns that stand beside the scores in a table of results, and are none. */
    private static final Pattern ASIDE = Pattern.compile("avg|average|mean|total|overall|sum|params?|parameters"
            + "|size|year|id|n|age|index|likes|downloads|hub|unnamed");

    private TableProposals() {}

    static Stream<ProposedReading> scores(FirstRows sample) {
        List<Field> block =
                block(sample).stream().filter(field -> !Hints.isPlace(field)).toList();
        return label(sample).filter(any -> block.size() > 2).stream()
                .map(objects -> ProposedReading.of(
                        Hints.isObject(objects) && !objects.words().equals(List.of("object"))
                                ? Support.LIKELY
                                : Support.POSSIBLE,
                        List.of(
                                Flag.LAYOUT.set("scores"),
                                sample.flag(Role.ALTERNATIVE, objects),
                                sample.flag(Role.EVENT, block)),
                        ProposedReading.highOrLow(false)));
    }

    static Stream<ProposedReading> ranks(FirstRows sample) {
        List<Field> run = longestRun(block(sample));
        return Stream.of(run)
                // Beside a column of answers, the numbers are attributes.
                .filter(any ->
                        sample.fields().stream().noneMatch(field -> Hints.isResult(field) && !run.contains(field)))
                .filter(any -> run.size() > 2
                        && haveOneScale(run)
                        && sample.lineups().stream().allMatch(Lineup::isNumeric))
                .map(objects -> ProposedReading.of(
                        label(sample).filter(Hints::isEvent).isPresent() ? Support.LIKELY : Support.POSSIBLE,
                        List.of(Flag.LAYOUT.set("ranks"), sample.flag(Role.ALTERNATIVE, objects)),
                        ProposedReading.highOrLow(false)));
    }

    private static List<Field> longestRun(List<Field> fields) {
        List<Field> longest = List.of();
        for (int from = 0, to = 1; to <= fields.size(); to++) {
            if (to == fields.size()
                    || fields.get(to).index() > fields.get(to - 1).index() + 1) {
                longest = to - from > longest.size() ? fields.subList(from, to) : longest;
                from = to;
            }
        }
        return longest;
    }

    /** Scores that are compared along a row overlap and reach about as high, as a length and a weight need not. */
    private static boolean haveOneScale(List<Field> block) {
        List<DoubleSummaryStatistics> ranges = block.stream()
                .map(field -> field.values().stream()
                        .mapToDouble(Coding::number)
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .toList();
        double[] highest = ranges.stream()
                .mapToDouble(DoubleSummaryStatistics::getMax)
                .sorted()
                .toArray();
        double usual = highest[highest.length / 4];
        return ranges.stream().allMatch(range -> range.getMin() < usual)
                && highest[highest.length - 1] - usual <= Math.abs(usual);
    }

    /** The first column of words that has another in each row. */
    private static Optional<Field> label(FirstRows sample) {
        return sample.fields().stream()
                .filter(field -> !field.isNumeric() && field.values().size() == field.rows() && field.rows() > 1)
                .findFirst()
                .filter(any -> sample.lineups().stream().allMatch(Lineup::isNumeric));
    }

    private static List<Field> block(FirstRows sample) {
        return sample.fields().stream()
                .filter(field -> field.isMeasure()
                        && !field.words().isEmpty()
                        && field.words().stream().noneMatch(ASIDE.asMatchPredicate()))
                .filter(field -> field.values().size() > 1
                        && field.share(text -> Vocabulary.truth(text).isPresent()) < 1
                        && !Vocabulary.POSSIBLE_JUDGE
                                .matcher(field.words().get(0))
                                .matches())
                .toList();
    }
}
