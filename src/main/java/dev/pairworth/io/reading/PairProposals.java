package dev.pairworth.io.reading;

import dev.pairworth.data.Flag;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Coding;
import dev.pairworth.io.layout.VerdictOrders;
import dev.pairworth.io.ranking.Standings;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Proposes readings as pairs: two sides or teams that draw on the same names, and whatever could say who won. */
record PairProposals(FirstRows sample, Lineup sides, boolean teams) {

    private static final int MOST_NUMBERS = 40;

    static Stream<ProposedReading> in(FirstRows sample) {
        return sample.lineups().stream()
                .flatMap(lineup -> lineup.size() == 2
                        ? Stream.of(new PairProposals(sample, lineup, false))
                        : lineup.inTeams().stream().map(halves -> new PairProposals(sample, halves, true)))
                .flatMap(PairProposals::all);
    }

    private Stream<ProposedReading> all() {
        List<Lineup.Pick> picks = sides.picks(sample);
        // A column that names one of four objects picks among them, and is no verdict on teams.
        if (teams
                && Lineup.of(sides.fields()).picks(sample).stream()
                        .anyMatch(pick -> Arrays.stream(pick.slots()).anyMatch(slot -> slot > 1) && pick.isEvident())) {
            return Stream.empty();
        }
        List<Lineup.Pick> verdicts =
                picks.stream().filter(Lineup.Pick::isEvident).toList();
        boolean rivalled =
                verdicts.stream().filter(pick -> !Hints.isDisplay(pick.field())).count() > 1;
        Set<Field> taken = Stream.concat(
                        sides.fields().stream(), verdicts.stream().map(Lineup.Pick::field))
                .collect(Collectors.toSet());
        List<Field> others = sample.fields().stream()
                .filter(field -> !taken.contains(field) && field.values().size() > 1)
                .toList();
        return Stream.of(
                        verdicts.stream().map(pick -> byPick(pick, rivalled)),
                        sides.companions(sample).stream().map(pair -> byScores(pair, true)),
                        others.stream().flatMap(field -> byCodes(field).stream()),
                        neighbours(others).map(pair -> byScores(pair, false)),
                        Stream.of(byOrder())
                                .filter(any -> picks.stream().noneMatch(pick -> Hints.isResult(pick.field()))))
                .flatMap(each -> each)
                .filter(proposal -> !teams || proposal.support() != Support.POSSIBLE)
                .map(this::capped);
    }

    /**
     * Whole numbers in two columns may be anything, and so may four names in a row, unless a header speaks for them.
     */
    private ProposedReading capped(ProposedReading proposal) {
        boolean wordsBeside = sides.isNumeric() && !sample.lineups().get(0).isNumeric();
        boolean doubtful = (sides.isNumeric()
                        && !Hints.isObject(sides.fields().get(0))
                        && !sides.words(0).contains("id"))
                || (teams && sides.words(0).equals(sides.words(1)));
        Support most =
                wordsBeside ? Support.POSSIBLE : doubtful ? Support.LIKELY : teams ? Support.STRONG : Support.SURE;
        return new ProposedReading(Collections.max(List.of(most, proposal.support())), proposal.directions());
    }

    /** The first role goes to the given slot, and the second to the other. */
    private List<Remedy> flags(Role first, Role second, int slot) {
        return Stream.concat(
                        Stream.of(sample.flag(first, sides.slot(slot)), sample.flag(second, sides.slot(1 - slot))),
                        Stream.of(Flag.TEAMS.set("+")).filter(any -> teams))
                .toList();
    }

    private ProposedReading of(Support support, List<List<Remedy>> directions) {
        return ProposedReading.of(support, flags(Role.FIRST, Role.SECOND, 0), directions);
    }

    /**
     * A column that names a side, by its name or by a word of its header. One of several is offered beside the others.
     */
    private ProposedReading byPick(Lineup.Pick pick, boolean rivalled) {
        Field field = pick.field();
        boolean told = Hints.isResult(field);
        int sign = !told ? 0 : Hints.direction(field.words()) < 0 ? -1 : 1;
        boolean plain = pick.codes().stream().allMatch(code -> !code.contains("|"));
        List<Remedy> levels = plain && !pick.codes().isEmpty() ? List.of(levels(pick)) : List.of();
        return of(
                told
                        ? (pick.share() == 1 && !field.isNumeric() ? Support.SURE : Support.STRONG)
                        : Hints.isDisplay(field) ? Support.POSSIBLE : rivalled ? Support.STRONG : Support.LIKELY,
                ProposedReading.directed(sign, Role.OUTCOME, Role.WORST).stream()
                        .map(role -> Stream.concat(Stream.of(sample.flag(role, field)), levels.stream())
                                .toList())
                        .toList());
    }

    private static Remedy levels(Lineup.Pick pick) {
        String ties = pick.field().spellings().stream()
                .filter(text -> Coding.isTie(text) && !pick.codes().contains(text))
                .collect(Collectors.joining("|"));
        return ReadFlags.levels(
                Stream.of(pick.codes().get(1), ties, pick.codes().get(0))
                        .filter(code -> !code.isEmpty())
                        .toList());
    }

