package dev.pairworth.io.layout;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.data.Remedy;
import dev.pairworth.data.Role;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A row for each comparison, or for each pair with its counts. */
public final class RowLayout implements Layout {
    private static final String DATE = "date";

    private final Header header;
    private final ReadOptions options;
    private final Roles roles;
    private final TwinColumns sides;
    private final Result result;
    private final Verdicts.Context context;
    private final Venue venue;
    /** The other twins that go with the sides. */
    private final List<TwinColumns> companions;

    private final boolean judgeIsGuessed;

    private final Findings findings = new Findings();
    private final List<Rival> rivals = new ArrayList<>();
    private final Optional<ScoreCheck> scores;

    private RowLayout(
            Header header, ReadOptions options, TwinColumns sides, List<TwinColumns> twins, boolean mayBeWide) {
        this.header = header;
        this.options = options;
        roles = new Roles(header, options);
        if (roles.isOpen(Role.FIRST) && roles.isOpen(Role.WINNER)) {
            roles.set(Role.FIRST, sides.first());
            roles.set(Role.SECOND, sides.second());
        }
        if (roles.has(Role.WORST) && roles.isOpen(Role.OUTCOME)) {
            roles.set(Role.OUTCOME, roles.get(Role.WORST));
        }
        this.sides = sides;
        requireHeader();
        ResultFinder finder = new ResultFinder(header, roles, sides, twins, options, rivals);
        scores = finder.scores().findFirst().map(pair -> new ScoreCheck(header, pair, options));
        new ThirdSide(header, sides, twins).check(options, findings);
        result = finder.find(mayBeWide);
        context = finder.context();
        venue = Venue.find(header, roles, sides);
        venue.nearMiss(roles).ifPresent(findings.warnings()::add);
        boolean games = header.sheet().kind() == Sheet.Kind.PGN; // an annotator of games is no judge of them
        roles.find(Role.JUDGE, games ? List.of() : Vocabulary.JUDGE);
        judgeIsGuessed = roles.has(Role.JUDGE)
                ? options.layout().isPresent() && !Vocabulary.JUDGE.contains(header.key(roles.get(Role.JUDGE)))
                : !games && roles.find(Role.JUDGE, possibleJudges());
        roles.find(Role.DATE, Vocabulary.DATE);
        if (!(result instanceof Result.Wins)) {
            roles.find(
                    Role.COUNT,
                    Vocabulary.COUNT.stream()
                            .filter(key -> !key.equals("n") || !numbersRows(header.withKey(key)))
                            .toList());
        }
        companions = Stream.concat(twins.stream(), twins.stream().map(TwinColumns::reversed))
                .filter(pair ->
                        pair.marker().equals(sides.marker()) || pair.marker().equals(Marker.PLAIN))
                .toList();
    }

    /** Where the file may be wide, several columns of verdicts are the criteria. */
    public static Optional<Layout> find(Header header, ReadOptions options, boolean mayBeWide) {
        List<TwinColumns> twins = TwinColumns.in(header);
        SideFinder finder = new SideFinder(header, new Roles(header, options), twins);
        List<TwinColumns> candidates = finder.find();
        if (candidates.isEmpty()) {
            return Optional.empty();
        }
        RowLayout layout = new RowLayout(header, options, candidates.get(0), twins, mayBeWide);
        layout.noteRunnerUp(finder, candidates);
        return Optional.of(layout);
    }

    /** The layout of a file whose sides as they were shown have no verdict but a winner and a loser. */
    public static Optional<Layout> ofWinners(Header header, ReadOptions options) {
        List<TwinColumns> twins = TwinColumns.in(header);
        SideFinder finder = new SideFinder(header, new Roles(header, options), twins);
        List<TwinColumns> candidates = finder.find();
        return candidates.stream()
                .skip(1)
                .filter(pair -> pair.marker().namesWinner() && finder.isPlausible(pair))
                .findFirst()
                .map(pair -> {
                    RowLayout layout = new RowLayout(header, options, finder.spelledOut(pair), twins, false);
                    layout.noteRunnerUp(finder, candidates);
                    return layout;
                });
    }

