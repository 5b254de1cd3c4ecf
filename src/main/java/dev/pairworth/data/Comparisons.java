package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A set of paired comparisons, or of rankings and choices. Identical ones share a row, with a count; a ranking takes
 * several rows, so ask for {@link #observations}. Objects and judges are in sorted order.
 */
public final class Comparisons {
    /** The covariate that says who was at home: 1 for the first side, -1 for the second, 0 for neither. */
    public static final String HOME = "home";

    private final Store store;
    private final Reading reading;
    private final Table objectTable;
    private final Table judgeTable;
    private final SpareColumns spare;
    private final @Nullable Comparisons unanswered;

    private Comparisons(
            Store store,
            Reading reading,
            Table objectTable,
            Table judgeTable,
            SpareColumns spare,
            @Nullable Comparisons unanswered) {
        if (store.count().length == 0) {
            throw InputException.at(
                    reading.source(),
                    0,
                    "there are no comparisons to work from."
                            + (reading.skipped().isEmpty() ? "" : " " + reading.skippedInWords()));
        }
        this.store = store;
        this.reading = reading;
        this.objectTable = objectTable;
        this.judgeTable = judgeTable;
        this.spare = spare;
        this.unanswered = unanswered;
    }

    /** Collects comparisons into a data set, which keeps all their covariates. */
    public static Comparisons of(Collection<Comparison> comparisons) {
        Builder builder = builder(comparisons.stream()
                .flatMap(comparison -> comparison.covariates().keySet().stream())
                .distinct()
                .sorted()
                .toList());
        comparisons.forEach(builder::add);
        return builder.build();
    }

    /** Rankings and choices, with any pairs among them. */
    public static Comparisons ofObservations(Collection<Observation> observations) {
        return ObservationBuilder.of(observations).build();
    }

    /** Starts a set that keeps the named covariates. */
    public static Builder builder(List<String> covariates) {
        return new Builder(covariates);
    }

    /** The names of the objects that were compared. */
    public List<String> objects() {
        return store.objects();
    }

    /** The names of the sides that are compared: the objects themselves, or teams of them. */
    public List<String> sides() {
        return store.lineups().sides();
    }

    /** The mark between the members of a team, if sides are teams. */
    public Optional<String> teams() {
        return store.lineups().separator();
    }

    /** How many objects a side has. */
    @Internal
    public int sideSize(int side) {
        return teams().isEmpty() ? 1 : store.lineups().members()[side].length;
    }

    /** One of a side's objects. */
    @Internal
    public int member(int side, int place) {
        return teams().isEmpty() ? side : store.lineups().members()[side][place];
    }

    /** Whether the two sides of every comparison have equally many objects. */
    @Internal
    public boolean hasEqualSides() {
        return teams().isEmpty()
                || IntStream.range(0, size()).allMatch(row -> sideSize(first(row)) == sideSize(second(row)));
    }

    /** Starts other comparisons with the same objects, scale and columns, and any further columns. */
    @Internal
    public Builder similar(String... moreColumns) {
        Builder builder = builder(Stream.concat(store.covariates().keySet().stream(), Arrays.stream(moreColumns))
                        .distinct()
                        .toList())
                .grades(store.grades());
        teams().ifPresent(builder::teams);
        store.objects().forEach(builder::object);
        return builder;
    }

    /** An object's place in {@link #objects()}. */
    @Internal
    public int indexOf(String object) {
        int index = Collections.binarySearch(store.objects(), object);
        return index >= 0 ? index : Names.indexOf(object, store.objects(), "object");
    }

    /** The judges, or none if the data name none. */
    public List<String> judges() {
        return store.judges();
    }

    /** The scale on which the outcomes lie. */
    public Grades grades() {
        return store.grades();
    }

    /** The number of rows. */
    public int size() {
        return store.count().length;
    }

    /** The number of comparisons, or of rankings and choices. */
    public double total() {
        return hasRankings()
                ? Arrays.stream(runs().starts())
                        .mapToDouble(row -> runs().count()[row])
                        .sum()
                : Arrays.stream(store.count()).sum();
    }

    /** Whether any observation has more than two alternatives. */
    public boolean hasRankings() {
        return runs().length().length > 0;
    }

    /** Whether observations are sets of alternatives with covariates of their own: rankings, choices or profiles. */
    @Internal
    public boolean isOfSets() {
        return hasRankings() || Profiles.areIn(this);
    }

    /** What the data have in place of pairs of single objects, in words. */
    @Internal
    public Optional<String> beyondPairs() {
        return hasRankings() ? Optional.of("rankings or choices") : teams().map(mark -> "teams");
    }

    /** The distinct rankings, choices and pairs, with their counts. */
    public List<Observation> observations() {
        return runs().observations(this);
    }

    @Internal
    public Runs runs() {
        return store.runs();
    }

    /** The first row of each comparison, ranking or choice. */
    @Internal
    public int[] starts() {
        return hasRankings() ? runs().starts() : IntStream.range(0, size()).toArray();
    }

    /** The number of rows of the comparison, ranking or choice that begins in a row; 0 if none does. */
    @Internal
    public int span(int row) {
        return hasRankings() ? runs().length()[row] : 1;
    }

    /** The count of the comparison, ranking or choice that begins in a row; 0 if none does. */
    @Internal
    public double observed(int row) {
        return !hasRankings() ? count(row) : runs().length()[row] > 0 ? runs().count()[row] : 0;
    }

    /** What one of them is called in a sentence. */
    @Internal
    public String noun() {
        return wording().noun();
    }

    @Internal
    public Wording wording() {
        return hasRankings() ? Wording.RANKINGS : Wording.PAIRS;
    }

    Comparisons inRuns(Runs runs) {
        return new Comparisons(store.inRuns(runs), reading, objectTable, judgeTable, spare, unanswered);
    }

    /** The first side of a row, as an index into {@link #sides()}. */
    @Internal
    public int first(int row) {
        return store.first()[row];
    }

    @Internal
    public int second(int row) {
        return store.second()[row];
    }

    /** The judge of a row, as an index into {@link #judges()}; 0 where there are none. */
    @Internal
    public int judge(int row) {
        return store.judge()[row];
    }

    @Internal
    public int outcome(int row) {
        return store.outcome()[row];
    }

    @Internal
    public double count(int row) {
        return store.count()[row];
    }

    /** Whether a row holds the other halves of the ties in the row before it. */
    @Internal
    public boolean isSecondHalf(int row) {
        return store.secondHalves().get(row);
    }

    /** One row. Rankings and choices take several rows each, so {@link #observations} is the way to read those. */
    public Comparison get(int row) {
        Map<String, String> values = new HashMap<>();
        store.covariates().forEach((name, column) -> values.put(name, column.text(row)));
        String judge = store.judges().isEmpty() ? null : store.judges().get(judge(row));
        return new Comparison(
                sides().get(first(row)), sides().get(second(row)), outcome(row), count(row), judge, values);
    }

    @Internal
    public Map<String, Column> covariates() {
        return store.covariates();
    }

    /** Whether any comparison had a side at home. */
    public boolean hasHome() {
        Column home = store.covariates().get(HOME);
        return home != null && IntStream.range(0, size()).anyMatch(row -> Math.abs(home.number(row)) > 0);
    }

    @Override
    public String toString() {
        return Words.count(total(), noun()) + " of "
                + Words.count(objects().size(), "object")
                + (judges().isEmpty() ? "" : " by " + Words.count(judges().size(), "judge"));
    }

    @Internal
    public boolean hasWholeCounts() {
        return IntStream.range(0, size()).allMatch(row -> observed(row) % 1 == 0);
    }

    /** Where the comparisons came from, and how they were understood. */
    public Reading reading() {
        return reading;
    }

    @Internal
    public Comparisons withReading(Reading other) {
        return new Comparisons(store, other, objectTable, judgeTable, spare, unanswered);
    }

    /** The pairs that were put to a judge and got no answer, if any. Their outcomes mean nothing. */
    public Optional<Comparisons> unanswered() {
        return Optional.ofNullable(unanswered);
    }

    /**
     * These comparisons with pairs that got no answer, for a model of {@code missing} answers. Their outcomes are
     * ignored.
     */
    public Comparisons withUnanswered(Comparisons pairs) {
        return new Comparisons(store, reading, objectTable, judgeTable, spare, pairs);
    }

    /** The covariates of the objects; an empty table if none was given. */
    public Table objectTable() {
        return objectTable;
    }

    /** The covariates of the judges; an empty table if none was given. */
    public Table judgeTable() {
        return judgeTable;
    }

    /** These comparisons with covariates of their objects. */
    public Comparisons withObjects(Table table) {
        return new Comparisons(store, reading, table.alignedTo(store.objects()), judgeTable, spare, unanswered);
    }

    /**
     * These comparisons with covariates of their judges.
     *
     * @throws InputException if the comparisons name no judges
     */
    public Comparisons withJudges(Table table) {
        if (store.judges().isEmpty()) {
            throw InputException.at(
                    table.source(),
                    0,
                    "this table describes judges, but " + reading.source() + " names none. Name their column with ",
                    Role.JUDGE.set(""),
                    ".");
        }
        return new Comparisons(store, reading, objectTable, table.alignedTo(store.judges()), spare, unanswered);
    }

    /** These comparisons with the tables of those that they were made from. */
    @Internal
    public Comparisons withTablesOf(Comparisons source) {
        Comparisons own = withObjects(source.objectTable);
        return source.judges().isEmpty() ? own : own.withJudges(source.judgeTable);
    }

    /**
     * These pairs as the design of a simulation on another scale: each outcome becomes a win for the first side.
     * Rankings stay as they are.
     */
    public Comparisons asDesign(Grades grades) {
        if (hasRankings() && !grades.equals(Grades.BINARY)) {
            throw new InputException("Rankings and choices have no grades and no thresholds."
                    + " Leave those out, or give a design of pairs.");
        }
        if (hasRankings()) {
            return this;
        }
        int[] wins = new int[size()];
        Arrays.fill(wins, 1);
        return new Comparisons(store.withOutcomes(wins, grades), reading, objectTable, judgeTable, spare, unanswered);
    }

    /** These comparisons with their ties kept, split in two or left out. */
    public Comparisons withTies(Ties ties) {
        if (ties == Ties.MODEL || !store.grades().ties()) {
            return this;
        }
        Store untied = takingUp(spare.columns().keySet()).store.untied(ties == Ties.HALF);
        double dropped = total() - Arrays.stream(untied.count()).sum();
        return new Comparisons(
                untied,
                ties == Ties.DROP ? reading.skipping("tied", dropped) : reading,
                objectTable,
                judgeTable,
                SpareColumns.NONE,
                unanswered);
    }

    /** Some of the rows, with all the objects and judges. */
    @Internal
    public Comparisons select(int[] rows) {
        return select(rows, this::count);
    }

    /** Some of the rows, each with the count that a function of its number gives. */
    @Internal
    public Comparisons select(int[] rows, IntToDoubleFunction counts) {
        return new Comparisons(
                store.select(rows, Arrays.stream(rows).mapToDouble(counts).toArray()),
                reading,
                objectTable,
                judgeTable,
                SpareColumns.NONE,
                null);
    }

    @Internal
    public SpareColumns spare() {
        return spare;
    }

    @Internal
    public Comparisons withSpare(SpareColumns columns) {
        return new Comparisons(store, reading, objectTable, judgeTable, columns, unanswered);
    }

    /**
     * A copy in which the named spare columns are covariates, which splits the rows. The other spare columns are
     * dropped.
     */
    @Internal
    public Comparisons takingUp(Collection<String> names) {
        List<String> taken =
                spare.columns().keySet().stream().filter(names::contains).toList();
        return new Comparisons(
                taken.isEmpty() ? store : spare.split(store, taken),
                reading,
                objectTable,
                judgeTable,
                SpareColumns.NONE,
                unanswered);
    }

    /** A copy whose covariates and spare columns have other names. */
    @Internal
    public Comparisons renaming(UnaryOperator<String> name) {
        Store renamed = store.withCovariates(columns -> {
            columns.clear();
            store.covariates().forEach((old, column) -> columns.put(name.apply(old), column));
        });
        return new Comparisons(
                renamed,
                reading,
                objectTable,
                judgeTable,
                spare.renamed(name),
                unanswered == null ? null : unanswered.renaming(name));
    }

    /** Collects comparisons one at a time; its memory grows only with the distinct ones. */
    public static final class Builder {
        private final RowCollector rows;
        private int latestRow;

        private Builder(List<String> columns) {
            rows = new RowCollector(columns);
        }

        /** Declares the scale, for when some of its grades may go unused. */
        public Builder grades(Grades scale) {
            rows.widen(scale);
            return this;
        }

        /**
         * Takes the sides of all comparisons, of which none may have been added yet, as lists of objects with this mark
         * between them.
         */
        public Builder teams(String mark) {
            rows.teams(mark);
            return this;
        }

        /** Declares an object, for when it may be in no comparison. */
        public Builder object(String name) {
            rows.objects.code(name, 0);
            return this;
        }

        /** Declares a judge, for when they may have no comparison. */
        public Builder judge(String name) {
            rows.judges.code(name, 0);
            return this;
        }

        /** Adds a comparison, and returns this builder. */
        public Builder add(Comparison comparison) {
            return addAt(0, comparison);
        }

        /** Adds a comparison that was read from a line of a file. */
        @Internal
        public Builder addAt(long line, Comparison comparison) {
            latestRow = rows.add(line, comparison);
            return this;
        }

        /** The row that the comparison added last went into. */
        @Internal
        public int latestRow() {
            return latestRow;
        }

        void keepRowsApart() {
            rows.keepRowsApart();
        }

        /** Returns the comparisons that were added. */
        public Comparisons build() {
            return build(Reading.of("your list"));
        }

        @Internal
        public Comparisons build(Reading reading) {
            return new Comparisons(
                    rows.build(reading.source()), reading, Table.EMPTY, Table.EMPTY, SpareColumns.NONE, null);
        }
    }
}
