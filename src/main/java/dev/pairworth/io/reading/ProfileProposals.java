package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.ranking.SlotColumns;
import dev.pairworth.text.Texts;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes choices among profiles: an answer such as alt2 beside attributes under fee1, fee2, days1, days2 and so on.
 *
 * @param slots the most that any attribute has
 */
record ProfileProposals(FirstRows sample, List<Attribute> attributes, Map<Field, Attribute> byField, int slots) {
    /** Names that meet themselves in more rows than this are a few levels, whatever stands beside them. */
    private static final double OFTEN = 0.2;

    /** So many rows must repeat their respondent's value for that to be no chance. */
    private static final int FEWEST_REPEATS = 10;

    /** An answer with this bearing depends on the attributes beyond chance. */
    private static final double CLEAR = 20;

    private static final int MOST_COLUMNS = 25;

    /** An attribute with fewer names is not offered as the objects of pairs. */
    private static final int FEWEST_OBJECTS = 4;

    static ProfileProposals of(FirstRows sample) {
        List<Attribute> attributes = Attribute.in(sample);
        Map<Field, Attribute> byField = new HashMap<>();
        attributes.forEach(own -> own.fields().forEach(field -> byField.put(field, own)));
        return new ProfileProposals(
                sample,
                attributes,
                byField,
                attributes.stream().mapToInt(own -> own.fields().size()).max().orElse(0));
    }

    /** The answers, the likeliest first: by their headers, and then by how they depend on the attributes. */
    List<Field> ranked() {
        Map<Field, Double> bearings =
                answers().limit(MOST_COLUMNS).collect(Collectors.toMap(answer -> answer, this::bearing));
        return bearings.keySet().stream()
                .sorted(Comparator.comparing(this::isOfRespondents)
                        .thenComparing(answer -> !Hints.isResult(answer))
                        .thenComparing(answer -> -bearings.getOrDefault(answer, 0.0))
                        .thenComparing(Field::index))
                .toList();
    }

    /** No answer has more support than the likeliest. */
    Stream<ProposedReading> all() {
        List<Field> answers = ranked();
        if (answers.isEmpty()) {
            return Stream.empty();
        }
        Support most = supportBesideLineups(answers.get(0));
        return answers.stream()
                .map(answer -> new ProposedReading(weaker(most, support(answer)), List.of(flags(answer))));
    }

    /** The pairs that well supported profiles would otherwise hide, since the values cannot rule them out. */
    Stream<ProposedReading> hiddenPairs() {
        return ranked().stream()
                .limit(1)
                .filter(likeliest -> supportBesideLineups(likeliest) == Support.STRONG)
                .flatMap(likeliest -> asPairs(likeliest).stream())
                .map(flags -> new ProposedReading(Support.STRONG, List.of(flags)));
    }

    /** The flags that take the attribute with the most names for the sides of pairs, if two profiles have one. */
    Optional<List<Remedy>> asPairs(Field answer) {
        Map<String, Integer> codes = codes(answer);
        int sign = Hints.direction(answer.words()) < 0 ? 1 : -1;
        List<String> levels = answer.spellings().stream()
                .sorted(Comparator.comparingInt(text -> sign * codes.getOrDefault(Texts.fold(text), 0)))
                .toList();
        return attributes.stream()
                .map(Attribute::fields)
                .filter(own -> slots == 2
                        && levels.size() == 2
                        && !own.get(0).isNumeric()
                        && own.get(0).values().size() >= FEWEST_OBJECTS)
                .max(Comparator.comparingInt(own -> own.get(0).values().size()))
                .map(own -> List.of(
                        sample.flag(Role.FIRST, own.get(0)),
                        sample.flag(Role.SECOND, own.get(1)),
                        sample.flag(Role.OUTCOME, answer),
                        ReadFlags.levels(levels)));
    }

    private Support supportBesideLineups(Field answer) {
        return sample.lineups().stream()
                .map(lineup -> beside(lineup, answer))
                .reduce(support(answer), ProfileProposals::weaker);
    }

    private Support support(Field answer) {
        return !answer.isNumeric() || Hints.isResult(answer)
                ? Support.STRONG
                : attributes.size() > 1 && answer.values().size() >= slots ? Support.LIKELY : Support.POSSIBLE;
    }