    /** Whether two twin columns of words, such as item1 and item2, name each other's objects, and no third does. */
    public static boolean hasSides(Header header) {
        return TwinColumns.in(header).stream()
                .anyMatch(pair -> pair.third(header) < 0
                        && !header.holdsNumbers(pair.first())
                        && !Collections.disjoint(header.values(pair.first()), header.values(pair.second())));
    }

    private void noteRunnerUp(SideFinder finder, List<TwinColumns> candidates) {
        finder.runnerUp(sides, candidates)
                .ifPresent(other -> rivals.add(
                        0,
                        new Rival(
                                "The sides could also be " + finder.names(other) + ".",
                                Role.FIRST.set(header.spelled(other.first())),
                                Role.SECOND.set(header.spelled(other.second())))));
    }

    @Override
    public List<Rival> rivals() {
        return rivals;
    }

    /** Notes what the user should know of how the rows were read. */
    private void review(Ledger ledger, Verdicts verdicts) {
        hintAtCounts();
        noteSwaps();
        checkScores(ledger, verdicts);
        new IdleFlags(options, findings).ofRows(result, venue, roles.has(Role.DATE));
    }

    private void pin(Verdicts verdicts, boolean mirrored) {
        List<Remedy> pins = findings.pins();
        boolean won = result instanceof Result.Winner;
        if (!options.columns().containsKey(Role.FIRST) && !options.columns().containsKey(Role.WINNER)) {
            pins.add((won ? Role.WINNER : Role.FIRST).set(header.spelled(sides.first())));
            pins.add((won ? Role.LOSER : Role.SECOND).set(header.spelled(sides.second())));
        }
        if (result instanceof Result.Criteria wide) {
            wide.columns().forEach(column -> pins.add(Flag.BY.set(header.name(column))));
        }
        Stream.of(
                        Role.OUTCOME,
                        Role.FIRST_SCORE,
                        Role.SECOND_SCORE,
                        Role.FIRST_WINS,
                        Role.SECOND_WINS,
                        Role.TIE_COUNT,
                        Role.JUDGE,
                        Role.COUNT,
                        Role.DATE,
                        Role.AT_HOME,
                        Role.NEUTRAL)
                .filter(role -> role != Role.OUTCOME
                        || !(result instanceof Result.Criteria
                                || options.columns().containsKey(Role.WORST)))
                .forEach(role -> roles.pin(role).ifPresent(pins::add));
        // So that a column which the file gains takes no role. Without counts, games that are listed for each side
        // would count twice.
        Stream.of(Role.JUDGE, Role.COUNT, venue.isKnown() ? Role.NEUTRAL : Role.AT_HOME, Role.TIE_COUNT)
                .filter(role -> !roles.has(role) && (role != Role.COUNT || !mirrored))
                .filter(role -> role != Role.TIE_COUNT || won || result instanceof Result.Wins)
                .forEach(role -> pins.add(role.set(ReadOptions.NONE)));
        if (result instanceof Result.Verdict) {
            verdicts.pin().ifPresent(pins::add);
        } else if (result instanceof Result.Shares shares) {
            pins.add(Flag.LEVELS.set(Words.exact(shares.none()) + ".." + Words.exact(shares.all())));
        }
    }

