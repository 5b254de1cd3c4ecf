package dev.pairworth.io.ranking;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Flag;
import dev.pairworth.data.Message;
import dev.pairworth.data.Role;
import dev.pairworth.io.layout.Header;
import dev.pairworth.io.layout.Layout;
import dev.pairworth.io.layout.RowLayout;
import dev.pairworth.io.layout.Vocabulary;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A row for each ranking and a column for each object, with its rank or score.
 *
 * @param ranks whether the first rows hold ranks, and not just numbers
 */
public record RanksLayout(RankingSheet sheet, List<Integer> columns, boolean ranks) implements Layout {
    /** What pandas calls the margins of a table. */
    private static final String MARGIN = "All";

    public static Optional<Layout> find(RankingSheet sheet) {
        Header header = sheet.header();
        List<Integer> given = sheet.given(Role.ALTERNATIVE);
        sheet.claim(given);
        sheet.findRowRoles(false);
        if (!given.isEmpty()) {
            return Optional.of(new RanksLayout(sheet, given, RankColumns.areRanks(sheet, given)));
        }
        List<Integer> columns = RankColumns.find(sheet);
        if (columns.isEmpty()) {
            return scores(sheet);
        }
        if (RankingSheet.flagsIn(sheet.options()).isEmpty() && RowLayout.hasSides(header)) {
            return Optional.empty(); // the numbers are verdicts on pairs, one of which may be mistyped
        }
        requireHeader(sheet, columns);
        if (sheet.isOrdered()) {
            return Optional.of(
                    new OrderLayout(sheet, new NameColumns(sheet, columns), Optional.empty(), Optional.empty()));
        }
        RanksLayout layout = new RanksLayout(sheet, columns, true);
        boolean numbered = columns.stream().allMatch(c -> header.name(c).matches(".*\\d\\W*"))
                && Series.in(sheet).stream()
                        .anyMatch(series -> Set.copyOf(series.columns()).containsAll(columns));
        if (numbered && sheet.options().best().isEmpty()) {
            layout.requireNoOrderings();
        }
        return Optional.of(layout);
    }

    /** Any numbers count only if there is nothing else, beside a judge; or if the user says which way they run. */
    private static Optional<Layout> scores(RankingSheet sheet) {
        Header header = sheet.header();
        List<Integer> filled = sheet.freeColumns()
                .filter(c -> !header.name(c).isEmpty() && !header.values(c).isEmpty())
                .filter(c ->
                        !RankingWords.EVENT.contains(header.key(c)) && !RankingWords.OCCASION.contains(header.key(c)))
                .boxed()
                .toList();
        List<Integer> numbers = filled.stream()
                .filter(c -> header.holdsOnly(
                        c,
                        text -> text.matches("[-+−]?[\\d.,:]+") || Standings.isStatus(text) || sheet.isSkipped(text)))
                .toList();
        Set<String> seen = new HashSet<>();
        boolean sides = filled.stream()
                .filter(c -> Collections.binarySearch(numbers, c) < 0)
                .flatMap(c -> Set.copyOf(header.values(c)).stream())
                .anyMatch(text -> !seen.add(text));
        boolean told = sheet.options().best().isPresent();
        boolean alone = numbers.size() == filled.size()
                && sheet.roles().has(Role.JUDGE)
                && Set.copyOf(header.values(sheet.roles().get(Role.JUDGE))).size()
                        == header.sample().size();
        return numbers.size() > 2 && !sides && !sheet.isOrdered() && (told || alone)
                ? Optional.of(new RanksLayout(sheet, numbers, false))
                : Optional.empty();
    }

    /** A first row of numbers may be a ranking itself, and surely is unless they rise. */
    private static void requireHeader(RankingSheet sheet, List<Integer> columns) {
        Header header = sheet.header();
        double[] names =
                columns.stream().mapToDouble(c -> Numbers.parse(header.name(c))).toArray();
        boolean headsJudges =
                IntStream.range(0, header.size()).mapToObj(header::key).anyMatch(Vocabulary.JUDGE::contains);
        if (!headsJudges && Arrays.stream(names).allMatch(name -> name <= names.length)) {
            if (!IntStream.range(0, names.length).allMatch(k -> names[k] == k + 1)) {
                throw header.error("this row looks like a ranking and not like a header.")
                        .trying(Flag.NO_HEADER.any());
            }
            sheet.findings()
                    .notice(
                            "Line " + header.line() + " was taken for the header. If it is a ranking, add ",
                            Flag.NO_HEADER.any(),
                            ".");
        }
    }

