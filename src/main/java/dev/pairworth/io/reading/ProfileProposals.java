package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes choices among profiles: an answer such as alt2 beside attributes under fee1, fee2, days1, days2 and so on.
 */
final class ProfileProposals {
    private ProfileProposals() {}

    /** Where some columns could name objects, profiles are merely possible. */
    static Stream<ProposedReading> in(FirstRows sample) {
        boolean named = sample.lineups().stream()
                .anyMatch(lineup -> !lineup.isNumeric()
                        || Hints.isObject(lineup.fields().get(0))
                        || lineup.words(0).contains("id"));
        return answers(sample)
                .map(answer -> new ProposedReading(
                        named || (answer.isNumeric() && !Hints.isResult(answer)) ? Support.POSSIBLE : Support.STRONG,
                        List.of(flags(sample, answer))));
    }

    /** The columns whose cells each number a slot, all after the same word. */
    static Stream<Field> answers(FirstRows sample) {
        int slots = slots(sample);
        return sample.fields().stream()
                .filter(field -> field.values().size() > 1 && field.values().size() <= slots && slot(field) == 0)
                .filter(field -> Hints.direction(field.words()) >= 0 && !Hints.isDisplay(field))
                .filter(field -> field.values().stream().allMatch(text -> text.matches("\\D*[1-" + slots + "]")));
    }

    static List<Remedy> flags(FirstRows sample, Field answer) {
        String word = answer.spellings().get(0).replaceFirst("\\d$", "");
        return Stream.concat(
                        Stream.of(
                                Flag.LAYOUT.set("choices"),
                                sample.flag(Role.OUTCOME, answer),
                                Role.ALTERNATIVE.set(ReadOptions.NONE)),
                        Stream.of(ReadFlags.levels(IntStream.rangeClosed(1, slots(sample))
                                        .mapToObj(slot -> word + slot)
                                        .toList()))
                                .filter(any -> !word.isEmpty()))
                .toList();
    }

    /** The most slots for which some attribute has a column each, counted from 1; or 0. */
    private static int slots(FirstRows sample) {
        Map<List<String>, Set<Integer>> byStem = sample.fields().stream()
                .filter(field -> slot(field) > 0 && !Hints.isScore(field) && !Hints.isPlace(field))
                .collect(Collectors.groupingBy(
                        field -> field.words().subList(0, field.words().size() - 1),
                        Collectors.mapping(ProfileProposals::slot, Collectors.toSet())));
        return byStem.values().stream()
                .filter(slots -> slots.stream().allMatch(slot -> slot <= slots.size()))
                .mapToInt(Set::size)
                .max()
                .orElse(0);
    }

    /** The digit that ends a header, or 0. */
    private static int slot(Field field) {
        List<String> words = field.words();
        return words.size() > 1 && words.get(words.size() - 1).matches("[1-9]")
                ? Integer.parseInt(words.get(words.size() - 1))
                : 0;
    }
}