    @Override
    public Comparisons read(List<Message> earlier, long startNanos) {
        findings.beginWith(earlier);
        Mirrors mirrors = new Mirrors(header, roles, sides, venue);
        List<Kept> kept = kept();
        Map<String, Function<Line, String>> derived = derived(kept);
        Dates dates = new Dates(header, roles.get(Role.DATE), options);
        Spares spares = new Spares(spares(kept, derived.keySet()));
        RowCounter counter = new RowCounter(
                header,
                options,
                roles,
                sides,
                result,
                new RowCounter.Extras(kept, List.copyOf(derived.values()), dates, spares, mirrors));
        new RowFilter(header, options, roles::isFree).read(findings, counter::read);
        Ledger ledger = counter.ledger();
        Verdicts verdicts = new Verdicts(ledger, context, hasVerdicts() ? options : options.withLevels(List.of()));
        settle(dates, kept);
        review(ledger, verdicts);

        List<String> columns = new ArrayList<>();
        List<Map<String, String>> spellings = new ArrayList<>();
        for (Kept column : kept) {
            List<String> values = ledger.extras(columns.size());
            boolean isDate = column.column() == roles.get(Role.DATE);
            UnaryOperator<String> plain = spelling(column.column(), dates).apply(values);
            spellings.add(values.stream().collect(Collectors.toMap(text -> text, plain)));
            columns.add(
                    isDate && options.covariates().isEmpty() && !header.names().contains(DATE) ? DATE : column.name());
        }
        columns.addAll(derived.keySet());
        Assembly assembly = new Assembly(ledger, verdicts, options, findings);
        assembly.criterionIn(result instanceof Result.Criteria ? columns.size() - 1 : -1);
        Mirrors.Repeats repeats =
                options.isMatchups() ? Mirrors.Repeats.none() : mirrors.repeats(ledger, verdicts, findings);
        assembly.leaveOut(repeats.counts());
        spares.leaveOut(repeats.entries());
        pin(verdicts, !repeats.counts().isEmpty());
        Comparisons.Builder builder = assembly.collect(columns, row -> {
            Map<String, String> values = new HashMap<>();
            for (int c = 0; c < columns.size(); c++) {
                String text = ledger.extra(row, c);
                values.put(columns.get(c), c < kept.size() ? spellings.get(c).getOrDefault(text, text) : text);
            }
            return values;
        });
        new SelfComparisons(header, sides, companions).check(ledger, findings);
        return assembly.build(
                        builder,
                        assembly.reading(
                                header,
                                describe(verdicts),
                                roles.shape(result instanceof Result.Criteria || isConvertedWide()),
                                result instanceof Result.Winner,
                                otherColumns(),
                                startNanos))
                .withSpare(spares.finish(assembly, column -> spelling(column, dates)));
    }

    /** How a column with given values is written in the comparisons: dates in ISO form, and numbers with a point. */
    private Function<List<String>, UnaryOperator<String>> spelling(int column, Dates dates) {
        UnaryOperator<String> iso = dates.iso();
        return column == roles.get(Role.DATE)
                ? values -> iso
                : values -> new NumberStyle(values, header.sheet(), options, false)::plain;
    }

    private boolean hasVerdicts() {
        return result instanceof Result.Verdict || result instanceof Result.Criteria;
    }

    private List<String> possibleJudges() {
        return IntStream.range(0, header.size())
                .filter(c -> Vocabulary.POSSIBLE_JUDGE.matcher(header.key(c)).matches()
                        && header.withKey(header.key(c)) == c)
                .filter(header::isUnique)
                .filter(c ->
                        Set.copyOf(header.values(c)).size() < header.values(c).size()
                                && header.values(c).stream()
                                        .anyMatch(text -> Vocabulary.truth(text).isEmpty()))
                .mapToObj(header::key)
                .toList();
    }

    /** The columns that were not asked for and describe whole comparisons, under names that no other column has. */
    private List<Kept> spares(List<Kept> kept, Set<String> derived) {
        if (options.covariates().isEmpty()) {
            // Every column is kept, but the search passes over those that go with a side.
            return equalTwins()
                    .mapToObj(c -> new Kept(header.name(c), c))
                    .filter(twin ->
                            kept.stream().noneMatch(other -> other.name().equals(twin.name())))
                    .toList();
        }
        if (!options.keepsGroupings()) {
            return List.of();
        }
        Set<String> taken = Stream.of(
                        kept.stream().map(Kept::name),
                        derived.stream(),
                        options.covariates().orElseThrow().stream(),
                        Stream.of("", Comparisons.HOME))
                .flatMap(names -> names)
                .map(Texts::key)
                .collect(Collectors.toCollection(HashSet::new));
        int date = roles.get(Role.DATE);
        return Stream.concat(
                        date < 0 ? Stream.empty() : Stream.of(new Kept(DATE, date)),
                        Stream.concat(
                                IntStream.concat(loneColumns(), equalTwins())
                                        .mapToObj(c -> new Kept(header.name(c), c)),
                                sideNumbers()))
                .filter(column -> kept.stream().noneMatch(other -> other.column() == column.column())
                        && taken.add(Texts.key(column.name())))
                .toList();
    }

