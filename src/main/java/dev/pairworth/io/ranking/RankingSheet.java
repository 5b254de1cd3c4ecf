package dev.pairworth.io.ranking;

import dev.pairworth.data.InputException;
import dev.pairworth.data.ReadFlags;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Counts;
import dev.pairworth.io.layout.Findings;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Roles;
import dev.pairworth.io.layout.RowFilter;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Idle;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A sheet as one layout of rankings sees it: the columns that have a role, the options that were used, and what to tell
 * the user.
 */
public final class RankingSheet {
    private static final List<String> OF_RANKINGS =
            Texts.words("--event --alternative --best --unlisted --shown --opt-out");

    private final Header header;
    private final ReadOptions options;
    private final Roles roles;
    private final Findings findings = new Findings();
    private final Set<Integer> claimed = new HashSet<>();
    private final Set<String> usedFlags = new HashSet<>(List.of("--judge", "--count", "--date"));
    private final Set<String> usedSkips = new HashSet<>();
    private final Map<String, String> names = new HashMap<>();
    private @Nullable Counts counts;
    private boolean rowsAreJudges;

    public RankingSheet(Header header, ReadOptions options) {
        this.header = header;
        this.options = options;
        roles = new Roles(header, options);
    }

    Header header() {
        return header;
    }

    ReadOptions options() {
        return options;
    }

    Roles roles() {
        return roles;
    }

    Findings findings() {
        return findings;
    }

    void claim(Collection<Integer> columns) {
        claimed.addAll(columns);
    }

    boolean isFree(int column) {
        return roles.isFree(column) && !claimed.contains(column);
    }

    IntStream freeColumns() {
        return IntStream.range(0, header.size()).filter(this::isFree);
    }

    /** The first free column whose key has this form, or -1. */
    int find(Pattern key) {
        return freeColumns()
                .filter(c -> key.matcher(header.key(c)).matches())
                .findFirst()
                .orElse(-1);
    }

    /** The flags that were given and that only rankings have a use for. */
    public static List<String> flagsIn(ReadOptions options) {
        return ReadFlags.of(options).stream()
                .map(Remedy::flag)
                .filter(OF_RANKINGS::contains)
                .toList();
    }

    /** The columns that the user named for a role that takes several. */
    List<Integer> given(Role role) {
        String names = options.columns().getOrDefault(role, ReadOptions.NONE);
        use(role.flag());
        return names.equals(ReadOptions.NONE) || (role == Role.ALTERNATIVE && !Roles.isWide(options))
                ? List.of()
                : Arrays.stream(header.allNamed(names, role.flag())).boxed().toList();
    }

    /** The column of the worst that the user named, or else one that is headed so; or -1. */
    int worst() {
        use(Role.WORST.flag());
        return roles.isOpen(Role.WORST) ? find(RankingWords.WORST) : roles.get(Role.WORST);
    }

    /** Notes the flag that gives a role these columns, unless there are none. */
    void pin(Role role, List<Integer> columns) {
        if (!columns.isEmpty() && !columns.contains(-1)) {
            findings.pins().add(role.set(header.spelled(columns)));
        }
    }

    /**
     * Pins the judges, counts and dates. Where there are no judges or counts, a column that the file gains must not
     * become them.
     */
    void pinRowRoles() {
        pinRoles(Role.JUDGE, Role.COUNT, Role.DATE);
        Stream.of(Role.JUDGE, Role.COUNT)
                .filter(role -> !roles.has(role) && !(role == Role.JUDGE && rowsAreJudges))
                .forEach(role -> findings.pins().add(role.set(ReadOptions.NONE)));
    }

    void pinRoles(Role... which) {
        Arrays.stream(which).forEach(role -> pin(role, roles.all(role)));
    }

    /** Notes that a flag has an effect, if it was given. */
    void use(String flag) {
        usedFlags.add(flag);
    }

    /** 1 if the user said that low numbers are best, -1 if high ones, and otherwise what the layout presumes. */
    int sign(int presumed) {
        Optional<ReadOptions.Best> best = options.best().filter(given -> given != ReadOptions.Best.FIRST);
        best.ifPresent(any -> use("--best"));
        return best.map(given -> given == ReadOptions.Best.LOW ? 1 : -1).orElse(presumed);
    }

    /** Whether the user said that the cells name objects, best first. */
    boolean isOrdered() {
        return options.best().equals(Optional.of(ReadOptions.Best.FIRST));
    }

