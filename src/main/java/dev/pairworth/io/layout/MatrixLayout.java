package dev.pairworth.io.layout;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.Message;
import dev.pairworth.data.ReadOptions;
import dev.pairworth.data.Reading;
import dev.pairworth.io.sheet.Line;
import dev.pairworth.io.sheet.Sheet;
import dev.pairworth.text.Numbers;
import dev.pairworth.text.Texts;
import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A square matrix: each cell counts the wins of its row's object over its column's, or its losses if the rows are
 * headed as losers.
 *
 * @param labels the column that names the rows, or -1 if they follow the order of the header
 */
public record MatrixLayout(Header header, ReadOptions options, int labels) implements Layout {
    private static final Pattern WINNERS = Pattern.compile("winners?(name|id)?");
    private static final Pattern LOSERS = Pattern.compile(Vocabulary.LOSER.pattern()
            + "|losers|lost|beaten|defeated|recipient|lteam(id)?|.*(no[nt]|un|less|dis)(chosen|selected|preferred)");

    /** An arrow in the corner, unless it points down, says that its word is for the columns. */
    private static final Pattern TO_COLUMNS = Pattern.compile("[\\p{Sm}\\p{So}\\p{Pf}&&[^↓⇓⬇▼|]]");

    private static final Pattern SIDE =
            Pattern.compile("(model|team|player|item)[ab12]|(home|away)(team)?|first|second|left|right");
    private static final Pattern TOTAL = Pattern.compile("(?i)totals?|sum|grand total");
    private static final String ALL = "All";
    private static final String OF_ZEROS = " One that never won or never lost needs them too, filled with zeros.";

    public static Optional<Layout> find(Header header, ReadOptions options) {
        if (isCrosstab(header)) {
            return Optional.of(new MatrixLayout(header, options, 0));
        }
        List<Line> rows = header.sample();
        Set<String> names = header.names().stream()
                .filter(name -> !name.isEmpty())
                .map(Texts::fold)
                .collect(Collectors.toSet());
        int labels = IntStream.range(0, header.size())
                .filter(c -> !holdsVerdicts(header, c, names))
                .filter(c -> rows.stream()
                                .limit(3)
                                .filter(row -> names.contains(Texts.fold(row.text(c))))
                                .count()
                        >= 2)
                .findFirst()
                .orElse(-1);
        long labelled = rows.stream()
                .map(row -> Texts.fold(row.text(labels)))
                .distinct()
                .filter(names::contains)
                .count();
        boolean square = labelled >= 2 && labelled >= rows.size() - 1 - rows.size() / 4;
        if (square
                && !ranksPeers(header, labels)
                && 2
                                * IntStream.range(0, header.size())
                                        .filter(c -> c != labels && holdsCounts(header, c))
                                        .count()
                        >= names.size()) {
            return Optional.of(new MatrixLayout(header, options, labels));
        }
        boolean bare = names.size() == header.size()
                && header.size() > 2
                && rows.size() == header.size()
                && TwinColumns.in(header).isEmpty()
                && IntStream.range(0, header.size()).allMatch(c -> holdsCounts(header, c))
                && IntStream.range(0, rows.size())
                        .noneMatch(i -> Coding.number(rows.get(i).text(i)) > 0);
        return bare ? Optional.of(new MatrixLayout(header, options, -1)) : Optional.empty();
    }

    /** Winners or losers beside counts with an empty diagonal. Its labels are checked as it is read. */
    private static boolean isCrosstab(Header header) {
        IntPredicate ofResults = c -> WINNERS.matcher(header.key(c)).matches()
                || Vocabulary.LOSER.matcher(header.key(c)).matches();
        if (!ofResults.test(0)) {
            return false;
        }
        List<Line> rows = header.sample();
        List<String> labels = header.values(0);
        boolean byPlace = rows.size() > 2
                && rows.size() == header.size() - 1
                && IntStream.range(0, rows.size())
                        .noneMatch(i -> Coding.number(rows.get(i).text(i + 1)) > 0);
        boolean byLabel = header.size() > 2
                && Set.copyOf(labels).size() == rows.size()
                && !Collections.disjoint(labels, header.names())
                && rows.stream().noneMatch(row -> Coding.number(own(header, row, 0)) > 0);
        return (byPlace || byLabel)
                && IntStream.range(1, header.size()).allMatch(c -> !ofResults.test(c) && holdsCounts(header, c));
    }

