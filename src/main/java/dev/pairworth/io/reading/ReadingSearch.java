package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Profiles;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Looks for the readings that work, where a file is refused: those that the refusal suggests, and those that its values
 * do.
 */
final class ReadingSearch {
    private static final int MOST_OFFERED = 3;

    /** One remedy may uncover the next fault, up to this many in a row. */
    private static final int MOST_STEPS = 4;

    private static final int MOST_PROPOSALS = 12;
    private static final int MOST_SAMPLE_TRIALS = 120;

    /** Each of these reads a large file to its end. */
    private static final int MOST_WHOLE_TRIALS = 16;

    /**
     * The readings that work: at most three, the likeliest first. Each has read the whole file.
     *
     * @param support that of the first, where it came from the values and not from the refusal's own remedies. It is
     *     SURE only for a reading without any rival
     */
    record Offers(List<WorkingReading> readings, Optional<Support> support) {}

    /** The ways to run one proposal that work. */
    private record Group(Support support, List<WorkingReading> offers) {}

    private final Trials trials;
    private final ReadOptions options;
    private final List<Remedy> given;
    private int onSample;
    private int onWhole;

    ReadingSearch(Trials trials, ReadOptions options) {
        this.trials = trials;
        this.options = options;
        given = ReadFlags.of(options);
    }

    Offers offers(Trial.Refused refusal) {
        if (options.isSeason()) {
            return new Offers(List.of(), Optional.empty()); // predict takes none of the reader's flags
        }
        List<WorkingReading> own = remedied(List.of(), refusal, true, 0);
        // A fault of a large file as a whole, such as its size, says nothing against its layout.
        boolean ofSize = refusal.stage() == Trial.Stage.ROWS && refusal.cause().line() == 0 && trials.exceedsSample();
        boolean misread = !options.isMatchups() && !ofSize && rankByAnswer(own, refusal);
        if (options.isMatchups() || ofSize || (!misread && settles(own, refusal.stage()))) {
            return new Offers(merged(List.of(own)), Optional.empty());
        }
        List<Group> groups = proposed(refusal, !own.isEmpty());
        // What the values show goes before what the headers left open, which may be two players of a team, and before
        // a remedy that loses many rows, as skipping every choice of a third profile does.
        boolean shown = misread
                || groups.stream()
                        .anyMatch(group -> group.support().compareTo(Support.STRONG) <= 0
                                && (refusal.stage() == Trial.Stage.HEADER
                                        || (loseMuch(own) && !loseMuch(group.offers()))));
        List<List<WorkingReading>> confirmed = new ArrayList<>(shown ? List.of() : List.of(own));
        for (Group group : groups) {
            if (merged(confirmed).size() < MOST_OFFERED) {
                confirmed.add(group.offers().stream()
                        .flatMap(offer ->
                                trials.exceedsSample() ? tried(offer.flags(), true, 1).stream() : Stream.of(offer))
                        .toList());
            }
        }
        List<WorkingReading> offers = merged(confirmed).isEmpty() ? merged(List.of(own)) : merged(confirmed);
        if (offers.isEmpty() || own.contains(offers.get(0))) {
            return new Offers(offers, Optional.empty());
        }
        List<WorkingReading> all =
                groups.stream().flatMap(group -> group.offers().stream()).toList();
        boolean alone = own.isEmpty()
                && all.stream().map(WorkingReading::fingerprint).distinct().count() == 1
                && all.get(0).flags().equals(offers.get(0).flags());
        Support best = groups.get(0).support();
        return new Offers(offers, Optional.of(best == Support.SURE && !alone ? Support.STRONG : best));
    }

    /** The flags that the user's own lack, or none if they contradict one. */
    Optional<List<Remedy>> additions(List<Remedy> flags) {
        boolean conflict = flags.stream()
                .anyMatch(flag -> Stream.concat(given.stream(), flags.stream())
                        .anyMatch(other -> ReadFlags.conflict(flag, other)));
        return Optional.of(flags.stream()
                        .filter(flag -> !given.contains(flag))
                        .distinct()
                        .toList())
                .filter(more -> !conflict && !more.isEmpty());
    }

