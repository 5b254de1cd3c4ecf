package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Rival;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the columns that a reading passes over, though their values could say who won as well as those that it takes.
 */
final class Rivals {
    /** A place that tells the objects apart as clearly as this, in sds, is no order in which they were shown. */
    private static final double CLEAR = 3;

    private final Header header;
    private final ReadOptions given;
    private final ReadOptions pinned;
    private final Set<Rival> finishes = new HashSet<>();

    Rivals(Header header, ReadOptions given, List<Remedy> pins) {
        this.header = header;
        this.given = given;
        pinned = ReadOptions.defaults().withFlags(pins);
    }

    /** None where the user named the result. */
    List<Rival> all() {
        ReadOptions.Layout kind = pinned.layout().orElseThrow();
        boolean told = Stream.of(Role.OUTCOME, Role.WORST, Role.FIRST_SCORE, Role.FIRST_WINS)
                .anyMatch(given.columns()::containsKey);
        if (told
                || !pinned.categories().isEmpty()
                || !List.of(ReadOptions.Layout.PAIRS, ReadOptions.Layout.CHOICES, ReadOptions.Layout.EVENTS)
                        .contains(kind)) {
            return List.of();
        }
        FirstRows sample = new FirstRows(header, given, List.of());
        Set<Field> used = Arrays.stream(Role.values())
                .flatMap(role -> sample.in(pinned, role).stream())
                .collect(Collectors.toSet());
        if (kind == ReadOptions.Layout.EVENTS) {
            return places(sample, used);
        }
        List<Field> sides = Stream.of(Role.FIRST, Role.SECOND, Role.ALTERNATIVE)
                .flatMap(role -> sample.in(pinned, role).stream())
                .toList();
        if (sides.size() < 2 || (kind == ReadOptions.Layout.PAIRS && sides.size() > 2)) {
            return List.of();
        }
        if (kind == ReadOptions.Layout.PAIRS && areAttributes(sides)) {
            ProfileProposals proposals = ProfileProposals.of(sample);
            List<Rival> profiles = proposals
                    .answers()
                    .filter(used::contains)
                    .map(answer -> new Rival(
                            "The sides are the same in many rows, so they may be one attribute of two profiles.",
                            proposals.flags(answer).toArray(Remedy[]::new)))
                    .toList();
            if (!profiles.isEmpty()) {
                return profiles;
            }
        }
        List<Lineup.Pick> picks = Lineup.of(sides).picks(sample);
        List<Lineup.Pick> own =
                picks.stream().filter(pick -> used.contains(pick.field())).toList();
        return picks.stream()
                .filter(pick -> !used.contains(pick.field()) && pick.isEvident() && !Hints.isDisplay(pick.field()))
                .filter(pick -> pick.share() > 0.95
                        && !given.categories().contains(header.name(pick.field().index())))
                .flatMap(pick -> kind == ReadOptions.Layout.CHOICES
                                && !own.isEmpty()
                                && own.stream().allMatch(pick::avoids)
                        ? Stream.of(further(sample, pick.field()))
                        : Stream.of(new Rival(
                                        sample.quoted(pick.field()) + " could say who won too.",
                                        sample.flag(Role.OUTCOME, pick.field())))
                                .filter(any -> kind == ReadOptions.Layout.PAIRS
                                        || Hints.direction(pick.field().words()) >= 0))
                .toList();
    }

    /** Two objects are seldom the same, but two profiles often share a level. */
    private static boolean areAttributes(List<Field> sides) {
        Field first = sides.get(0);
        return !Hints.isObject(first)
                && IntStream.range(0, first.rows())
                                .filter(row ->
                                        first.cell(row).equals(sides.get(1).cell(row)))
                                .count()
                        > Stocks.CLASHES * first.rows();
    }

    /** A column that always picks another alternative than the best: the worst, or the second place. */
    private Rival further(FirstRows sample, Field field) {
        String cause = sample.quoted(field) + " picks another of each row's alternatives, and was not used.";
        return Hints.direction(field.words()) < 0
                ? new Rival(cause, sample.flag(Role.WORST, field))
                : new Rival(
                        cause,
                        Flag.LAYOUT.set("choices"),
                        sample.flag(
                                Role.OUTCOME,
                                Stream.concat(sample.in(pinned, Role.OUTCOME).stream(), Stream.of(field))
                                        .toList()));
    }

    /** Other columns that are headed as results and hold places, or one mark in each event. */
    private List<Rival> places(FirstRows sample, Set<Field> used) {
        EventKey events = EventKey.by(
                Stream.of(Role.EVENT, Role.JUDGE)
                        .flatMap(role -> sample.in(pinned, role).stream())
                        .toList(),
                sample.rows());
        boolean ranked = sample.in(pinned, Role.OUTCOME).stream()
                .anyMatch(field -> field.words().equals(List.of("rank")));
        return sample.fields().stream()
                .filter(field -> !used.contains(field))
                .filter(field -> Hints.isPlace(field)
                        ? events.places(field)
                        : Hints.isResult(field) && Hints.direction(field.words()) >= 0 && events.marked(field) > 0.9)
                .map(field -> {
                    Rival rival = new Rival(
                            sample.quoted(field) + " could hold the results too.", sample.flag(Role.OUTCOME, field));
                    if (ranked && Hints.isPlace(field)) {
                        finishes.add(rival);
                    }
                    return rival;
                })
                .toList();
    }

    /**
     * A 'position' beside a 'rank' is where an object was shown, if it is random or fixed; otherwise it may well be the
     * finish.
     */
    boolean isAsLikely(Rival rival, WorkingReading offer) {
        return finishes.contains(rival) && offer.data().observations().size() > 1 && offer.separation() > CLEAR;
    }

    /** The flag that names the column of results that was taken. */
    List<Remedy> ownOutcome() {
        return List.of(Role.OUTCOME.set(pinned.columns().getOrDefault(Role.OUTCOME, "")));
    }
}
