package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Proposes readings with a row for each object in each event: by one mark in each group of rows, or by a number in each
 * row.
 */
record EventProposals(FirstRows sample, List<EventKey> groupings) {
    private static final int MOST_TRIED = 8;

    /** A result in fewer rows than this may be the same for an object throughout, as otherwise only its traits are. */
    private static final int FEW_ROWS = 40;

    /** Rows that stand together come first, then fewer events, then fewer columns. */
    private static final Comparator<EventKey> LIKELIEST = Comparator.<EventKey, Boolean>comparing(
                    events -> !events.isContiguous())
            .thenComparingInt(EventKey::size)
            .thenComparingInt(events -> events.key().size())
            .thenComparing(events -> events.key().stream().noneMatch(Hints::isEvent));

    static Stream<ProposedReading> in(FirstRows sample) {
        EventProposals proposals = new EventProposals(
                sample, EventKey.candidates(sample).stream().sorted(LIKELIEST).toList());
        return Stream.concat(proposals.byMarks(), proposals.byNumbers());
    }

    private Stream<ProposedReading> byMarks() {
        return sample.fields().stream()
                .filter(field -> field.values().size() <= 3 && !field.marks().isEmpty())
                .sorted(Comparator.comparing((Field field) -> !Hints.isResult(field))
                        .thenComparing(field -> !field.holdsMarks()))
                .limit(MOST_TRIED)
                .filter(field -> Hints.direction(field.words()) >= 0)
                .flatMap(marks -> groupings.stream()
                        .filter(events -> marks.holdsMarks()
                                || 2 * events.size() < sample.rows()) // of two rows, either could be the mark
                        .filter(events ->
                                events.size() > 1 && events.marked(marks) > (Hints.isResult(marks) ? 0.3 : 0.9))
                        .findFirst()
                        .stream()
                        .flatMap(events -> choices(events, marks)));
    }

    /**
     * Proposes choices among the objects that a column of words names, or else among whatever the layout finds:
     * numbered objects, or profiles.
     */
    private Stream<ProposedReading> choices(EventKey events, Field marks) {
        boolean told = Hints.isResult(marks)
                || sample.fields().stream().noneMatch(field -> Hints.isResult(field) && events.marked(field) > 0.3);
        Support support = told && (events.isContiguous() || Hints.isResult(marks)) ? Support.STRONG : Support.POSSIBLE;
        List<Remedy> flags = Stream.concat(
                        Stream.concat(
                                Stream.of(sample.flag(Role.EVENT, events.key()), sample.flag(Role.OUTCOME, marks)),
                                Stream.of(ReadFlags.levels(marks.byFrequency())).filter(any -> !marks.holdsMarks())),
                        sample.fields().stream()
                                .filter(field -> Hints.direction(field.words()) < 0
                                        && field.values().size() <= 2
                                        && events.marked(field) > 0.9)
                                .limit(1)
                                .map(field -> sample.flag(Role.WORST, field)))
                .toList();
        List<List<Remedy>> named = objects()
                .filter(field -> !field.isNumeric()
                        && !field.equals(marks)
                        && events.ranks(field)
                        && field.values().stream().anyMatch(text -> text.length() > 1))
                .map(field -> List.of(sample.flag(Role.ALTERNATIVE, field)))
                .toList();
        // Beside a column that counts the slots, the layout would take an attribute of words for the objects.
        boolean slots = !marks.holdsMarks() && sample.fields().stream().anyMatch(events::countsRows);
        List<Remedy> unnamed = slots ? List.of(Role.ALTERNATIVE.set(ReadOptions.NONE)) : List.of();
        return (named.isEmpty() ? List.of(unnamed) : named)
                .stream().map(own -> ProposedReading.of(support, flags, List.of(own)));
    }

    /** Words before numbers, and those that are headed as objects before those that are headed as events. */
    private Stream<Field> objects() {
        return sample.fields().stream()
                .filter(field -> field.mayHoldNames()
                        && field.filled() >= 0.98 * field.rows()
                        && field.values().size() <= 0.8 * field.rows())
                .filter(field -> !field.isNumeric()
                        || !(Hints.isScore(field)
                                || Hints.isLowBest(field)
                                || Hints.isResult(field)
                                || Hints.isEvent(field)))
                .sorted(Comparator.comparingInt(field ->
                        (Hints.isObject(field) ? 0 : Hints.isEvent(field) ? 4 : 1) + (field.isNumeric() ? 2 : 0)))
                .limit(MOST_TRIED);
    }

