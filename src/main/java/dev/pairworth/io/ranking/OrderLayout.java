package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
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

/** A row for each ranking, which names its objects: from best to worst, or each with its place or score in another column. */
record OrderLayout(RankingSheet sheet, NameColumns names, Optional<Series> series, Optional<Series> results)
        implements Layout {
    private static final Pattern ORDER = Pattern.compile(
            ".*(choice|rank|ranked|ranking|pref|preference|place|pick|favou?rite|priority|top|finisher)");
    private static final Pattern PLACE = Pattern.compile(".*(rank|ranking|place|placing|finish|position)");
    private static final Pattern SCORE = Pattern.compile(".*(scores?|points|pts|time|result)");

    /** Under headers that count. */
    static Optional<Layout> named(RankingSheet sheet) {
        List<Series> all = Series.in(sheet);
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

    /** Under any headers: the longest run of columns that share their names. Only the user can say that they are in order. */
    static Optional<Layout> unnamed(RankingSheet sheet) {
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
        boolean words = longest.stream().noneMatch(sheet.header()::holdsNumbers);
        boolean shared =
                longest.size() > 2 && new NameColumns(sheet, List.of(longest.get(0), longest.get(2))).overlap();
        if (!names.holdNames()
                || !(sheet.isOrdered() || (words && shared && sheet.options().hasHeader()))) {
            return Optional.empty();
        }
        names.requireHeader();
        OrderLayout layout = new OrderLayout(sheet, names, Optional.empty(), Optional.empty());
        if (!sheet.isOrdered()) {
            Line first = sheet.header().sample().get(0);
            throw sheet.error(
                            first.number(),
                            sheet.span(longest)
                                    + " name several objects, but it is not clear how they did. With --best first, this row means that "
                                    + new Draft(0, "", 1, ordered(first, names.in(first), slot -> List.of())).spelled(1)
                                    + ". If a column holds the choice among them, head them option1, option2 and so on, and name it with --outcome.")
                    .advising(Flag.BEST.set("first"), Role.OUTCOME.set(""));
        }
        return Optional.of(layout);
    }

    static List<Entry> ordered(Line line, List<String> names, IntFunction<List<String>> cells) {
        return IntStream.range(0, names.size())
                .filter(slot -> !names.get(slot).isEmpty())
                .mapToObj(slot -> new Entry(names.get(slot), slot, line.number(), cells.apply(slot)))
                .toList();
    }

    @Override
    public Comparisons read(List<String> notices, long startNanos) {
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
        drafts.ifNamedTwice(
                "Name each object once. A word that stands for no object can be left out with a --skip of its own, and with --unlisted below only the first mention counts.");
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

    private Comparisons withResults(Series found, Covariates covariates, List<String> notices, long startNanos) {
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