    /** A column of verdicts may repeat the headers of two sides. A crosstab's has more, or an empty diagonal. */
    private static boolean holdsVerdicts(Header header, int column, Set<String> names) {
        if (!Vocabulary.VERDICT.contains(header.key(column))) {
            return false;
        }
        long labels = header.values(column).stream()
                .map(Texts::fold)
                .distinct()
                .filter(names::contains)
                .count();
        boolean square = column == 0
                && header.sample().size() == labels
                && header.sample().stream().allMatch(row -> Coding.number(own(header, row, column)) == 0);
        return labels <= 2 && !square;
    }

    /** A row's cell under its own label; empty if there is none. */
    private static String own(Header header, Line row, int labels) {
        int column = header.names().indexOf(row.text(labels));
        return column < 0 ? "" : row.text(column);
    }

    /** Judges may bear the objects' names. They then give themselves a place, where wins have an empty diagonal. */
    private static boolean ranksPeers(Header header, int labels) {
        return Vocabulary.JUDGE.contains(header.key(labels))
                && header.sample().stream()
                        .allMatch(row -> !header.names().contains(row.text(labels))
                                || Coding.number(own(header, row, labels)) > 0);
    }

    /** Nothing but counts, in a square with an empty diagonal. The objects are then called by their numbers. */
    public static Optional<Layout> unnamed(Sheet sheet, ReadOptions options) {
        List<Line> rows = sheet.sample();
        boolean square = rows.size() > 2
                && IntStream.range(0, rows.size())
                        .allMatch(i -> rows.get(i).cells().size() >= rows.size() - 1
                                && rows.get(i).width() <= rows.size()
                                && IntStream.range(0, rows.size())
                                        .allMatch(c -> c == i
                                                ? !(Coding.number(rows.get(i).text(c)) > 0)
                                                : Coding.number(rows.get(i).text(c)) >= 0));
        return square ? Optional.of(new MatrixLayout(Header.numbered(sheet, ""), options, -1)) : Optional.empty();
    }

    /** Most cells must be numbers; the others get their own errors later. */
    private static boolean holdsCounts(Header header, int column) {
        List<String> cells = header.values(column).stream()
                .filter(text -> !Numbers.isMissing(text))
                .toList();
        return 2
                        * cells.stream()
                                .filter(text -> Character.isDigit(text.charAt(0)))
                                .count()
                >= cells.size();
    }

    @Override
    public Comparisons read(List<Message> notices, long startNanos) {
        UnaryOperator<String> comparable = options.keepsCase() ? UnaryOperator.identity() : Texts::identity;
        boolean allSums = endsInSums();
        Predicate<String> isTotal = name -> TOTAL.matcher(name).matches() || (allSums && name.equals(ALL));
        Map<String, Integer> unread = objectColumns(comparable, isTotal);
        int[] columns = unread.values().stream().mapToInt(c -> c).toArray();
        Counts counts = Counts.of(header, options, columns);
        Ledger ledger = new Ledger(header.sheet(), 0);
        String outcome = holdsLosses() ? "second" : "first";
        Map<String, Double> totals = new LinkedHashMap<>();
        header.read(line -> {
            String name = labels < 0 ? unread.keySet().stream().findFirst().orElse("") : line.text(labels);
            if (isTotal.test(name)) {
                totals.put(
                        name,
                        Arrays.stream(columns)
                                .mapToDouble(c -> Numbers.parse(line.text(c)))
                                .sum());
                return;
            }
            Integer own = unread.remove(comparable.apply(name));
            if (own == null) {
                throw header.sheet()
                        .error(
                                line.number(),
                                "this looks like a matrix of wins, but the row " + Words.quote(name)
                                        + " has no column of its own."
                                        + " Give each object one row and one column, spelled alike." + OF_ZEROS);
            }
            ledger.begin(line, "");
            for (int c : columns) {
                // People cross out the diagonal with any mark.
                double wins = c == own && !line.text(c).matches("\\d[\\d.,' ]*") ? 0 : counts.at(line, c);
                ledger.add(line, header.name(own), header.name(c), outcome, Double.isNaN(wins) ? 0 : wins);
            }
        });
        if (!unread.isEmpty()) {
            throw header.error("this looks like a matrix of wins, but there is no row for "
                    + Words.and(unread.values().stream().map(header::quoted).toList())
                    + ". Give each object one row and one column." + OF_ZEROS);
        }
        Findings findings = new Findings();
        notices.forEach(findings::notice);
        new IdleFlags(options, findings).ofMatrix();
        noteFalseTotals(totals, ledger, findings);
        warnIfSymmetric(ledger, findings);
        noteSides(findings);
        Assembly assembly = new Assembly(
                ledger, new Verdicts(ledger, Verdicts.Context.PLAIN, options.withLevels(List.of())), options, findings);
        return assembly.collect(List.of(), row -> Map.of())
                .build(assembly.reading(
                        header,
                        "It is a matrix: each cell counts the "
                                + (holdsLosses() ? "losses of its row to" : "wins of its row over") + " its column.",
                        Reading.Shape.PLAIN,
                        true,
                        List.of(),
                        startNanos));
    }