    /**
     * Proposes readings in which a number ranks each event's objects. Only the likeliest column of objects is more than
     * possible, since a full table can be read by rows or by columns.
     */
    private Stream<ProposedReading> byNumbers() {
        List<Map.Entry<Field, EventKey>> found = objects()
                .flatMap(objects -> groupings.stream()
                        .filter(events -> events.size() > 1 && mayHoldEvents(events.key()) && events.ranks(objects))
                        .limit(1)
                        .map(events -> Map.entry(objects, events)))
                .sorted(Comparator.comparing(each -> !Hints.isObject(each.getKey())
                        && (Hints.isEvent(each.getKey()) || !each.getValue().isContiguous())))
                .toList();
        return IntStream.range(0, found.size())
                .boxed()
                .flatMap(k -> results(found.get(k).getValue(), found.get(k).getKey(), k == 0));
    }

    /** Neither results nor the two sides of a game make the events in which a third column is ranked. */
    private boolean mayHoldEvents(List<Field> key) {
        return key.stream().noneMatch(EventProposals::isResult)
                && sample.lineups().stream()
                        .noneMatch(lineup -> !lineup.isNumeric() && key.containsAll(lineup.fields()));
    }

    /** Where places start again within events, the finer events in which they do not. */
    private EventKey divided(EventKey events, Field places) {
        return events.places(places)
                ? events
                : groupings.stream()
                        .filter(finer -> finer.key().containsAll(events.key()) && finer.places(places))
                        .findFirst()
                        .orElse(events);
    }

    private static boolean isResult(Field field) {
        return field.isNumeric() && (Hints.isScore(field) || Hints.isPlace(field));
    }

    /** The measures that vary within events, and are no traits of the objects. */
    private List<Field> possibleResults(EventKey events, Field objects) {
        return sample.fields().stream()
                .filter(field -> field.isMeasure()
                        && !field.equals(objects)
                        && !events.key().contains(field)
                        && events.varies(field))
                .filter(field ->
                        EventKey.by(List.of(objects, field), field.rows()).size()
                                        > objects.values().size()
                                || sample.rows() < FEW_ROWS)
                .sorted(Comparator.comparing(field -> !isResult(field)))
                .limit(MOST_TRIED)
                .toList();
    }

    private Stream<ProposedReading> results(EventKey events, Field objects, boolean likeliest) {
        List<Remedy> flags = List.of(sample.flag(Role.EVENT, events.key()), sample.flag(Role.ALTERNATIVE, objects));
        List<Field> numbers = possibleResults(events, objects);
        // In a list of games, each team meets each other once too, though seldom in adjacent rows.
        Optional<Lineup> sides = sample.lineups().stream()
                .filter(lineup -> !lineup.isNumeric() && lineup.fields().contains(objects))
                .findFirst();
        boolean paired = sides.isPresent();
        boolean awarded = sides.filter(two -> two.companions(sample).isEmpty()
                                && two.picks(sample).isEmpty())
                        .isPresent()
                && events.isContiguous()
                && events.size() * 4 <= sample.rows();
        Stream<ProposedReading> winners = sample.fields().stream()
                .filter(field ->
                        likeliest && !paired && events.names(field, objects) && Hints.direction(field.words()) >= 0)
                .map(field ->
                        ProposedReading.of(Support.STRONG, flags, List.of(List.of(sample.flag(Role.OUTCOME, field)))));
        // Numbers that only count each event's rows are the slots of profiles, if other columns describe those.
        boolean slots = events.countsRows(objects)
                && sample.fields().stream()
                                .filter(Field::mayDescribe)
                                .filter(events::varies)
                                .count()
                        > 2;
        return Stream.concat(
                winners,
                numbers.stream()
                        .filter(field -> !slots || events.places(field) || isResult(field))
                        .map(field -> {
                            EventKey own = divided(events, field);
                            boolean places = own.places(field);
                            boolean likely = !paired
                                    && (isResult(field)
                                            || Hints.isLowBest(field)
                                            || numbers.size() == 1
                                            || (places && !Hints.isDisplay(field)));
                            return ProposedReading.of(
                                    likeliest && awarded && isResult(field)
                                            ? Support.STRONG
                                            : likeliest && likely ? Support.LIKELY : Support.POSSIBLE,
                                    List.of(
                                            sample.flag(Role.EVENT, own.key()),
                                            slots
                                                    ? Role.ALTERNATIVE.set(ReadOptions.NONE)
                                                    : sample.flag(Role.ALTERNATIVE, objects),
                                            sample.flag(Role.OUTCOME, field)),
                                    places && Hints.isPlace(field)
                                            ? List.of(List.of(Flag.BEST.set("low")))
                                            : ProposedReading.highOrLow(
                                                    (places && !Hints.isScore(field)) || Hints.isLowBest(field)));
                        }));
    }
}