    /**
     * Whether a refusal's own remedies leave no doubt of the layout: they mend its rows, or skip a mistyped verdict.
     */
    private static boolean settles(List<WorkingReading> own, Trial.Stage stage) {
        return !loseMuch(own)
                && own.stream()
                        .map(WorkingReading::flags)
                        .anyMatch(flags -> stage == Trial.Stage.ROWS
                                ? !flags.contains(Flag.SKIP_BAD_ROWS.any())
                                : flags.stream().allMatch(ReadingSearch::isSkip));
    }

    /** Whether the remedies take a conjoint file's respondents for objects, where the user did not name them so. */
    private boolean rankByAnswer(List<WorkingReading> own, Trial.Refused refusal) {
        return !own.isEmpty()
                && options.layout().isEmpty()
                && Stream.of(Role.EVENT, Role.ALTERNATIVE).noneMatch(options.columns()::containsKey)
                && own.get(0).data().reading().flags().contains(Flag.LAYOUT.set("events"))
                && ProfileProposals.of(FirstRows.of(refusal.header(), options))
                        .isPicking(own.get(0).data().reading().flags());
    }

    private static boolean loseMuch(List<WorkingReading> offers) {
        return offers.stream()
                .map(WorkingReading::data)
                .allMatch(data -> data.reading().skippedInAll() > Math.max(2, data.total() / 10));
    }

    /** The proposals that the values show; failing those, the ones of the best support that gives any reading. */
    private List<Group> proposed(Trial.Refused refusal, boolean anyKnown) {
        FirstRows sample = FirstRows.of(refusal.header(), options);
        Map<Support, List<ProposedReading>> bySupport = Layouts.proposals(sample)
                .distinct()
                .collect(Collectors.groupingBy(ProposedReading::support, TreeMap::new, Collectors.toList()));
        // Without its design file, nothing in a survey says what the answers are.
        boolean advised = refusal.cause().remedies().contains(Flag.SHOWN.any());
        List<Group> groups = new ArrayList<>();
        bySupport.forEach((support, proposals) -> {
            boolean needed = switch (support) {
                case SURE, STRONG -> true;
                case LIKELY -> groups.isEmpty() && !advised;
                case POSSIBLE -> groups.isEmpty() && !advised && !anyKnown && refusal.stage() != Trial.Stage.ROWS;
            };
            proposals.stream()
                    .limit(needed ? MOST_PROPOSALS : 0)
                    .map(proposal -> group(proposal, sample.flags()))
                    .filter(group -> !group.offers().isEmpty())
                    .sorted(
                            support == Support.POSSIBLE
                                    ? Comparator.comparingDouble(
                                            group -> group.offers().get(0).isSmall()
                                                            || Profiles.areIn(group.offers()
                                                                    .get(0)
                                                                    .data())
                                                    ? 0
                                                    : -group.offers().get(0).separation())
                                    : Comparator.comparing(
                                            group -> !group.offers().get(0).tellsObjectsApart()))
                    .toList()
                    .forEach(groups::add);
        });
        return groups;
    }

    /** What is merely possible must use most rows, and tell the objects apart. */
    private static boolean isConvincing(WorkingReading offer) {
        Reading reading = offer.data().reading();
        return 3 * reading.skippedInAll() <= offer.data().total()
                && reading.skipped().getOrDefault(Findings.BAD, 0.0)
                        <= Math.max(1, offer.data().total() / 100)
                && offer.tellsObjectsApart();
    }

    /** Tries each direction. A proposal that needs a further remedy is not sure. */
    private Group group(ProposedReading proposal, List<Remedy> ofHeader) {
        List<List<Remedy>> directions = proposal.directions().stream()
                .map(flags -> plus(ofHeader, flags))
                .toList();
        List<WorkingReading> offers = directions.stream()
                .flatMap(flags -> tried(flags, false, 0).stream())
                .filter(offer -> proposal.support() != Support.POSSIBLE || isConvincing(offer))
                .toList();
        // A further question, such as where the unlisted belong, must not crowd the second direction out.
        offers = directions.size() == 2 && offers.size() == 4
                ? Stream.of(0, 2, 1, 3).map(offers::get).toList()
                : offers;
        boolean direct = ofHeader.isEmpty()
                && offers.stream()
                        .allMatch(offer -> directions.stream().anyMatch(flags -> flags.containsAll(offer.flags())));
        return new Group(proposal.support() == Support.SURE && !direct ? Support.STRONG : proposal.support(), offers);
    }

