package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.text.Texts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Proposes readings of rows that each name several objects: as a choice among them, or as their order. */
record SetProposals(FirstRows sample, Lineup set) {
    private static final int MOST_PICKS = 30;
    private static final int MOST_POSITIONS = 12;
    private static final int MOST_HEADERS = 200;

    static Stream<ProposedReading> choices(FirstRows sample) {
        return Stream.of(
                        sets(sample).flatMap(SetProposals::picked),
                        bySuffixes(sample),
                        ProfileProposals.of(sample).all())
                .flatMap(each -> each);
    }

    static Stream<ProposedReading> orders(FirstRows sample) {
        return sets(sample).flatMap(SetProposals::ordered);
    }

    private static Stream<SetProposals> sets(FirstRows sample) {
        return sample.lineups().stream()
                .filter(lineup -> lineup.size() > 2)
                .map(lineup -> new SetProposals(sample, lineup));
    }

    /** A column whose values are the ends of other headers, as bus is of cost_bus; or an answer that numbers those. */
    private static Stream<ProposedReading> bySuffixes(FirstRows sample) {
        Set<String> ends = sample.fields().stream()
                .map(Field::words)
                .filter(words -> words.size() > 1)
                .map(words -> words.get(words.size() - 1))
                .collect(Collectors.toSet());
        return sample.fields().stream()
                .filter(field -> field.values().size() > 1
                        && field.values().size() <= MOST_POSITIONS
                        && Hints.direction(field.words()) >= 0)
                .flatMap(field -> {
                    List<Remedy> flags = List.of(Flag.LAYOUT.set("choices"), sample.flag(Role.OUTCOME, field));
                    boolean named = field.share(text -> ends.contains(text)
                                    || (text.length() > 2 && isAffix(Texts.key(text), sample, field)))
                            > 0.8;
                    if (named && field.values().stream().allMatch(text -> text.length() > 1) && !field.isNumeric()) {
                        return Stream.of(ProposedReading.of(Support.STRONG, flags, List.of(List.of())));
                    }
                    return Stream.of(ProposedReading.of(
                                    Hints.isResult(field) ? Support.LIKELY : Support.POSSIBLE,
                                    flags,
                                    List.of(List.of())))
                            .filter(any -> ((named && !field.isNumeric()) || Hints.isResult(field))
                                    && sample.lineups().stream().allMatch(Lineup::isNumeric));
                });
    }

    private static boolean isAffix(String key, FirstRows sample, Field own) {
        return !key.isEmpty()
                && sample.fields().stream()
                        .limit(MOST_HEADERS)
                        .filter(field -> field.isNumeric() && !field.equals(own))
                        .map(field -> String.join("", field.words()))
                        .anyMatch(header ->
                                header.length() > key.length() && (header.startsWith(key) || header.endsWith(key)));
    }

    private List<Remedy> flags(String layout) {
        return List.of(Flag.LAYOUT.set(layout), sample.flag(Role.ALTERNATIVE, set.fields()));
    }

    /** Each pick of the best, with the pick that never agrees with it: the worst, or the second place. */
    private Stream<ProposedReading> picked() {
        List<Lineup.Pick> picks = set.picks(sample).stream()
                // One that never goes beyond the second of four is a verdict on two teams.
                .filter(pick -> set.size() < 4
                        || pick.codes().isEmpty()
                        || Arrays.stream(pick.slots()).anyMatch(slot -> slot > 1))
                // Where all that could be objects are numbers, an answer such as alt2 is about profiles.
                .filter(pick -> !(set.isNumeric()
                        && !Hints.isObject(set.fields().get(0))
                        && !pick.field().isNumeric()
                        && ProfileProposals.of(sample).answers().anyMatch(pick.field()::equals)))
                .limit(MOST_PICKS)
                .toList();
        Set<Lineup.Pick> taken = new HashSet<>();
        List<ProposedReading> proposals = new ArrayList<>();
        for (Lineup.Pick pick : picks) {
            if (taken.add(pick)) {
                Optional<Lineup.Pick> other = picks.stream()
                        .filter(each -> !taken.contains(each) && pick.avoids(each))
                        .min(Comparator.comparingInt(each ->
                                Math.abs(each.field().index() - pick.field().index())));
                other.ifPresent(taken::add);
                proposals.add(other.map(each -> ofTwo(pick, each)).orElseGet(() -> ofOne(pick)));
            }
        }
        return proposals.stream();
    }

