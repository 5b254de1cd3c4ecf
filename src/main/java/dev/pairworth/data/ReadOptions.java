package dev.pairworth.data;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Settles what a file's own contents leave open. Each {@code with} method returns a changed copy. */
public final class ReadOptions {
    /** Stands in place of a column's name, so that no column takes the role, whatever the header suggests. */
    public static final String NONE = "none";
    /** Stands as the only level where a verdict is the winner's own name. */
    public static final String NAMES = "names";

    /** Internal: the covariate in which a file of pairs to predict keeps each row's line. */
    @Internal
    public static final String LINE = "\0line";

    /** Internal: the covariate that is 1 in the rows of a season that have a result. */
    @Internal
    public static final String PLAYED = "\0played";

    /** The mark that comes before decimals. */
    public enum Decimal {
        POINT,
        COMMA
    }

    /** How to read a date such as 01/02/2024. */
    public enum DateOrder {
        DMY,
        MDY,
        YMD
    }

    /** What marks the best in a ranking. */
    public enum Best {
        /** The lowest number, as with ranks and times. */
        LOW,
        /** The highest number. */
        HIGH,
        /** The first column: the cells name objects, in their order. */
        FIRST
    }

    /** What a ranking says of the objects that it leaves out. */
    public enum Unlisted {
        /** They come after all that it lists, as on a ballot. */
        BELOW,
        /** Nothing, as in a race that they did not enter. */
        ABSENT
    }

    /** How a file holds its comparisons. */
    public enum Layout {
        /** A row for each comparison, or for each pair with its counts. */
        PAIRS,
        /** A square of counts of wins. */
        MATRIX,
        /** A row for each judge and a column for each pair. */
        SURVEY,
        /** A row for each object in each race, choice or task. */
        EVENTS,
        /** A row for each ranking, whose cells name the objects. */
        ORDERS,
        /** A row for each ranking and a column for each object, with its rank or score. */
        RANKS,
        /** A row for each object and a column for each task, with its score. */
        SCORES,
        /** A row for each choice from a set, or for its best and its worst. */
        CHOICES,
        /** A row for each judge, with the best and the worst of several questions. */
        QUESTIONS,
        /** A row for each judge, with a column for each object in each question. */
        GRID,
        /** Rankings that are written out, as "A &gt; B = C". */
        TEXT,
        /** PrefLib's format. */
        PREFLIB
    }

    // Written only between copying and publication.
    private Map<Role, String> columns = Map.of();
    private List<String> levels = List.of();
    private List<String> skipped = List.of();
    private List<String> conditions = List.of();
    private List<String> categories = List.of();
    private Optional<Set<String>> covariates = Optional.empty();
    private Optional<String> sheet = Optional.empty();
    private Optional<Character> delimiter = Optional.empty();
    private Optional<Charset> encoding = Optional.empty();
    private Optional<Decimal> decimal = Optional.empty();
    private Optional<DateOrder> dateOrder = Optional.empty();
    private Optional<String> teams = Optional.empty();
    private Optional<Best> best = Optional.empty();
    private Optional<Unlisted> unlisted = Optional.empty();
    private Optional<Path> shown = Optional.empty();
    private boolean header = true;
    private boolean keepsCase;
    private boolean optOut;
    private Optional<Layout> layout = Optional.empty();
    private boolean skipsBadRows;
    private boolean design;
    private boolean matchups;
    private boolean season;
    private boolean groupings;

    private ReadOptions() {}

    /** The options that leave everything to be found from the file. */
    public static ReadOptions defaults() {
        return new ReadOptions();
    }

    /**
     * Names the column for a role: by its header, by its number from 1, or {@link #NONE}. A side may be several, as
     * "method+level".
     */
    public ReadOptions withColumn(Role role, String column) {
        Map<Role, String> more = new EnumMap<>(Role.class);
        more.putAll(columns);
        more.put(role, column);
        return with(copy -> copy.columns = Collections.unmodifiableMap(more));
    }