    /** A column of few values, or of scores such as 3-1. One that is headed "did this side win" has a direction. */
    private Optional<ProposedReading> byCodes(Field field) {
        Remedy outcome = sample.flag(Role.OUTCOME, field);
        if (field.share(text -> Coding.score(text).length > 0 && Coding.score(text)[0] < 1000) > 0.8) {
            boolean clock = field.share(text -> text.matches("\\d\\d?:\\d\\d")) == 1;
            return sides.slotOf(field.words()) >= 0
                    ? Optional.empty()
                    : Optional.of(of(clock ? Support.POSSIBLE : Support.STRONG, List.of(List.of(outcome))));
        }
        boolean told = Hints.isResult(field) || (Hints.isScore(field) && sides.slotOf(field.words()) < 0);
        if (!field.isNumeric() && field.share(sides.names()::contains) > 0.5) {
            return Optional.empty(); // names that are not always the row's own are no codes
        }
        if (!told
                && (field.values().size() > 3
                        || field.values().stream().anyMatch(text -> Math.abs(Coding.number(text)) > 2))) {
            return Optional.empty();
        }
        List<String> truths = field.spellings().stream()
                .sorted(Comparator.comparingDouble(Standings::mark))
                .toList();
        int slot = sides.slotOf(field.words());
        int won = field.share(text -> text.matches("w|win|won")) > 0 ? 1 : Hints.direction(field.words());
        int sign = slot < 0 || !truths.stream().map(Standings::mark).toList().equals(List.of(0.0, 1.0))
                ? 0
                : won * (1 - 2 * slot);
        List<Remedy> orders = sign == 0
                ? VerdictOrders.of(field.spellings())
                : List.of(ReadFlags.levels(sign > 0 ? truths : List.of(truths.get(1), truths.get(0))));
        return Optional.of(of(
                        sign != 0 ? Support.STRONG : told ? Support.LIKELY : Support.POSSIBLE,
                        orders.stream().map(levels -> List.of(outcome, levels)).toList()))
                .filter(any -> !orders.isEmpty());
    }

    /** Numeric columns that stand side by side, or each at the same distance from its side. */
    private Stream<List<Field>> neighbours(List<Field> others) {
        List<Field> numbers =
                others.stream().filter(Field::isMeasure).limit(MOST_NUMBERS).toList();
        int apart = sides.slot(1).get(0).index() - sides.slot(0).get(0).index();
        return numbers.stream()
                .flatMap(one -> numbers.stream()
                        .filter(other -> other.index() - one.index() == 1 || other.index() - one.index() == apart)
                        .filter(other -> (sides.slotOf(one.words()) < 0) == (sides.slotOf(other.words()) < 0))
                        .filter(other -> !Collections.disjoint(one.values(), other.values())
                                || one.values().size() > one.filled() / 2)
                        .map(other -> List.of(one, other)));
    }

    /**
     * A number for each side. Where the headers do not say which is whose, or what the numbers are, it may run either
     * way.
     */
    private ProposedReading byScores(List<Field> pair, boolean matched) {
        Field first = pair.get(0);
        Field second = pair.get(1);
        boolean told =
                Hints.isScore(first) && Hints.isScore(second) && !(Hints.isLowBest(first) && Hints.isLowBest(second));
        boolean binary = first.values().size() <= 2 && second.values().size() <= 2;
        boolean counts = !binary
                && first.words().stream().anyMatch(word -> word.matches("wins|won|votes|count|n|chosen|preferred"));
        List<Remedy> forward = List.of(
                sample.flag(counts ? Role.FIRST_WINS : Role.FIRST_SCORE, first),
                sample.flag(counts ? Role.SECOND_WINS : Role.SECOND_SCORE, second));
        if (!first.isNumeric()) {
            return of(Support.POSSIBLE, List.of());
        }
        if (told || counts) {
            return of(matched ? Support.STRONG : Support.LIKELY, List.of(forward));
        }
        return ProposedReading.of(
                Hints.isLowBest(first) && matched ? Support.LIKELY : Support.POSSIBLE,
                Stream.concat(flags(Role.FIRST, Role.SECOND, 0).stream(), forward.stream())
                        .toList(),
                ProposedReading.highOrLow(Hints.isLowBest(first)));
    }

    /** One side is the winner in every row, as an actor or a top item is. */
    private ProposedReading byOrder() {
        int sign = Integer.signum(Hints.direction(sides.words(0)) - Hints.direction(sides.words(1)));
        boolean actors = sides.fields().stream().anyMatch(Hints::isActor);
        return new ProposedReading(
                sign != 0 ? Support.STRONG : actors ? Support.LIKELY : Support.POSSIBLE,
                ProposedReading.directed(sign, flags(Role.WINNER, Role.LOSER, 0), flags(Role.WINNER, Role.LOSER, 1)));
    }
}
