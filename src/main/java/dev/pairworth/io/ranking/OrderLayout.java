package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.sheet.Line;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row for each ranking, which names its objects: from best to worst, or each with its place or score in another
 * column.
 */
public record OrderLayout(RankingSheet sheet, NameColumns names, Optional<Series> series, Optional<Series> results)
        implements Layout {
    private static final Pattern ORDER = Pattern.compile(
            ".*(choice|rank|ranked|ranking|pref|preference|place|pick|favou?rite|priority|top|finisher)");
    private static final Pattern PLACE = Pattern.compile(".*(rank|ranking|place|placing|finish|position)");
    private static final Pattern SCORE = Pattern.compile(".*(scores?|points|pts|time|result)");

    /** Finds orders under headers that count. */
    public static Optional<Layout> named(RankingSheet sheet) {
        List<Series> all = Series.in(sheet);
        Optional<Series> given = Series.given(sheet, Role.ALTERNATIVE);
        if (given.isPresent()) {
            return given(sheet, given.get(), all);
        }
        Optional<Series> objects = NameColumns.among(sheet, all);
        Optional<Series> results =
                objects.filter(any -> !sheet.isOrdered()).flatMap(names -> resultsOf(sheet, names, all));
        Optional<Series> chosen = results.isPresent()
                ? objects
                : all.stream()
                        .filter(series -> isOrder(sheet, series))
                        .min(Comparator.comparing(series -> NameColumns.isNumeric(sheet, series)))
                        .or(() -> objects.filter(series -> sheet.isOrdered()
                                || (sheet.options().isDesign()
                                        && sheet.options().best().isEmpty())));
        return chosen.map(series -> new OrderLayout(sheet, new NameColumns(sheet, series.columns()), chosen, results));
    }

    /** The layout of the columns that the user named. Their order, or a result for each, must be known. */
    private static Optional<Layout> given(RankingSheet sheet, Series objects, List<Series> all) {
        Optional<Series> results = sheet.isOrdered()
                ? Optional.empty()
                : Series.given(sheet, Role.OUTCOME).or(() -> resultsOf(sheet, objects, all));
        if (results.filter(found -> found.size() != objects.size()).isPresent()) {
            throw sheet.header()
                    .error("--outcome must name a column for each of the " + objects.size()
                            + " that --alternative names.");
        }
        NameColumns names = new NameColumns(sheet, objects.columns());
        names.requireHeader();
        if (results.isEmpty()
                && !sheet.isOrdered()
                && !saysOrder(objects)
                && !sheet.options().isDesign()) {
            throw sheet.header()
                    .error(sheet.span(objects.columns()) + " name several objects, but it is not clear how they did.");
        }
        return Optional.of(new OrderLayout(sheet, names, Optional.of(objects), results));
    }

    /** Whether the objects' order is known, which tells more than a column with the winner. */
    static boolean hasOrder(RankingSheet sheet, Series names, List<Series> all) {
        return resultsOf(sheet, names, all)
                .filter(results -> PLACE.matcher(results.key()).matches())
                .isPresent();
    }

    private static Optional<Series> resultsOf(RankingSheet sheet, Series names, List<Series> all) {
        return Stream.of(PLACE, SCORE)
                .filter(stem -> stem.equals(PLACE) || !saysOrder(names))
                .flatMap(stem -> all.stream()
                        .filter(other -> other.goesWith(names)
                                && stem.matcher(other.key()).matches()))
                .filter(other -> sheet.header().values(other.columns().get(0)).stream()
                        .anyMatch(text -> Character.isDigit(text.charAt(0))))
                .findFirst();
    }

    private static boolean saysOrder(Series series) {
        return series.counting() == Series.Counting.ORDINALS
                || (series.counting() == Series.Counting.NUMBERS
                        && ORDER.matcher(series.key()).matches());
    }

    /** Numbers under choice1, choice2 and so on may as well be the ranks of those choices. */
    private static boolean isOrder(RankingSheet sheet, Series series) {
        if (!saysOrder(series) || !new NameColumns(sheet, series.columns()).holdNames()) {
            return false;
        }
        return !NameColumns.isNumeric(sheet, series)
                || sheet.isOrdered()
                || (sheet.options().best().isEmpty()
                        && (series.counting() == Series.Counting.ORDINALS
                                || !RankColumns.areRanks(sheet, series.columns())));
    }

    /**
     * Finds orders under any headers, in the longest run of columns that share their names. Only the user can say that
     * they are in order.
     */
    public static Optional<Layout> unnamed(RankingSheet sheet) {
        if (!sheet.isOrdered()) {
            return Optional.empty();
        }
        sheet.findRowRoles(false);
        List<Integer> longest = sheet.options().hasHeader()
                ? List.of()
                : sheet.freeColumns().boxed().toList();
        List<Integer> run = new ArrayList<>();
        Set<String> stock = new HashSet<>();
        for (int column : sheet.freeColumns().toArray()) {
            Set<String> own = new HashSet<>(new NameColumns(sheet, List.of()).names(column));
            own.add(sheet.header().name(column)); // the header may be a ranking itself
            Set<String> later = new NameColumns(sheet, List.of()).names(sheet.isFree(column + 1) ? column + 1 : -1);
            if (Collections.disjoint(stock, own) && (run.size() != 1 || Collections.disjoint(stock, later))) {
                run = new ArrayList<>();
                stock.clear();
            }
            run.add(column);
            stock.addAll(own);
            longest = run.size() > longest.size() ? run : longest;
        }
        NameColumns names = new NameColumns(sheet, longest);
        if (!names.holdNames()) {
            return Optional.empty();
        }
        names.requireHeader();
        return Optional.of(new OrderLayout(sheet, names, Optional.empty(), Optional.empty()));
    }

    static List<Entry> ordered(Line line, List<String> names, IntFunction<List<String>> cells) {
        return IntStream.range(0, names.size())
                .filter(slot -> !names.get(slot).isEmpty())
                .mapToObj(slot -> new Entry(names.get(slot), slot, line.number(), cells.apply(slot)))
                .toList();
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        sheet.findings().pins().add(Flag.LAYOUT.set("orders"));
        sheet.pin(Role.ALTERNATIVE, names.columns());
        results.ifPresent(found -> sheet.pin(Role.OUTCOME, found.columns()));
        sheet.claim(names.columns());
        results.ifPresent(found -> sheet.claim(found.columns()));
        sheet.findRowRoles(false);
        Covariates covariates = new Covariates(
                sheet, series.map(found -> found.companions(sheet)).orElse(List.of()), column -> true);
        if (results.isPresent()) {
            return withResults(results.get(), covariates, notices, startNanos);
        }
        boolean ordered =
                sheet.isOrdered() || series.filter(OrderLayout::saysOrder).isPresent();
        if (sheet.isOrdered()) {
            sheet.use("--best");
        }
        if (!ordered) {
            sheet.use("--unlisted"); // it is what sets a design of sets apart from one of pairs
        }
        Drafts drafts = new Drafts(sheet, covariates, Omissions.UNCLEAR);
        if (ordered) {
            sheet.findings().pins().add(Flag.BEST.set("first"));
        }
        Ballots ballots = new Ballots(sheet);
        sheet.read(line -> {
            List<Entry> entries = ballots.cleaned(
                    ordered(line, names.in(line), slot -> covariates.cells(line, slot)), sheet.count(line));
            drafts.add(sheet.draft(
                    line,
                    ordered
                            ? entries
                            : entries.stream()
                                    .map(entry -> entry.valued(Entry.LAST))
                                    .toList()));
        });
        ballots.report();
        return drafts.build(
                "Each row lists objects " + (ordered ? "from best to worst, " : "") + "in "
                        + sheet.span(names.columns()),
                notices,
                startNanos);
    }

    private Comparisons withResults(Series found, Covariates covariates, List<Message> notices, long startNanos) {
        Standings standings = new Standings(
                sheet,
                PLACE.matcher(found.key()).matches()
                        ? Standings.Kind.PLACE
                        : found.key().endsWith("time") ? Standings.Kind.LOW : Standings.Kind.UNCLEAR,
                found.columns());
        Drafts drafts = new Drafts(sheet, covariates, Omissions.PRESUMED_ABSENT);
        sheet.read(line -> {
            List<Entry> entries = new ArrayList<>();
            List<String> listed = names.in(line);
            for (int slot = 0; slot < listed.size(); slot++) {
                if (!listed.get(slot).isEmpty()) {
                    double value = standings.value(line, found.columns().get(slot));
                    entries.add(new Entry(listed.get(slot), value, line.number(), covariates.cells(line, slot)));
                }
            }
            drafts.add(sheet.draft(line, entries));
        });
        standings.report();
        drafts.directed(standings.sign(), "numbers under " + sheet.span(found.columns()));
        return drafts.build(
                "Each row names objects in " + sheet.span(names.columns()) + "; the " + standings.inWords() + " are in "
                        + sheet.span(found.columns()),
                notices,
                startNanos);
    }
}