    private ProposedReading ofOne(Lineup.Pick pick) {
        boolean told =
                Hints.isResult(pick.field()) && Hints.direction(pick.field().words()) >= 0;
        return ProposedReading.of(
                !pick.isEvident() || Hints.direction(pick.field().words()) < 0
                        ? Support.POSSIBLE
                        : support(told && pick.share() == 1),
                flags("choices"),
                Hints.direction(pick.field().words()) < 0
                        ? List.of()
                        : List.of(answers(pick, List.of(sample.flag(Role.OUTCOME, pick.field())))));
    }

    private ProposedReading ofTwo(Lineup.Pick one, Lineup.Pick other) {
        int sign = Integer.signum(Hints.direction(one.field().words())
                - Hints.direction(other.field().words()));
        List<Remedy> forward = List.of(sample.flag(Role.OUTCOME, one.field()), sample.flag(Role.WORST, other.field()));
        List<Remedy> backward = List.of(sample.flag(Role.OUTCOME, other.field()), sample.flag(Role.WORST, one.field()));
        List<Remedy> second = List.of(sample.flag(Role.OUTCOME, List.of(one.field(), other.field())));
        boolean worst = Stream.of(one, other)
                .anyMatch(pick -> Hints.direction(pick.field().words()) < 0);
        boolean next = other.field().words().stream().anyMatch(word -> word.matches("second|2nd|2|runner|next"));
        List<List<Remedy>> ways = worst
                ? ProposedReading.directed(sign, forward, backward)
                : next ? List.of(second) : List.of(forward, backward, second);
        return ProposedReading.of(
                !one.isEvident() && !other.isEvident()
                        ? Support.POSSIBLE
                        : support(worst && sign != 0 && one.share() == 1 && other.share() == 1),
                flags("choices"),
                ways.stream().map(flags -> answers(one, flags)).toList());
    }

    private Support support(boolean told) {
        return set.isNumeric() && !Hints.isObject(set.fields().get(0))
                ? Support.LIKELY
                : told ? Support.SURE : Support.STRONG;
    }

    /** The flags, with the code of each position added where those are not the usual letters or numbers. */
    private static List<Remedy> answers(Lineup.Pick pick, List<Remedy> flags) {
        List<String> codes = pick.codes();
        boolean usual = IntStream.range(0, codes.size())
                .allMatch(slot -> codes.get(slot)
                        .matches("(?i)|" + (slot + 1) + "(\\.0)?|" + Pattern.quote(Character.toString('a' + slot))));
        return usual || codes.contains("")
                ? flags
                : Stream.concat(flags.stream(), Stream.of(ReadFlags.levels(codes)))
                        .toList();
    }

    /**
     * Proposes rankings by a number for each object; or, where nothing picks among them, in the order of the columns or
     * its reverse.
     */
    private Stream<ProposedReading> ordered() {
        Stream<ProposedReading> scored = set.companions(sample).stream()
                .map(results -> ProposedReading.of(
                        !set.isNumeric() && (Hints.isScore(results.get(0)) || Hints.isLowBest(results.get(0)))
                                ? Support.LIKELY
                                : Support.POSSIBLE,
                        Stream.concat(flags("orders").stream(), Stream.of(sample.flag(Role.OUTCOME, results)))
                                .toList(),
                        ProposedReading.highOrLow(Hints.isLowBest(results.get(0)))));
        // Beside a column of answers, numbers are attributes.
        if (set.picks(sample).stream().anyMatch(Lineup.Pick::isEvident)
                || (set.isNumeric()
                        && sample.fields().stream()
                                .anyMatch(field ->
                                        Hints.isResult(field) && !set.fields().contains(field)))) {
            return scored;
        }
        List<Field> reversed = new ArrayList<>(set.fields());
        Collections.reverse(reversed);
        int sign = Integer.signum(Hints.direction(set.words(0)) - Hints.direction(set.words(set.size() - 1)));
        // Two winners and two losers are teams.
        sign = Hints.direction(set.words(0)) != 0 && Hints.direction(set.words(0)) == Hints.direction(set.words(1))
                ? 0
                : sign;
        return Stream.concat(
                scored,
                Stream.of(new ProposedReading(
                        sign == 0 ? Support.POSSIBLE : Support.STRONG,
                        ProposedReading.directed(sign, set.fields(), reversed).stream()
                                .map(order -> List.of(
                                        Flag.LAYOUT.set("orders"),
                                        sample.flag(Role.ALTERNATIVE, order),
                                        Flag.BEST.set("first")))
                                .toList())));
    }
}
