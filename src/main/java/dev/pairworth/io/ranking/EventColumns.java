package dev.pairworth.io.ranking;

import dev.pairworth.data.Profiles;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Roles;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a long file that say which event a row belongs to, and which object it is about. */
final class EventColumns {
    private static final int FEWEST_RESPONDENTS = 5;
    private static final int MOST_DIVIDERS = 12;
    private static final double NEARLY_ALL = 0.9;

    private final RankingSheet sheet;
    private final Header header;
    private final Roles roles;
    private final List<Integer> named = new ArrayList<>();
    private Alternatives alternatives = Alternatives.OBJECTS;

    /** What the alternatives are, as far as the flags and the first rows tell. */
    enum Alternatives {
        OBJECTS,
        /** Profiles, if the whole file has attributes that vary within the numbered slots; otherwise objects. */
        SLOTS,
        PROFILES
    }

    EventColumns(RankingSheet sheet) {
        this.sheet = sheet;
        header = sheet.header();
        roles = sheet.roles();
    }

    /**
     * Gives the roles of the alternative and the judge their columns; returns whether there are events of several rows.
     */
    boolean find(boolean plain) {
        String given = sheet.options().columns().getOrDefault(Role.EVENT, "");
        if (!given.isEmpty() && !given.equals(ReadOptions.NONE)) {
            Arrays.stream(header.allNamed(given, Role.EVENT.flag())).forEach(named::add);
        }
        IntPredicate open = c -> sheet.isFree(c) && !named.contains(c);
        if (roles.isOpen(Role.ALTERNATIVE)) {
            roles.set(
                    Role.ALTERNATIVE,
                    header.find(
                            RankingWords.ALTERNATIVE,
                            open.and(c -> changes(c) || header.sheet().exceedsSample())));
        }
        if (given.isEmpty()) {
            IntStream.of(
                            header.find(RankingWords.EVENT, open.and(c -> groups(List.of(c)))),
                            header.find(RankingWords.EVENT, open.and(c -> mayBeScattered())))
                    .filter(c -> c >= 0)
                    .limit(1)
                    .forEach(named::add);
        }
        findJudge(plain);
        if (given.isEmpty() && key().isEmpty()) {
            IntStream.of(header.find(RankingWords.OCCASION, open.and(c -> groups(List.of(c)))))
                    .filter(c -> c >= 0)
                    .forEach(named::add);
        }
        if (given.isEmpty()
                && roles.has(Role.OUTCOME)
                && (named.isEmpty() || lacksRespondents())
                && !hasOneWinnerEach(key())) {
            sheet.freeColumns()
                    .filter(c -> groups(plus(key(), List.of(c))) && hasOneWinnerEach(plus(key(), List.of(c))))
                    .limit(1)
                    .forEach(named::add);
        }
        if (key().isEmpty() || (given.isEmpty() && !groups(key()) && !mayBeScattered())) {
            return false;
        }
        if (sheet.hasUnnamed()) {
            takeForProfiles();
        } else if (!roles.has(Role.ALTERNATIVE)) {
            guessAlternative();
        }
        if (given.isEmpty() && !plain && roles.has(Role.ALTERNATIVE)) {
            refine();
            named.addAll(divisions());
        } else if (!plain && roles.has(Role.ALTERNATIVE) && !divisions().isEmpty()) {
            sheet.findings()
                    .warnings()
                    .add("Most events have several first places, and only one for each "
                            + Words.and(divisions().stream().map(header::quoted).toList())
                            + ". They were taken for ties. If those are events of their own, give --event "
                            + Words.typed(header.spelled(plus(named, divisions()))) + " instead.");
        }
        weighProfiles(plain);
        return roles.has(Role.ALTERNATIVE) || alternatives == Alternatives.PROFILES;
    }

    /** Each respondent has a task 1, so under an unknown header for them the tasks hold many choices each. */
    private boolean lacksRespondents() {
        return header.holdsOnly(roles.get(Role.OUTCOME), text -> Standings.mark(text) >= 0)
                && (!roles.has(Role.ALTERNATIVE) || repeatsOrNeverRecurs(roles.get(Role.ALTERNATIVE)));
    }

    Alternatives alternatives() {
        return alternatives;
    }

