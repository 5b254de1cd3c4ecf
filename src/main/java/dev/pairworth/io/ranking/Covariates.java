package dev.pairworth.io.ranking;

import dev.pairworth.data.Column;
import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Names;
import dev.pairworth.data.ObservationBuilder;
import dev.pairworth.data.Role;
import dev.pairworth.data.Table;
import dev.pairworth.io.layout.Dates;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.NumberStyle;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Collects the other columns of a file, and finds which describe whole observations, which alternatives, and which
 * judges.
 */
final class Covariates {
    private static final String DATE = "date";
    private static final int MOST_GROUPINGS = 50;
    /** Up to this share of an attribute's cells, or one among more than a few, words are slips and no categories. */
    private static final double SLIPS = 0.02;

    private static final int FEW_CELLS = 20;
    private static final Pattern BAND = Pattern.compile("\\d ?\\+$|^[<>≤≥]|\\d ?[-–] ?\\d|\\d or \\p{L}");

    /**
     * A covariate in the file.
     *
     * @param columns one, or in a wide file one for each alternative, with -1 where it has none
     */
    record Source(String name, List<Integer> columns) {
        int column(int slot) {
            return columns.size() == 1 ? columns.get(0) : slot < 0 ? -1 : columns.get(slot);
        }
    }

    private final RankingSheet sheet;
    private final Dates dates;
    private final List<String> names;
    private final List<Source> kept = new ArrayList<>();
    private final List<Map<String, String>> spellings = new ArrayList<>();
    private final List<Integer> whole = new ArrayList<>();
    private final List<Integer> own = new ArrayList<>();
    private final Set<Integer> dropped = new HashSet<>();

    /** The covariates that are held only because they may be attributes of profiles. */
    private final Set<Integer> onTrial = new HashSet<>();

    private final Map<String, String> ofNothing = new HashMap<>();
    private List<Integer> attributes = List.of();

    /** Takes the sheet's free columns as covariates. */
    Covariates(RankingSheet sheet) {
        this(sheet, List.of(), column -> true);
    }

    /**
     * Takes further sources besides the free columns. A column that nobody asked for is held for the search for
     * clusters only if it may group.
     */
    Covariates(RankingSheet sheet, List<Source> more, IntPredicate mayGroup) {
        this(sheet, more, mayGroup, false);
    }

    /** Where the alternatives may be profiles, every column is held until it is known whether it describes them. */
    Covariates(RankingSheet sheet, List<Source> more, IntPredicate mayGroup, boolean ofProfiles) {
        this.sheet = sheet;
        Header header = sheet.header();
        int date = sheet.roles().get(Role.DATE);
        dates = new Dates(header, date, sheet.options());
        List<Source> all = new ArrayList<>();
        if (date >= 0) {
            boolean ownName =
                    sheet.options().covariates().isPresent() && isWanted(header.name(date)) && !isWanted(DATE);
            all.add(new Source(ownName ? header.name(date) : DATE, List.of(date)));
        }
        all.addAll(more);
        sheet.freeColumns()
                .filter(c -> !header.key(c).isEmpty())
                .forEach(c -> all.add(new Source(header.name(c), List.of(c))));
        names = all.stream().map(Source::name).distinct().toList();
        Set<String> taken = new HashSet<>();
        for (Source source : all) {
            boolean spare = sheet.options().keepsGroupings()
                    && kept.size() < MOST_GROUPINGS
                    && source.columns().size() == 1
                    && mayGroup.test(source.column(0));
            if (sheet.options().covariates().isPresent() && isWanted(source.name())) {
                source.columns().stream().filter(c -> c >= 0).forEach(header::requireUnique);
            }
            if ((isWanted(source.name()) || spare || ofProfiles) && taken.add(source.name())) {
                if (!isWanted(source.name()) && !spare) {
                    onTrial.add(kept.size());
                }
                kept.add(source);
                spellings.add(new HashMap<>());
            }
        }
    }

    private boolean isWanted(String name) {
        return sheet.options()
                .covariates()
                .map(wanted -> wanted.stream().map(Texts::key).anyMatch(Texts.key(name)::equals))
                .orElse(true);
    }