    /**
     * Lists the verdicts of a symmetric scale, from the best for the second side to the best for the first. A bar
     * separates spellings of one level, as in "draw|abandoned". The one verdict "0..1" stands for all numbers from the
     * one end to the other, as shares of a win.
     */
    public ReadOptions withLevels(List<String> values) {
        return with(copy -> copy.levels = List.copyOf(values));
    }

    /** Lists verdicts that stand for no answer. */
    public ReadOptions withSkipped(List<String> verdicts) {
        return with(copy -> copy.skipped = List.copyOf(verdicts));
    }

    /**
     * Keeps only the rows that meet these conditions, such as "season=2023", "status!=walkover" or "date&gt;=2020-07".
     * Several with = on one column are alternatives.
     */
    public ReadOptions withConditions(List<String> where) {
        return with(copy -> copy.conditions = List.copyOf(where));
    }

    @Internal
    public List<String> conditions() {
        return conditions;
    }

    /**
     * Keeps these columns for {@code FitOptions.withCategories}. Several that all hold verdicts are the criteria of a
     * wide file: each gives a comparison, with the column's name as its 'criterion'.
     */
    public ReadOptions withCategories(List<String> columns) {
        return with(copy -> copy.categories = List.copyOf(columns));
    }

    @Internal
    public List<String> categories() {
        return categories;
    }

    /** Keeps only these covariates, so that rows that differ in nothing else are counted together. */
    public ReadOptions withCovariates(Collection<String> names) {
        return with(copy -> copy.covariates = Optional.of(Set.copyOf(names)));
    }

    /**
     * Beside the covariates named in {@link #withCovariates}, holds on to the columns that may group the comparisons,
     * as far as memory allows. A fit can then search them for clusters, and rows are still counted together.
     */
    public ReadOptions keepingGroupings() {
        return with(copy -> copy.groupings = true);
    }

    @Internal
    public boolean keepsGroupings() {
        return groupings && covariates.isPresent();
    }

    /** Picks a workbook's sheet by its name, or by its number from 1. */
    public ReadOptions withSheet(String name) {
        return with(copy -> copy.sheet = Optional.of(name));
    }

    /** A space stands for any run of spaces. */
    public ReadOptions withDelimiter(char mark) {
        if (mark == '"' || mark == '\n' || mark == '\r') {
            throw new InputException("A quote or a line break cannot separate columns. Give another delimiter.");
        }
        return with(copy -> copy.delimiter = Optional.of(mark));
    }

    /** The encoding of a file that has no byte-order mark and is not UTF-8. */
    public ReadOptions withEncoding(Charset charset) {
        return with(copy -> copy.encoding = Optional.of(charset));
    }

    /** Says what marks decimals, where a comma could also group thousands. */
    public ReadOptions withDecimal(Decimal mark) {
        return with(copy -> copy.decimal = Optional.of(mark));
    }

    /** Says whether the day or the month comes first, where no date in the file tells. */
    public ReadOptions withDateOrder(DateOrder order) {
        return with(copy -> copy.dateOrder = Optional.of(order));
    }

    /** Says that the file has no header: two columns are winner and loser, and three are first, second and outcome. */
    public ReadOptions withoutHeader() {
        return with(copy -> copy.header = false);
    }

    /** Reads each side as a team: a list of objects with this mark between them. */
    public ReadOptions withTeams(String separator) {
        return with(copy -> copy.teams = Optional.of(Teams.requireSeparator(separator)));
    }

    @Internal
    public Optional<String> teams() {
        return teams;
    }

    /** Says which way the rankings in a file run. */
    public ReadOptions withBest(Best mark) {
        return with(copy -> copy.best = Optional.of(mark));
    }

    @Internal
    public Optional<Best> best() {
        return best;
    }

    /** Says whether the objects that a ranking leaves out came below the others or were absent. */
    public ReadOptions withUnlisted(Unlisted meaning) {
        return with(copy -> copy.unlisted = Optional.of(meaning));
    }

    @Internal
    public Optional<Unlisted> unlisted() {
        return unlisted;
    }

    /** Offers "none of these" in every set of a file of choices. It was chosen where no other alternative was. */
    public ReadOptions withOptOut() {
        return with(copy -> copy.optOut = true);
    }