    /**
     * A model that asks for "date" gets the column of dates, whatever that is called. The judges' column is a covariate
     * too if it was only guessed.
     */
    private List<Kept> kept() {
        int judge = judgeIsGuessed ? roles.get(Role.JUDGE) : -1;
        int date = roles.get(Role.DATE);
        List<Kept> kept = new ArrayList<>(Kept.of(
                header, column -> roles.isFree(column) || column == date || column == judge, companions, options));
        if (date >= 0
                && options.covariates().filter(names -> names.contains(DATE)).isPresent()
                && kept.stream().noneMatch(column -> column.column() == date)) {
            kept.removeIf(column -> Texts.key(column.name()).equals(DATE));
            kept.add(new Kept(DATE, date));
        }
        kept.removeIf(column -> result instanceof Result.Criteria
                && List.of(Reading.ROW, Reading.CRITERION).contains(Texts.key(column.name())));
        for (String name : isConvertedWide() ? List.of(Reading.ROW, Reading.CRITERION) : List.<String>of()) {
            if (kept.stream().noneMatch(column -> column.name().equals(name))) {
                kept.add(new Kept(name, header.names().indexOf(name)));
            }
        }
        return kept;
    }

    /** Whether this is the plain form of a file with a column for each criterion, which must get the same model. */
    private boolean isConvertedWide() {
        return result instanceof Result.Verdict
                && !options.isMatchups()
                && header.names().containsAll(List.of("first", "second", "outcome"))
                && Stream.of(Reading.ROW, Reading.CRITERION)
                        .map(header.names()::indexOf)
                        .allMatch(column -> column >= 0 && roles.isFree(column));
    }

    /** The covariates that are no column of the file. */
    private Map<String, Function<Line, String>> derived(List<Kept> kept) {
        Map<String, Function<Line, String>> derived = new LinkedHashMap<>();
        if (venue.isKnown()) {
            derived.put(Comparisons.HOME, venue::at);
        }
        if (options.isMatchups()) {
            derived.put(ReadOptions.LINE, line -> Long.toString(line.number()));
        }
        if (options.isSeason()) {
            derived.put(ReadOptions.PLAYED, line -> "1");
        }
        if (options.covariates().map(names -> names.contains(Vocabulary.MARGIN)).orElse(true)
                && kept.stream().noneMatch(column -> Texts.key(column.name()).equals(Vocabulary.MARGIN))) {
            result.margin().ifPresent(margin -> derived.put(Vocabulary.MARGIN, margin));
        }
        if (result instanceof Result.Criteria) {
            derived.put(Reading.ROW, line -> Long.toString(line.number()));
            derived.put(Reading.CRITERION, line -> "");
        }
        return derived;
    }

    private void checkScores(Ledger ledger, Verdicts verdicts) {
        int margin = header.find(List.of(Vocabulary.MARGIN), roles::isFree);
        scores.filter(any -> margin >= 0)
                .flatMap(check -> check.ofMargin(margin))
                .ifPresent(findings.warnings()::add);
        if (result instanceof Result.Winner winner) {
            winner.scores()
                    .map(pair -> new ScoreCheck(header, pair, options))
                    .ifPresent(check -> check.ofWinners(sides, winner.hasTies()).forEach(findings::notice));
        }
        if (result instanceof Result.Criteria && options.levels().isEmpty()) {
            CriterionColumns.noteDirection(ledger, verdicts, findings);
        }
        if (result instanceof Result.Verdict verdict) {
            scores.flatMap(check -> check.ofVerdicts(
                            line -> verdicts.outcome(
                                    line.text(verdict.column()),
                                    roles.side(line, sides.first()),
                                    roles.side(line, sides.second())),
                            verdict.column()))
                    .ifPresent(findings::warn);
        }
    }

    /** A value that is no date stops the reading only if the dates were asked for. */
    private void settle(Dates dates, List<Kept> kept) {
        dates.settle().ifPresent(flaw -> {
            boolean used = options.covariates().isPresent()
                    && kept.stream().anyMatch(column -> column.column() == roles.get(Role.DATE));
            if (used || options.columns().containsKey(Role.DATE)) {
                throw flaw;
            }
            findings.notice(flaw.message(), " Only a model with time in it needs the dates.");
        });
    }