    /** Names that come twice in most sets, as a brand may, are an attribute; so the alternatives have none. */
    private void weighProfiles(boolean plain) {
        int alternative = roles.get(Role.ALTERNATIVE);
        List<String> labels = alternative < 0 ? List.of() : header.values(alternative);
        if (alternatives == Alternatives.PROFILES
                || (!labels.isEmpty() && labels.stream().allMatch(Profiles::isName))) {
            alternatives = Alternatives.PROFILES;
        } else if (plain || sheet.options().columns().containsKey(Role.ALTERNATIVE)) {
            return;
        } else if (holdsChoices() && (alternative < 0 || repeatsOrNeverRecurs(alternative))) {
            int slots = slotColumn();
            if (varying().anyMatch(c -> c != slots)) {
                takeForProfiles();
            }
        } else if (alternative >= 0 && mayBeScattered() && !groups(key()) && hasSlotsBeside(alternative)) {
            roles.set(Role.ALTERNATIVE, slotColumn());
            alternatives = Alternatives.SLOTS;
        } else if (alternative >= 0
                && (Slots.isHeader(header.key(alternative)) || (holdsChoices() && !namesAKind(alternative)))
                && (Slots.areCounted(labels)
                        || (!changes(alternative) && Slots.number(labels.isEmpty() ? "" : labels.get(0)) >= 0))) {
            alternatives = Alternatives.SLOTS;
        }
        if (alternatives != Alternatives.OBJECTS && roles.get(Role.JUDGE) < 0 && !plain) {
            findRespondents();
        }
    }

    /**
     * Whether a column of slots varies apart from the names. In a file sorted by slot, the first rows cannot show that
     * a brand comes twice in a set.
     */
    private boolean hasSlotsBeside(int names) {
        int slots = slotColumn();
        return slots >= 0
                && Slots.isHeader(header.key(slots))
                && distinct(List.of(slots, names)) > distinct(List.of(slots));
    }

    private boolean repeatsOrNeverRecurs(int column) {
        int rows = header.sample().size();
        return rows - distinct(plus(key(), List.of(column))) > Math.max(2, distinct(key()) / 10)
                || (rows > 30 && distinct(List.of(column)) == rows);
    }

    /** Whether a column's header is one under which numbers are the codes of real things. */
    private boolean namesAKind(int column) {
        return RankingWords.KINDS.contains(header.key(column));
    }

    private void takeForProfiles() {
        alternatives = Alternatives.PROFILES;
        roles.set(Role.ALTERNATIVE, -1);
        roles.set(Role.ALTERNATIVE, slotColumn());
    }

    /** The free columns that differ within sets. */
    IntStream varying() {
        return sheet.freeColumns().filter(c -> !named.contains(c) && !isSteady(c));
    }

    /** Whether a column differs within sets, and not only from object to object. */
    boolean variesFreely(int column) {
        int alternative = roles.get(Role.ALTERNATIVE);
        return !isSteady(column)
                && (alternative < 0 || distinct(List.of(alternative, column)) > distinct(List.of(alternative)));
    }

    /** The column that counts each set's rows, or -1. A price may be 1, 2 and 3 too, but not always in that order. */
    int slotColumn() {
        return sheet.freeColumns()
                .filter(c -> !named.contains(c) && (header.holdsOnly(c, Profiles::isName) || countsSlots(c)))
                .findFirst()
                .orElse(-1);
    }

    private boolean countsSlots(int column) {
        boolean headed = Slots.isHeader(header.key(column));
        if (!Slots.areCounted(header.values(column))) {
            return headed && !changes(column) && header.sheet().exceedsSample();
        }
        return isOncePerEvent(column) && (ascends(column) || (headed && (!groups(key()) || fillsASet(column))));
    }

    private boolean fillsASet(int column) {
        List<Integer> key = key();
        return header.sample().stream()
                .collect(Collectors.groupingBy(line -> text(line, key), Collectors.counting()))
                .containsValue(distinct(List.of(column)));
    }

    private boolean ascends(int column) {
        Map<String, Integer> latest = new HashMap<>();
        List<Integer> key = key();
        return header.sample().stream().allMatch(line -> {
            int number = Slots.number(line.text(column));
            Integer before = latest.put(text(line, key), number);
            return number < 0 || (before == null ? number <= 1 : number == before + 1);
        });
    }