    /** Where some columns could name objects, profiles are merely possible, unless a design stands beside them. */
    private Support beside(Lineup lineup, Field answer) {
        Field first = lineup.fields().get(0);
        if (slots == 2 && !lineup.isNumeric() && isAttribute(first) && !isDesigned(first)) {
            // The values cannot tell, so profiles get the support of pairs, and both are offered.
            return Hints.isResult(answer) ? Support.STRONG : answer.isNumeric() ? Support.POSSIBLE : Support.LIKELY;
        }
        if ((lineup.isNumeric() && !Hints.isObject(first) && !lineup.words(0).contains("id")) || isAttribute(first)) {
            return Support.STRONG;
        }
        return attributeOf(first)
                        .filter(names ->
                                others(names).filter(Attribute::hasLevels).count() > 1)
                        .isPresent()
                ? Support.LIKELY
                : Support.POSSIBLE;
    }

    /**
     * Whether a column of names is one attribute among others: a name comes twice in a row, where the rest may differ.
     * Two real objects may be drawn with replacement too, so a header that speaks of objects needs a whole design.
     */
    boolean isAttribute(Field field) {
        return attributeOf(field)
                .filter(names -> {
                    double repeats = names.repeats();
                    List<Attribute> others = others(names).toList();
                    long designed = others.stream().filter(Attribute::hasLevels).count();
                    boolean ofObjects = slots == 2 && field.words().stream().anyMatch(Vocabulary.OBJECT::contains);
                    return repeats > Stocks.CLASHES
                            && (ofObjects
                                    ? designed > 1 && designed == others.size()
                                    : designed > 0 || (repeats > OFTEN && !others.isEmpty()));
                })
                .isPresent();
    }

    /** Whether the names are an attribute in a whole design. */
    boolean isDesigned(Field field) {
        return isAttribute(field)
                && attributeOf(field).stream()
                        .flatMap(this::others)
                        .allMatch(other -> other.hasLevels() && other.isBalanced());
    }

    /** Whether a column's names often meet themselves, beside something that differs even then. */
    boolean mayBeAttribute(Field field) {
        return attributeOf(field)
                .filter(names -> names.repeats() > Stocks.CLASHES
                        && (!Hints.isObject(field) || others(names).findAny().isPresent()))
                .isPresent();
    }

    private Optional<Attribute> attributeOf(Field field) {
        return Optional.ofNullable(byField.get(field));
    }

    /** The attributes that the names do not settle. */
    private Stream<Attribute> others(Attribute names) {
        return attributes.stream().filter(other -> !other.follows(names));
    }

    /**
     * Leaves merely possible what takes an attribute for objects, or a respondent's own column for the answer where
     * there is another; and drops the guesses that would crowd the profiles out.
     */
    Stream<ProposedReading> weighed(Stream<ProposedReading> proposals) {
        List<Field> answers = answers().limit(MOST_COLUMNS).toList();
        if (answers.isEmpty()) {
            return proposals;
        }
        List<Field> own = answers.stream().filter(this::isOfRespondents).toList();
        Set<Remedy> doubtful = Stream.concat(
                        own.stream()
                                .filter(any -> own.size() < answers.size())
                                .map(field -> sample.flag(Role.OUTCOME, field)),
                        sample.lineups().stream()
                                .filter(lineup -> slots > 2
                                        ? isAttribute(lineup.fields().get(0))
                                        : isDesigned(lineup.fields().get(0)))
                                .flatMap(lineup -> Stream.of(
                                        sample.flag(Role.FIRST, lineup.slot(0)),
                                        sample.flag(Role.ALTERNATIVE, lineup.fields()))))
                .collect(Collectors.toSet());
        Set<Remedy> misplaced = misplaced(answers);
        // An answer that depends on the attributes numbers a slot, and is no score by which to rank the respondents.
        Set<Remedy> picking = answers.stream()
                .filter(answer -> bearing(answer) > CLEAR)
                .map(answer -> sample.flag(Role.OUTCOME, answer))
                .collect(Collectors.toSet());
        Set<Remedy> scored = Set.of(Flag.BEST.set("high"), Flag.BEST.set("low"));
        return proposals
                .filter(proposal -> !proposal.usesAny(picking) || !proposal.usesAny(scored))
                .filter(proposal -> proposal.support() != Support.POSSIBLE || !proposal.usesAny(misplaced))
                .map(proposal -> proposal.usesAny(doubtful)
                        ? new ProposedReading(Support.POSSIBLE, proposal.directions())
                        : proposal);
    }