    private List<WorkingReading> tried(List<Remedy> flags, boolean whole, int steps) {
        boolean large = whole && trials.exceedsSample();
        Optional<List<Remedy>> added = additions(flags);
        if (added.isEmpty() || (large ? onWhole++ >= MOST_WHOLE_TRIALS : onSample++ >= MOST_SAMPLE_TRIALS)) {
            return List.of();
        }
        ReadOptions changed = options.withFlags(added.get());
        Trial trial;
        try {
            trial = large ? trials.onWhole(changed) : trials.onSample(changed);
        } catch (OutOfMemoryError tooLarge) {
            return List.of(); // it would not work for the user either, and must not hide the refusal
        }
        if (trial instanceof Trial.Read read) {
            // Skipping most of a file makes any reading work.
            boolean gutted = flags.stream().anyMatch(ReadingSearch::isSkip)
                    && read.data().reading().skippedInAll()
                            > Math.max(2, read.data().total() / 2);
            return gutted ? List.of() : List.of(new WorkingReading(added.get(), read.data()));
        }
        return steps < MOST_STEPS ? remedied(added.get(), (Trial.Refused) trial, whole, steps + 1) : List.of();
    }

    /** The readings that come of adding a refusal's own remedies to some flags. Ignoring a column comes last. */
    private List<WorkingReading> remedied(List<Remedy> flags, Trial.Refused refusal, boolean whole, int steps) {
        InputException cause = refusal.cause();
        boolean atRow = refusal.stage() == Trial.Stage.ROWS
                && cause.line() > 0
                && flags.stream().noneMatch(ReadingSearch::isSkip);
        List<List<Remedy>> candidates = Stream.of(
                        cause.candidates().stream(),
                        cause.remedies().stream().filter(ReadFlags::isComplete).map(List::of),
                        Stream.of(List.of(Flag.SKIP_BAD_ROWS.any())).filter(any -> atRow))
                .flatMap(each -> each)
                .filter(more -> !flags.containsAll(more))
                .sorted(Comparator.comparing(more -> more.get(0).value().equals(ReadOptions.NONE)))
                .toList();
        List<WorkingReading> offers = new ArrayList<>();
        for (List<Remedy> more : candidates) {
            // Where the meaning of a code is in question, the rows that have it are not bad.
            boolean needless = more.contains(Flag.SKIP_BAD_ROWS.any())
                    && offers.stream().anyMatch(offer -> !offer.flags().contains(Flag.UNLISTED.set("below")));
            if (!needless && offers.size() < MOST_OFFERED) {
                offers.addAll(tried(plus(flags, more), whole, steps));
            }
        }
        return offers;
    }

    /** A group comes whole or not at all, so that no direction lacks its reverse. Only the first may be cut. */
    private static List<WorkingReading> merged(List<List<WorkingReading>> groups) {
        List<WorkingReading> offers = new ArrayList<>();
        Set<Long> seen = new HashSet<>();
        for (List<WorkingReading> group : groups) {
            List<WorkingReading> own = group.stream()
                    .filter(offer -> seen.add(offer.fingerprint()) || settlesSpelling(offer))
                    .toList();
            if (offers.isEmpty() || offers.size() + own.size() <= MOST_OFFERED) {
                offers.addAll(own.subList(0, Math.min(MOST_OFFERED, own.size())));
            }
        }
        return offers;
    }

    /** The order of day and month, or a decimal mark, may change no result and matter all the same. */
    private static boolean settlesSpelling(WorkingReading offer) {
        return offer.flags().stream()
                .map(Remedy::flag)
                .anyMatch(
                        List.of(Flag.DATE_ORDER.any().flag(), Flag.DECIMAL.any().flag())::contains);
    }

    private static boolean isSkip(Remedy flag) {
        return flag.flag().equals(Flag.SKIP.any().flag());
    }

    private static List<Remedy> plus(List<Remedy> some, List<Remedy> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