    /** Under numbered headers, 2,3,1 may give object 1 the second place, or the first place to object 2. */
    private void requireNoOrderings() {
        NameColumns cells = new NameColumns(sheet, columns);
        if (sheet.header().sample().stream().allMatch(line -> isOrdering(cells.in(line)))) {
            throw sheet.header()
                    .error("the numbers under " + sheet.span(columns) + " may be ranks, or objects in their order.")
                    .tryingEach(Stream.of("low", "first").map(Flag.BEST::set));
        }
    }

    private static boolean isOrdering(List<String> cells) {
        List<String> named = cells.stream()
                .filter(text -> !text.isEmpty() && !text.equals("0"))
                .toList();
        return cells.subList(0, named.size()).equals(named) && Set.copyOf(named).size() == named.size();
    }

    private List<String> objects() {
        return RankColumns.labels(columns.stream().map(sheet.header()::name).toList());
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        columns.forEach(sheet.header()::requireUnique);
        sheet.claim(columns);
        sheet.pin(Role.ALTERNATIVE, columns);
        warnIfTurned();
        Covariates covariates = new Covariates(sheet);
        Standings standings = new Standings(sheet, ranks ? Standings.Kind.PLACE : Standings.Kind.UNCLEAR, columns);
        Drafts drafts = new Drafts(sheet, covariates, Omissions.UNCLEAR);
        List<String> objects = objects();
        drafts.declare(objects);
        // A rank of 0 commonly stands for none.
        boolean zeroIsBlank = ranks
                && (sheet.options().best().isEmpty()
                        || sheet.options().unlisted().isPresent());
        sheet.read(line -> {
            if (line.text(0).equals(MARGIN)
                    && sheet.header().name(sheet.header().size() - 1).equals(MARGIN)) {
                sheet.findings()
                        .warn(Message.of("The row and the column 'All' look like a table's margins."
                                + " If they are, remove them, since they count as data."));
            }
            List<String> cells = covariates.cells(line, 0);
            List<Entry> entries = new ArrayList<>();
            for (int k = 0; k < columns.size(); k++) {
                String text = line.text(columns.get(k));
                boolean noAnswer = sheet.isSkipped(text) && !Standings.isStatus(text);
                if (!Standings.isEmpty(text) && !noAnswer && !(zeroIsBlank && Standings.place(text) == 0)) {
                    entries.add(
                            new Entry(objects.get(k), value(standings, line, columns.get(k)), line.number(), cells));
                }
            }
            drafts.add(sheet.draft(line, entries));
        });
        standings.report();
        drafts.directed(standings.sign(), "numbers under " + sheet.span(columns));
        return drafts.build(
                "It has a column for each object; the " + standings.inWords() + " are in " + sheet.span(columns),
                notices,
                startNanos);
    }

    /** Rows that are headed as objects may have a column for each judge, and likely do if the columns are more. */
    private void warnIfTurned() {
        Header header = sheet.header();
        int named = header.find(Vocabulary.OBJECT, sheet::isFree);
        if (sheet.options().best().isEmpty()
                || named < 0
                || sheet.options().layout().isPresent()) {
            return;
        }
        Message doubt = Message.of(
                "Each column was read as an object. If " + header.quoted(named) + " names the objects, add ",
                Flag.LAYOUT.set("scores"),
                ", ",
                Role.ALTERNATIVE.set(header.spelled(named)),
                " and ",
                Role.EVENT.set(longestRunOfNumbers(named)),
                ", which must name all the columns of results and no other.");
        if (header.sample().size() <= columns.size()) {
            sheet.findings().warn(doubt);
        } else {
            sheet.findings().notice(doubt);
        }
    }

    /** The longest stretch of headed columns of numbers, as a flag's range. */
    private String longestRunOfNumbers(int except) {
        Header header = sheet.header();
        int from = 0;
        int length = 0;
        for (int c = 0, run = 0; c < header.size(); c++) {
            boolean numbers = columns.contains(c) || (sheet.isFree(c) && header.holdsNumbers(c));
            run = numbers && c != except && !header.name(c).isEmpty() ? run + 1 : 0;
            if (run > length) {
                length = run;
                from = c + 1 - run;
            }
        }
        return length < 2 ? "" : header.spelled(from) + ".." + header.spelled(from + length - 1);
    }

    private double value(Standings standings, Line line, int column) {
        double value = standings.value(line, column);
        if (ranks
                && sheet.options().best().isEmpty()
                && (value < 0 || (value > columns.size() && value != Entry.LAST))) {
            String text = line.text(column);
            throw sheet.error(
                            line.number(),
                            Words.quote(text) + " under " + sheet.header().quoted(column) + " is no rank among "
                                    + Words.count(columns.size(), "object") + ". Correct it.")
                    .trying(Flag.SKIP.set(text))
                    .trying(Flag.BEST.set("low"));
        }
        return value;
    }

    @Override
    public boolean isEvident() {
        return ranks && columns.size() > 3;
    }
}