    private boolean holdsLosses() {
        return labels >= 0
                && LOSERS.matcher(header.key(labels)).matches()
                && !TO_COLUMNS.matcher(header.name(labels)).find();
    }

    private void noteSides(Findings findings) {
        if (labels >= 0 && SIDE.matcher(header.key(labels)).matches()) {
            findings.notice("Each cell was read as the wins of its " + header.quoted(labels)
                    + ". If the table counts meetings or goals, give the comparisons themselves.");
        }
    }

    private void warnIfSymmetric(Ledger ledger, Findings findings) {
        if (isSymmetric(ledger)) {
            findings.warnings()
                    .add(header.sheet().source() + ": every object beat each other exactly as often as it lost to it."
                            + " A symmetric matrix holds distances or counts of meetings,"
                            + " and no wins. Check that it is the right file.");
        }
    }

    private static boolean isSymmetric(Ledger ledger) {
        Map<List<String>, Double> wins = new HashMap<>();
        IntStream.range(0, ledger.size())
                .forEach(row -> wins.put(List.of(ledger.first(row), ledger.second(row)), ledger.count(row)));
        return wins.size() > 4
                && wins.entrySet().stream()
                        .allMatch(cell -> cell.getValue()
                                .equals(wins.get(List.of(
                                        cell.getKey().get(1), cell.getKey().get(0)))));
    }

    private Map<String, Integer> objectColumns(UnaryOperator<String> comparable, Predicate<String> isTotal) {
        Map<String, Integer> columns = new LinkedHashMap<>();
        Set<String> labelled = header.values(labels).stream().map(comparable).collect(Collectors.toSet());
        for (int c = 0; c < header.size(); c++) {
            boolean remarks = !labelled.contains(comparable.apply(header.name(c))) && !holdsCounts(header, c);
            boolean object = c != labels && !header.name(c).isEmpty() && !isTotal.test(header.name(c)) && !remarks;
            if (object && columns.put(comparable.apply(header.name(c)), c) != null) {
                throw header.error("there are two columns called " + header.quoted(c) + ". Rename or remove one.");
            }
        }
        return columns;
    }

    private static void noteFalseTotals(Map<String, Double> totals, Ledger ledger, Findings findings) {
        double wins =
                IntStream.range(0, ledger.size()).mapToDouble(ledger::count).sum();
        totals.forEach((name, sum) -> {
            if (Math.abs(sum - wins) > 0.01 * wins) {
                findings.notice(Words.quote(name) + " was left out as a row of totals, but it does not hold the sums."
                        + " If it is an object, rename it.");
            }
        });
    }

    /** Whether the last column is the margin that pandas adds, and no object of that name. */
    private boolean endsInSums() {
        int last = header.size() - 1;
        return header.name(last).equals(ALL)
                && header.sample().stream()
                        .allMatch(row -> Math.abs(IntStream.range(labels + 1, last)
                                                .mapToDouble(c -> Coding.number(row.text(c)))
                                                .filter(Double::isFinite)
                                                .sum()
                                        - Coding.number(row.text(last)))
                                < 1e-6);
    }
}