    /** Files differ in whether they have undone such a swap, and nothing in the rows tells. */
    private void noteSwaps() {
        loneColumns()
                .filter(c -> Vocabulary.SWAPPED.matcher(header.key(c)).matches()
                        && header.holdsOnly(c, text -> Vocabulary.truth(text).isPresent()))
                .filter(c -> hasVerdicts()
                        && Set.copyOf(header.values(c)).size() > 1
                        && options.conditions().isEmpty())
                .findFirst()
                .ifPresent(c -> findings.notice(header.quoted(c)
                        + " seems to mark rows in which the sides changed places." + " Each verdict was taken"
                        + " to be about the sides as its row lists them."
                        + " If it is about them as they were shown, turn those rows around first."));
    }

    private void hintAtCounts() {
        int column = header.find(Vocabulary.POSSIBLE_COUNT, roles::isFree);
        boolean used = column >= 0 && options.covariates().orElse(Set.of()).contains(header.name(column));
        if (column >= 0
                && !used
                && roles.isOpen(Role.COUNT)
                && !(result instanceof Result.Wins)
                && !(header.key(column).equals("total")
                        && (scores.isPresent()
                                || result instanceof Result.Scores
                                || header.withKey(Vocabulary.MARGIN) >= 0))) {
            rivals.add(new Rival(
                    "Each row was counted once, but " + header.quoted(column)
                            + " may say how many comparisons it stands for.",
                    Role.COUNT.set(header.spelled(column))));
        }
    }

    /** Columns given by number may have no header at all, and then the first comparison would be lost. */
    private void requireHeader() {
        Set<String> names = new HashSet<>(header.values(sides.first()));
        names.addAll(header.values(sides.second()));
        boolean byNumber = options.columns().values().stream().anyMatch(name -> name.matches("\\d+"));
        if (options.hasHeader()
                && byNumber
                && (names.contains(header.name(sides.first())) || names.contains(header.name(sides.second())))) {
            throw header.error("this row looks like a comparison and not like a header.")
                    .trying(Flag.NO_HEADER.any());
        }
    }

    private boolean numbersRows(int column) {
        double[] values =
                header.values(column).stream().mapToDouble(Numbers::parse).toArray();
        return values.length > 2 && IntStream.range(1, values.length).allMatch(i -> values[i] == values[i - 1] + 1);
    }

    private List<String> otherColumns() {
        return Stream.concat(
                        companions.stream().filter(roles::areFree).map(TwinColumns::stem),
                        loneColumns().mapToObj(header::name))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The first of each two columns that go with the sides but hold the same, as prompt_a and prompt_b may. */
    private IntStream equalTwins() {
        return companions.stream()
                .filter(pair ->
                        roles.areFree(pair) && header.values(pair.first()).equals(header.values(pair.second())))
                .mapToInt(TwinColumns::first);
    }

    /** The pairs of columns that hold a number for each side. */
    private Stream<Kept> sideNumbers() {
        return companions.stream()
                .filter(pair -> roles.areFree(pair)
                        && !pair.stem().isEmpty()
                        && !header.values(pair.first()).equals(header.values(pair.second()))
                        && header.values(pair.first()).stream()
                                .allMatch(text -> Numbers.isMissing(text) || !Double.isNaN(Column.parse(text))))
                .flatMap(pair -> Stream.of(
                        new Kept("first_" + pair.stem(), pair.first()),
                        new Kept("second_" + pair.stem(), pair.second())));
    }

    /** The columns that have no role and do not go with a side. */
    private IntStream loneColumns() {
        return IntStream.range(0, header.size())
                .filter(c -> roles.isFree(c)
                        && companions.stream().noneMatch(pair -> pair.first() == c || pair.second() == c));
    }

    private String describe(Verdicts verdicts) {
        List<String> clauses = new ArrayList<>();
        clauses.add("The sides are " + roles.quotedSide(sides.first()) + " and " + roles.quotedSide(sides.second()));
        String legend = hasVerdicts() ? verdicts.legend() : "";
        clauses.add(result.describe() + (legend.isEmpty() ? "" : " (" + legend + ")"));
        if (isConvertedWide()) {
            clauses.add("there is a verdict for each criterion, in the lines that share a " + Words.quote(Reading.ROW));
        }
        if (venue.isKnown()) {
            clauses.add(venue.describe());
        }
        if (roles.has(Role.JUDGE)) {
            clauses.add("judges are in " + roles.quoted(Role.JUDGE));
        }
        if (roles.has(Role.COUNT)) {
            clauses.add("counts are in " + roles.quoted(Role.COUNT));
        }
        return String.join("; ", clauses) + ".";
    }
}