    int size() {
        return kept.size();
    }

    String name(int index) {
        return kept.get(index).name();
    }

    boolean areAskedFor() {
        return IntStream.range(0, size()).anyMatch(this::isAskedFor);
    }

    boolean isAskedFor(int index) {
        return sheet.options().covariates().isPresent() && isWanted(name(index));
    }

    /** Makes these the covariates of the alternatives, whether they were asked for or not, and no others. */
    void describeProfiles(List<Integer> columns) {
        attributes = List.copyOf(columns);
    }

    /** All that the file has, kept or not. */
    List<String> names() {
        return names;
    }

    /** The texts of one of a row's alternatives, or with -1 of one that has no columns of its own. */
    List<String> cells(Line line, int slot) {
        int date = sheet.roles().get(Role.DATE);
        String day = date < 0 ? "" : dates.note(line);
        String[] cells = new String[kept.size()];
        for (int k = 0; k < cells.length; k++) {
            int column = kept.get(k).column(slot);
            cells[k] = spellings.get(k).computeIfAbsent(column == date ? day : line.text(column), same -> same);
        }
        return List.of(cells);
    }

    /** Leaves out a covariate in which two members of a team differ. */
    void requireEqual(Entry one, Entry other) {
        for (int k = 0; k < kept.size(); k++) {
            if (!one.cells().get(k).equals(other.cells().get(k))
                    && dropped.add(k)
                    && isWanted(kept.get(k).name())) {
                String cause = Words.quote(kept.get(k).name()) + " differs between the members of a team";
                if (sheet.options().covariates().isPresent()) {
                    throw sheet.error(other.line(), cause + ". Give them the team's value.");
                }
                sheet.findings()
                        .notice(cause + ", first on line "
                                + sheet.header().sheet().number(other.line()) + ", and was left out.");
            }
        }
    }

    /** Once all rows are read: sorts the covariates, and puts dates in ISO form and numbers with a point. */
    void settle(List<Draft> drafts) {
        settleDates();
        for (int k = 0; k < kept.size(); k++) {
            int index = k;
            Source source = kept.get(k);
            Map<String, String> texts = spellings.get(k);
            boolean steady = source.columns().size() == 1
                    && !attributes.contains(k)
                    && drafts.stream()
                            .allMatch(draft -> draft.entries().stream()
                                    .allMatch(entry -> entry.cells().get(index).equals(cell(draft, index))));
            boolean groups = steady
                    && !onTrial.contains(k)
                    && texts.size() > 1
                    && (texts.size() < drafts.size() || drafts.stream().anyMatch(draft -> draft.count() > 1));
            boolean wanted = (steady || attributes.isEmpty()) ? isWanted(source.name()) : attributes.contains(k);
            if (!dropped.contains(k) && (wanted || groups)) {
                (steady ? whole : own).add(k);
                NumberStyle style =
                        new NumberStyle(texts.keySet(), sheet.header().sheet(), sheet.options(), false);
                if (attributes.contains(k)) {
                    requireSound(drafts, k, style);
                }
                UnaryOperator<String> plain = isDate(source) ? dates.iso() : style::plain;
                texts.replaceAll((text, same) -> plain.apply(text));
            }
        }
        if (drafts.stream().flatMap(draft -> draft.entries().stream()).anyMatch(Entry::isNothing)) {
            own.forEach(k -> ofNothing.put(name(k), base(drafts, k)));
        }
    }

