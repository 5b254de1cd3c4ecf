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

/** Proposes readings of a block of numbers: with a row for each object and a column for each task, or the other way round. */
final class TableProposals {
    /** Such columns stand beside the scores in a table of results, and are none. */
    private static final Pattern ASIDE =
            Pattern.compile("avg|average|mean|total|overall|sum|params?|parameters|size|year|id|n|age|index|unnamed");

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
        List<Field> block = block(sample);
        boolean told = label(sample).filter(Hints::isEvent).isPresent();
        // Rows that share a name, or that name sides, are something else.
        boolean alone = label(sample).isPresent() || sample.fields().stream().allMatch(Field::isNumeric);
        return Stream.of(block)
                .filter(any -> block.size() > 2
                        && alone
                        && haveOneScale(block)
                        && sample.lineups().stream().allMatch(Lineup::isNumeric))
                .map(objects -> ProposedReading.of(
                        told ? Support.LIKELY : Support.POSSIBLE,
                        List.of(Flag.LAYOUT.set("ranks"), sample.flag(Role.ALTERNATIVE, objects)),
                        ProposedReading.highOrLow(false)));
    }

    /** Scores that are compared along a row overlap, as a length and a weight need not. */
    private static boolean haveOneScale(List<Field> block) {
        List<DoubleSummaryStatistics> ranges = block.stream()
                .map(field -> field.values().stream()
                        .mapToDouble(Coding::number)
                        .filter(Double::isFinite)
                        .summaryStatistics())
                .toList();
        double low = ranges.stream()
                .mapToDouble(DoubleSummaryStatistics::getMin)
                .sorted()
                .skip(3L * (block.size() - 1) / 4)
                .findFirst()
                .orElseThrow();
        return 4 * ranges.stream().filter(range -> range.getMax() > low).count() > 3L * block.size();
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
