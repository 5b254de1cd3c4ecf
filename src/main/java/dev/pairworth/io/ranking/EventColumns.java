package dev.pairworth.io.ranking;

import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Roles;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns of a long file that say which event a row belongs to, and which object it is about. */
final class EventColumns {
    private final RankingSheet sheet;
    private final Header header;
    private final Roles roles;
    private final List<Integer> named = new ArrayList<>();

    EventColumns(RankingSheet sheet) {
        this.sheet = sheet;
        header = sheet.header();
        roles = sheet.roles();
    }

    /** Gives the roles of the alternative and the judge their columns; returns whether there are events of several rows. */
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
        if (given.isEmpty() && named.isEmpty() && roles.has(Role.OUTCOME) && !hasOneWinnerEach(key())) {
            sheet.freeColumns()
                    .filter(c -> groups(plus(key(), List.of(c))) && hasOneWinnerEach(plus(key(), List.of(c))))
                    .limit(1)
                    .forEach(named::add);
        }
        if (key().isEmpty() || (given.isEmpty() && !groups(key()) && !mayBeScattered())) {
            return false;
        }
        if (!roles.has(Role.ALTERNATIVE)) {
            guessAlternative();
        }
        if (given.isEmpty() && !plain && roles.has(Role.ALTERNATIVE)) {
            refine();
        }
        return roles.has(Role.ALTERNATIVE);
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
        if (candidates.size() > 1 && roles.has(Role.OUTCOME)) {
            throw header.error("this has a row for each object in each event, and the objects could be in "
                            + Words.or(candidates.stream().map(header::quoted).toList())
                            + ". Say which with --alternative.")
                    .advising(Role.ALTERNATIVE.set(""));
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

    /** Whatever they are called, columns make events if these each have one first place or one choice. The first rows may cut the last short. */
    private boolean hasOneWinnerEach(List<Integer> columns) {
        Map<String, Integer> winners = new LinkedHashMap<>();
        for (Line line : header.sample()) {
            String result = line.text(roles.get(Role.OUTCOME));
            winners.merge(
                    text(line, columns),
                    Standings.mark(result) == 1 || Standings.place(result) == 1 ? 1 : 0,
                    Integer::sum);
        }
        return winners.size() > 1
                && winners.values().stream()
                        .limit(winners.size() - (header.sheet().exceedsSample() ? 1L : 0L))
                        .allMatch(count -> count == 1);
    }

    private boolean isOncePerEvent(int column) {
        return distinct(plus(key(), List.of(column))) == header.sample().size();
    }

    private boolean changes(int column) {
        return distinct(List.of(column)) > 1;
    }

    /** In a long file that is sorted by object, or not at all, the first rows need not show that events have several. */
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