    /** Whether the outcomes are marks, with one in a set at most, and mostly one. */
    private boolean holdsChoices() {
        int outcome = roles.get(Role.OUTCOME);
        if (outcome < 0 || !header.holdsOnly(outcome, text -> Standings.mark(text) >= 0)) {
            return false;
        }
        Collection<Integer> winners = winners(key()).values();
        return groups(key())
                && winners.contains(1)
                && 20 * winners.stream().filter(count -> count > 1).count() <= winners.size();
    }

    /**
     * Whatever it is called, the respondents' column has each value in one run of several sets. Of such columns it has
     * the most values, since a block or a version holds many respondents.
     */
    private void findRespondents() {
        if (sheet.options().columns().containsKey(Role.JUDGE)) {
            return;
        }
        long sets = distinct(key());
        sheet.freeColumns()
                .filter(c -> {
                    long values = distinct(List.of(c));
                    return values >= FEWEST_RESPONDENTS
                            && 2 * values <= sets
                            && isSteady(c)
                            && (runs(c) == values || (named.contains(c) && named.size() == 2 && isWidest(c)))
                            && !RankingWords.OCCASION.contains(header.key(c))
                            && !Vocabulary.DATE.contains(header.key(c));
                })
                .boxed()
                .max(Comparator.comparingLong(c -> distinct(List.of(c))))
                .ifPresent(c -> roles.set(Role.JUDGE, c));
    }

    private boolean isWidest(int column) {
        return named.stream().allMatch(c -> c == column || distinct(List.of(c)) < distinct(List.of(column)));
    }

    private long runs(int column) {
        List<Line> lines = header.sample();
        return 1
                + IntStream.range(1, lines.size())
                        .filter(k -> !lines.get(k)
                                .text(column)
                                .equals(lines.get(k - 1).text(column)))
                        .count();
    }

    /** The columns that make an event, beside the judge's. */
    List<Integer> named() {
        return named;
    }

    /** Two judges' rows never form one observation. */
    List<Integer> key() {
        int judge = roles.get(Role.JUDGE);
        return judge < 0 || named.contains(judge) ? named : plus(List.of(judge), named);
    }

    /** Whether a column has one value in each event of the first rows. */
    boolean isSteady(int column) {
        return distinct(plus(key(), List.of(column))) == distinct(key());
    }

    static String text(Line line, List<Integer> columns) {
        return columns.size() == 1
                ? line.text(columns.get(0))
                : columns.stream().map(line::text).collect(Collectors.joining("\0"));
    }

    private void findJudge(boolean plain) {
        IntPredicate judges = c -> sheet.isFree(c)
                && (groups(plus(named, List.of(c)))
                        || (mayBeScattered()
                                && (groups(List.of(c)) || header.key(c).equals("judge"))));
        int judge = header.find(plain ? List.of("judge") : Vocabulary.JUDGE, judges);
        if (judge < 0 && !plain) {
            judge = sheet.freeColumns()
                    .filter(c -> RankingWords.RESPONDENT.matcher(header.key(c)).matches() && judges.test(c))
                    .findFirst()
                    .orElse(-1);
        }
        if (roles.isOpen(Role.JUDGE)) {
            roles.set(Role.JUDGE, judge);
        } else if (!roles.has(Role.JUDGE)
                && judge >= 0
                && !named.contains(judge)
                && (named.isEmpty() || !isSteady(judge))) {
            named.add(0, judge); // judges that are to be ignored still tell the events apart
        }
    }

    /** The one column of words that changes from row to row. */
    private void guessAlternative() {
        List<Integer> words = sheet.freeColumns()
                .filter(c -> !named.contains(c)
                        && !header.values(c).isEmpty()
                        && !header.holdsNumbers(c)
                        && changes(c)
                        && !isSteady(c))
                .boxed()
                .toList();
        List<Integer> unique = words.stream().filter(this::isOncePerEvent).toList();
        List<Integer> candidates = unique.isEmpty() ? words : unique;
        boolean numbered = unique.size() != 1 && slotColumn() >= 0;
        if (holdsChoices() && (unique.isEmpty() || numbered)) {
            return;
        }
        if (candidates.size() > 1 && roles.has(Role.OUTCOME)) {
            throw header.error("this has a row for each object in each event, and the objects could be in "
                    + Words.or(candidates.stream().map(header::quoted).toList())
                    + ".");
        }
        roles.set(Role.ALTERNATIVE, candidates.size() == 1 ? candidates.get(0) : -1);
    }