    /**
     * Whether the outcome that flags name picks a profile: it depends on the attributes, or stands beside a design.
     */
    boolean isPicking(List<Remedy> pins) {
        boolean designed = attributes.stream()
                        .filter(own -> own.hasLevels() && own.isBalanced())
                        .count()
                > 1;
        return answers()
                .filter(answer -> pins.contains(sample.flag(Role.OUTCOME, answer)))
                .anyMatch(answer -> designed || bearing(answer) > CLEAR);
    }

    /** An answer is no side. Beside one that depends on the attributes, neither levels nor an order are the result. */
    private Set<Remedy> misplaced(List<Field> answers) {
        Set<Remedy> flags = new HashSet<>();
        for (Role role : List.of(Role.FIRST, Role.SECOND, Role.WINNER, Role.LOSER)) {
            answers.forEach(answer -> flags.add(sample.flag(role, answer)));
        }
        if (answers.stream().anyMatch(answer -> bearing(answer) > CLEAR)) {
            flags.add(Flag.BEST.set("first"));
            attributes.stream()
                    .filter(Attribute::hasLevels)
                    .map(Attribute::fields)
                    .forEach(own -> {
                        flags.add(sample.flag(Role.OUTCOME, own));
                        flags.add(sample.flag(Role.FIRST_SCORE, own.get(0)));
                    });
        }
        return flags;
    }

    /** Whether it never changes within the groups of another column, as a respondent's region does not. */
    private boolean isOfRespondents(Field answer) {
        return sample.fields().stream()
                .filter(key -> key.values().size() > slots
                        && key.filled() - key.values().size() >= Math.max(FEWEST_REPEATS, sample.rows() / 3)
                        && attributeOf(key).isEmpty())
                .limit(MOST_COLUMNS)
                .anyMatch(key -> new Attribute(List.of(answer)).follows(new Attribute(List.of(key))));
    }

    /** The answer depends on the attributes, as a task's number or a version with the same codes does not. */
    private double bearing(Field answer) {
        Map<String, Integer> codes = codes(answer);
        int[] chosen = IntStream.range(0, sample.rows())
                .map(row -> codes.getOrDefault(answer.cell(row), 0) - 1)
                .toArray();
        return attributes.stream().mapToDouble(own -> own.bearing(chosen)).sum();
    }

    /** The slot, from 1, of each value that ends in the mark of one. Names that stand in the slots are no codes. */
    private Map<String, Integer> codes(Field answer) {
        String label = SlotColumns.label(answer.values());
        Map<String, Integer> codes = answer.values().stream()
                .filter(text -> text.startsWith(label))
                .collect(Collectors.toMap(text -> text, text -> Attribute.slot(text.substring(label.length()))));
        codes.values().removeIf(slot -> slot < 1 || slot > slots);
        boolean names = !label.isEmpty()
                && byField.keySet().stream().anyMatch(field -> !Collections.disjoint(codes.keySet(), field.values()));
        return names ? Map.of() : codes;
    }

    private static Support weaker(Support one, Support other) {
        return one.compareTo(other) > 0 ? one : other;
    }

    /** The columns whose cells each number a slot, all after the same word. One more code may mean "none". */
    Stream<Field> answers() {
        return sample.fields().stream()
                .filter(field ->
                        slots > 1 && field.values().size() > 1 && field.values().size() <= slots + 1)
                .filter(field -> attributeOf(field).isEmpty())
                .filter(field -> (slots == 2 || Hints.direction(field.words()) >= 0) && !Hints.isDisplay(field))
                .filter(field ->
                        codes(field).size() == Math.min(slots, field.values().size()));
    }

    /** An answer that names the rejected of two profiles has its codes reversed. */
    List<Remedy> flags(Field answer) {
        String first = answer.spellings().stream()
                .filter(text -> codes(answer).containsKey(Texts.fold(text)))
                .findFirst()
                .orElseThrow();
        char last = first.charAt(first.length() - 1);
        char origin = Character.isDigit(last) ? '1' : Character.isUpperCase(last) ? 'A' : 'a';
        String label = SlotColumns.label(answer.values());
        boolean sides = Attribute.SIDES.contains(Texts.fold(first).substring(label.length()));
        List<String> codes = sides
                ? Attribute.SIDES.stream().map(side -> label + side).toList()
                : IntStream.range(0, slots)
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
}
