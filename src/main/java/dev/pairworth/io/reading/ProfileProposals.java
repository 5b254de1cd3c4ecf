package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes choices among profiles: an answer such as alt2 beside attributes under fee1, fee2, days1, days2 and so on.
 *
 * @param attributes the columns of each attribute, one for each slot
 * @param slots the most that any attribute has
 */
record ProfileProposals(FirstRows sample, List<List<Field>> attributes, int slots) {
    private static final int MOST_SLOTS = 9;

    static ProfileProposals of(FirstRows sample) {
        List<List<Field>> attributes = series(sample);
        return new ProfileProposals(
                sample,
                attributes,
                attributes.stream().mapToInt(List::size).max().orElse(0));
    }

    /** Where some columns could name objects, profiles are merely possible. */
    Stream<ProposedReading> all() {
        boolean named = sample.lineups().stream()
                .anyMatch(lineup -> !lineup.isNumeric()
                        || Hints.isObject(lineup.fields().get(0))
                        || lineup.words(0).contains("id"));
        boolean several = attributes.size() > 1;
        return answers().map(answer -> {
            Support ofNumbers = several && answer.values().size() == slots ? Support.LIKELY : Support.POSSIBLE;
            boolean evident = !answer.isNumeric() || Hints.isResult(answer);
            return new ProposedReading(
                    named ? Support.POSSIBLE : evident ? Support.STRONG : ofNumbers, List.of(flags(answer)));
        });
    }

    /** The columns whose cells each number a slot, all after the same word. */
    Stream<Field> answers() {
        return sample.fields().stream()
                .filter(field -> field.values().size() > 1 && field.values().size() <= slots)
                .filter(field -> attributes.stream().noneMatch(own -> own.contains(field)))
                .filter(field -> (slots == 2 || Hints.direction(field.words()) >= 0) && !Hints.isDisplay(field))
                .filter(field -> field.values().stream()
                        .allMatch(text -> text.matches("\\D*[1-" + slots + "]|[a-" + (char) ('a' + slots - 1) + "]")));
    }

    /** An answer that names the rejected of two profiles has its codes reversed. */
    List<Remedy> flags(Field answer) {
        String first = answer.spellings().get(0);
        char last = first.charAt(first.length() - 1);
        char origin = Character.isDigit(last) ? '1' : Character.isUpperCase(last) ? 'A' : 'a';
        List<String> codes = IntStream.range(0, slots)
                .mapToObj(slot -> first.substring(0, first.length() - 1) + (char) (origin + slot))
                .toList();
        boolean reversed = Hints.direction(answer.words()) < 0;
        return Stream.concat(
                        Stream.of(
                                Flag.LAYOUT.set("choices"),
                                sample.flag(Role.OUTCOME, answer),
                                Role.ALTERNATIVE.set(ReadOptions.NONE)),
                        Stream.of(ReadFlags.levels(reversed ? List.of(codes.get(1), codes.get(0)) : codes))
                                .filter(any -> reversed || first.length() > 1))
                .toList();
    }

    /** The columns of each attribute that has one for each of several slots, counted from 1. */
    private static List<List<Field>> series(FirstRows sample) {
        return sample.fields().stream()
                .filter(field -> slot(field) > 0 && !Hints.isScore(field) && !Hints.isPlace(field))
                .collect(Collectors.groupingBy(
                        field -> field.words().subList(0, field.words().size() - 1)))
                .values()
                .stream()
                .filter(own -> own.size() > 1
                        && own.size() <= MOST_SLOTS
                        && own.stream().allMatch(field -> slot(field) <= own.size()))
                .toList();
    }

    /** The number, from 1, of the digit or the letter that ends a header; or 0. */
    private static int slot(Field field) {
        List<String> words = field.words();
        String last = words.size() > 1 ? words.get(words.size() - 1) : "";
        return last.matches("[1-9]") ? last.charAt(0) - '0' : last.matches("[a-i]") ? last.charAt(0) - 'a' + 1 : 0;
    }
}