    /** Race 1 comes again in each season, and heat 1 in each race; the first rows may not show it yet. */
    private void refine() {
        for (String word : Stream.concat(RankingWords.EVENT.stream(), RankingWords.OCCASION.stream())
                .toList()) {
            int column = header.withKey(word);
            if (column >= 0 && (sheet.isFree(column) || column == roles.get(Role.DATE)) && !named.contains(column)) {
                List<Integer> finer = plus(key(), List.of(column));
                int alternative = roles.get(Role.ALTERNATIVE);
                if ((!named.isEmpty() && groups(key()) && isSteady(column))
                        || (groups(finer)
                                && distinct(plus(finer, List.of(alternative)))
                                        > distinct(plus(key(), List.of(alternative))))) {
                    named.add(column);
                }
            }
        }
    }

    /** Where most events have several winners, a column that leaves one each is a division, whatever it is called. */
    private List<Integer> divisions() {
        if (!roles.has(Role.OUTCOME) || named.isEmpty()) {
            return List.of();
        }
        Collection<Integer> winners = winners(key()).values();
        if (2 * winners.stream().filter(count -> count > 1).count() <= winners.size()) {
            return List.of();
        }
        List<Integer> free = sheet.freeColumns()
                .filter(c -> !named.contains(c) && groups(plus(key(), List.of(c))))
                .boxed()
                .limit(MOST_DIVIDERS)
                .toList();
        return Stream.concat(
                        free.stream().map(List::of),
                        free.stream()
                                .flatMap(a -> free.stream().filter(b -> a < b).map(b -> List.of(a, b))))
                .filter(more -> {
                    List<Integer> finer = plus(key(), more);
                    Collection<Integer> each = winners(finer).values();
                    return groups(finer)
                            && each.stream().filter(count -> count == 1).count() >= NEARLY_ALL * each.size();
                })
                .findFirst()
                .orElse(List.of());
    }

    /**
     * Whatever they are called, columns make events if these each have one first place or one choice. The first rows
     * may cut the last short.
     */
    private boolean hasOneWinnerEach(List<Integer> columns) {
        Map<String, Integer> winners = winners(columns);
        return winners.size() > 1
                && winners.values().stream()
                        .limit(winners.size() - (header.sheet().exceedsSample() ? 1L : 0L))
                        .allMatch(count -> count == 1);
    }

    private Map<String, Integer> winners(List<Integer> columns) {
        Map<String, Integer> winners = new LinkedHashMap<>();
        for (Line line : header.sample()) {
            String result = line.text(roles.get(Role.OUTCOME));
            winners.merge(
                    text(line, columns),
                    Standings.mark(result) == 1 || Standings.place(result) == 1 ? 1 : 0,
                    Integer::sum);
        }
        return winners;
    }

    private boolean isOncePerEvent(int column) {
        return distinct(plus(key(), List.of(column))) == header.sample().size();
    }

    private boolean changes(int column) {
        return distinct(List.of(column)) > 1;
    }

    /** Whether an event's rows may lie beyond the sample, as in a long file that is sorted by object or not at all. */
    private boolean mayBeScattered() {
        return header.sheet().exceedsSample() && roles.has(Role.ALTERNATIVE);
    }

    /** Whether the first rows share their values, with different objects. */
    private boolean groups(List<Integer> columns) {
        int alternative = roles.get(Role.ALTERNATIVE);
        int rows = header.sample().size();
        return (distinct(columns) <= 0.75 * rows
                        && columns.stream().noneMatch(c -> header.values(c).isEmpty()))
                && (alternative < 0 || distinct(plus(columns, List.of(alternative))) > distinct(columns));
    }

    private long distinct(List<Integer> columns) {
        return header.sample().stream()
                .map(line -> text(line, columns))
                .distinct()
                .count();
    }

    private static List<Integer> plus(List<Integer> some, List<Integer> more) {
        return Stream.concat(some.stream(), more.stream()).toList();
    }
}