    /** Whether the user said that the alternatives are profiles without names. */
    boolean hasUnnamed() {
        return ReadOptions.NONE.equals(options.columns().get(Role.ALTERNATIVE))
                && !header.names().contains(ReadOptions.NONE);
    }

    boolean isSkipped(String text) {
        for (String skipped : options.skipped()) {
            if (skipped.equalsIgnoreCase(text)) {
                usedSkips.add(skipped);
                return true;
            }
        }
        return false;
    }

    /** Whether a cell holds no answer. */
    boolean isBlank(String text) {
        return isSkipped(text) || Numbers.isMissing(text);
    }

    /**
     * Finds the judges, counts and dates of a file with a row for each observation, or for each judge if it has
     * several.
     */
    void findRowRoles(boolean several) {
        if (roles.isOpen(Role.JUDGE)) {
            int judge = header.find(Vocabulary.JUDGE, this::isFree);
            judge = judge >= 0 ? judge : find(RankingWords.RESPONDENT);
            rowsAreJudges = several;
            roles.set(Role.JUDGE, judge);
        } else {
            rowsAreJudges = several && roles.has(Role.JUDGE);
        }
        findRole(
                Role.COUNT,
                Vocabulary.COUNT.stream()
                        .filter(key -> !key.equals("n") || !numbersRows(key))
                        .toList());
        findRole(Role.DATE, Vocabulary.DATE);
    }

    void findRole(Role role, List<String> keys) {
        if (roles.isOpen(role)) {
            roles.set(role, header.find(keys, this::isFree));
        }
    }

    private boolean numbersRows(String key) {
        List<String> values = header.values(header.withKey(key));
        return values.size() > 2
                && IntStream.range(1, values.size())
                        .allMatch(i -> Numbers.parse(values.get(i)) == Numbers.parse(values.get(i - 1)) + 1);
    }

    /** Reads the rows that meet the conditions. */
    void read(Consumer<Line> action) {
        use("--where");
        new RowFilter(header, options, this::isFree).read(findings, action);
    }

    /** An observation that begins in this row. */
    Draft draft(Line line, List<Entry> entries) {
        String judge = line.text(roles.get(Role.JUDGE));
        return new Draft(
                line.number(),
                judge.isEmpty() && rowsAreJudges ? "line " + header.sheet().number(line.number()) : shared(judge),
                count(line),
                entries);
    }

    double count(Line line) {
        int column = roles.get(Role.COUNT);
        if (column < 0) {
            return 1;
        }
        counts = counts == null ? Counts.of(header, options, column) : counts;
        double count = counts.at(line, column);
        if (Double.isNaN(count)) {
            throw error(line.number(), "there is no count under " + header.quoted(column) + ". Add it.")
                    .trying(Role.COUNT.set("none"));
        }
        return count;
    }

    /** One copy of a text serves all the rows that have it. */
    String shared(String text) {
        return names.computeIfAbsent(text, same -> same);
    }

    InputException error(long line, Object... parts) {
        return header.sheet().error(line, parts);
    }

    /** "'a' to 'd'". */
    String span(List<Integer> columns) {
        return header.quoted(columns.get(0)) + " to " + header.quoted(columns.get(columns.size() - 1));
    }

    /** The end of the sentence on the layout. */
    String rolesInWords() {
        return (roles.has(Role.JUDGE)
                        ? "; judges are in " + roles.quoted(Role.JUDGE)
                        : rowsAreJudges ? "; each row is a judge" : "")
                + (roles.has(Role.COUNT) ? "; counts are in " + roles.quoted(Role.COUNT) : "")
                + ".";
    }

    void noteIdleFlags() {
        List<String> flags = new ArrayList<>(flagsIn(options));
        options.columns().forEach((role, column) -> {
            if (!column.equals(ReadOptions.NONE) && !flags.contains(role.flag())) {
                flags.add(role.flag());
            }
        });
        flags.addAll(options.levels().isEmpty() ? List.of() : List.of("--levels"));
        flags.addAll(options.conditions().isEmpty() ? List.of() : List.of("--where"));
        flags.removeAll(usedFlags);
        Idle.notice(flags, "rankings of this form leave nothing of the kind to settle")
                .ifPresent(findings.notices()::add);
        options.skipped().stream()
                .filter(text -> !usedSkips.contains(text))
                .forEach(text -> findings.notice(Idle.notice("--skip " + Words.quote(text), "no row has that answer")));
        if (options.dateOrder().isPresent() && !roles.has(Role.DATE)) {
            findings.notice(
                    Idle.notice("--date-order", "no column of dates was found"),
                    " Name one with ",
                    Role.DATE.set(""),
                    ".");
        }
    }
}