    @Internal
    public boolean hasOptOut() {
        return optOut;
    }

    /** Names the design file of a survey whose answers do not say which objects each question showed. */
    public ReadOptions withShown(Path file) {
        return with(copy -> copy.shown = Optional.of(file));
    }

    @Internal
    public Optional<Path> shown() {
        return shown;
    }

    /** Reads the file in this layout and no other. */
    public ReadOptions withLayout(Layout kind) {
        return with(copy -> copy.layout = Optional.of(kind));
    }

    @Internal
    public Optional<Layout> layout() {
        return layout;
    }

    /** Leaves out rows that cannot be read, with a warning, as long as they are at most a tenth of the data. */
    public ReadOptions skippingBadRows() {
        return with(copy -> copy.skipsBadRows = true);
    }

    @Internal
    public boolean skipsBadRows() {
        return skipsBadRows;
    }

    /** Adds the {@linkplain Reading#flags flags of a reading}, such as one that a refusal offers. */
    public ReadOptions withFlags(List<Remedy> flags) {
        ReadOptions options = this;
        for (Remedy flag : flags) {
            options = ReadFlags.apply(options, flag);
        }
        return options;
    }

    /** Keeps names apart that differ only in letter case. */
    public ReadOptions keepingCase() {
        return with(copy -> copy.keepsCase = true);
    }

    /** Accepts a file without any outcomes, as the design of a simulation. */
    public ReadOptions asDesign() {
        return with(copy -> copy.design = true);
    }

    /** Internal: reads pairs to predict, so that outcomes and counts are ignored and no rows are merged. */
    @Internal
    public ReadOptions asMatchups() {
        return asDesign().withColumn(Role.COUNT, NONE).with(copy -> copy.matchups = true);
    }

    /** Internal: reads pairs to predict, and the results of those that have one. */
    @Internal
    public ReadOptions asSeason() {
        return asMatchups().with(copy -> copy.season = true);
    }

    @Internal
    public boolean isSeason() {
        return season;
    }

    @Internal
    public boolean isMatchups() {
        return matchups;
    }

    @Internal
    public Map<Role, String> columns() {
        return columns;
    }

    @Internal
    public List<String> levels() {
        return levels;
    }

    @Internal
    public List<String> skipped() {
        return skipped;
    }

    /** The covariates to keep; if absent, all are kept. */
    @Internal
    public Optional<Set<String>> covariates() {
        return covariates.map(
                names -> Stream.concat(names.stream(), categories.stream()).collect(Collectors.toSet()));
    }

    @Internal
    public Optional<String> sheet() {
        return sheet;
    }

    @Internal
    public Optional<Character> delimiter() {
        return delimiter;
    }

    @Internal
    public Optional<Charset> encoding() {
        return encoding;
    }

    @Internal
    public Optional<Decimal> decimal() {
        return decimal;
    }

    @Internal
    public Optional<DateOrder> dateOrder() {
        return dateOrder;
    }

    @Internal
    public boolean hasHeader() {
        return header;
    }

    @Internal
    public boolean keepsCase() {
        return keepsCase;
    }

    @Internal
    public boolean isDesign() {
        return design;
    }

    private ReadOptions with(Consumer<ReadOptions> change) {
        ReadOptions copy = new ReadOptions();
        copy.columns = columns;
        copy.levels = levels;
        copy.skipped = skipped;
        copy.conditions = conditions;
        copy.categories = categories;
        copy.covariates = covariates;
        copy.sheet = sheet;
        copy.delimiter = delimiter;
        copy.encoding = encoding;
        copy.decimal = decimal;
        copy.dateOrder = dateOrder;
        copy.header = header;
        copy.keepsCase = keepsCase;
        copy.optOut = optOut;
        copy.layout = layout;
        copy.skipsBadRows = skipsBadRows;
        copy.design = design;
        copy.teams = teams;
        copy.best = best;
        copy.unlisted = unlisted;
        copy.shown = shown;
        copy.matchups = matchups;
        copy.season = season;
        copy.groupings = groupings;
        change.accept(copy);
        return copy;
    }
}