    /** A number in doubt, or a rare word among numbers, would silently turn an attribute into categories. */
    private void requireSound(List<Draft> drafts, int index, NumberStyle style) {
        Map<String, List<Entry>> byText = drafts.stream()
                .flatMap(draft -> draft.entries().stream())
                .filter(entry ->
                        !entry.isNothing() && !Numbers.isMissing(entry.cells().get(index)))
                .collect(Collectors.groupingBy(
                        entry -> entry.cells().get(index), LinkedHashMap::new, Collectors.toList()));
        String name = Words.quote(name(index));
        byText.forEach((text, own) ->
                style.requireClear(sheet.header().sheet(), own.get(0).line(), text, name));
        double cells = byText.values().stream().mapToInt(List::size).sum();
        byText.keySet().removeIf(NumberStyle::isAmount);
        double words = byText.values().stream().mapToInt(List::size).sum();
        if (words <= Math.max(SLIPS * cells, cells > FEW_CELLS ? 1 : 0)
                && byText.keySet().stream().noneMatch(BAND.asPredicate())) {
            byText.forEach((text, own) -> {
                throw sheet.error(
                        own.get(0).line(),
                        Words.quote(text) + " under " + name + " stands among numbers. Correct it, or leave the cell"
                                + " empty if the value is missing."
                                + " If the numbers are categories, put a letter before each.");
            });
        }
    }

    /** The value that adds nothing to a utility: zero, or the first category. */
    private String base(List<Draft> drafts, int index) {
        List<String> values = drafts.stream()
                .flatMap(draft -> draft.entries().stream())
                .filter(entry -> !entry.isNothing())
                .map(entry -> spelled(index, entry.cells().get(index)))
                .distinct()
                .filter(text -> !Numbers.isMissing(text))
                .toList();
        return values.stream().allMatch(text -> !Double.isNaN(Column.parse(text)))
                ? "0"
                : Collections.min(values, Comparator.comparing(Texts::fold));
    }

    private boolean isDate(Source source) {
        return sheet.roles().has(Role.DATE) && source.column(0) == sheet.roles().get(Role.DATE);
    }

    /** A value that is no date stops the reading only if the dates were asked for. */
    private void settleDates() {
        dates.settle().ifPresent(flaw -> {
            if (sheet.options().columns().containsKey(Role.DATE)
                    || (sheet.options().covariates().isPresent()
                            && kept.stream().anyMatch(source -> isDate(source) && isWanted(source.name())))) {
                throw flaw;
            }
            sheet.findings().notice(flaw.message(), " Only a model with time in it needs the dates.");
        });
    }

    ObservationBuilder builder() {
        return new ObservationBuilder(
                whole.stream().map(this::wholeName).toList(),
                own.stream().map(k -> kept.get(k).name()).toList());
    }

    /** 'home' itself says which side of a pair was at home. */
    private String wholeName(int index) {
        String name = kept.get(index).name();
        return name.equals(Comparisons.HOME) ? name + Names.RENAMED : name;
    }

    Map<String, String> of(Draft draft) {
        return whole.isEmpty()
                ? Map.of()
                : whole.stream().collect(Collectors.toMap(this::wholeName, k -> spelled(k, cell(draft, k))));
    }

    /** An object that its ranking does not list has no cells. */
    Map<String, String> of(Entry entry) {
        if (entry.isNothing()) {
            return ofNothing;
        }
        return own.isEmpty() || entry.cells().isEmpty()
                ? Map.of()
                : own.stream()
                        .collect(Collectors.toMap(
                                k -> kept.get(k).name(),
                                k -> spelled(k, entry.cells().get(k))));
    }

    /** The covariates that never change within a judge, if there are any. */
    Optional<Table> ofJudges(List<Draft> drafts) {
        Map<String, Draft> firsts = new LinkedHashMap<>();
        List<Integer> steady = new ArrayList<>(whole);
        for (Draft draft : drafts) {
            Draft first = firsts.computeIfAbsent(draft.judge(), judge -> draft);
            steady.removeIf(k -> !cell(first, k).equals(cell(draft, k)));
        }
        if (steady.isEmpty() || firsts.containsKey("")) {
            return Optional.empty();
        }
        Table.Builder table = Table.builder(
                sheet.header().sheet().source(),
                steady.stream().map(this::wholeName).toList());
        firsts.forEach((judge, draft) -> table.addAt(
                draft.line(),
                judge,
                steady.stream().map(k -> spelled(k, cell(draft, k))).toList()));
        return Optional.of(table.build());
    }

    private static String cell(Draft draft, int index) {
        return draft.entries().get(0).cells().get(index);
    }

    private String spelled(int index, String text) {
        return spellings.get(index).getOrDefault(text, text);
    }
}
