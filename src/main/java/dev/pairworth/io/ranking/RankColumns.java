package dev.pairworth.io.ranking;

import dev.pairworth.io.layout.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds columns that stand for objects and hold their ranks. */
final class RankColumns {
    /** So many neighbours on either side may hold small numbers that are no ranks, such as an age group. */
    private static final int MOST_NEIGHBOURS = 4;

    private static final int ROWS = 200;
    private static final double ENOUGH = 0.7;
    /** Ranks such as 1, 1, 2 count for less, since any ranks with a 1 or a 2 beside them look so. */
    private static final double DENSE = 0.6;

    private static final Pattern QUESTION =
            Pattern.compile("(?i).*(\\?|: | - |\\[|(?<!\\p{L})(rank|ranking|place)(?!\\p{L})).*");

    /** A column for each judge holds their verdicts, and is no object. */
    private static final Pattern JUDGES = Pattern.compile("(annotator|rater|judge|worker|labell?er|grader)\\d+");

    private RankColumns() {}

    /** The run of free columns whose first rows are most like rankings; none if no run is. */
    static List<Integer> find(RankingSheet sheet) {
        List<Integer> best = List.of();
        double bestShare = ENOUGH;
        long bestUntied = 0;
        for (List<Integer> run : runs(sheet)) {
            double[][] rows = rows(sheet, run);
            for (int from = 0; from <= MOST_NEIGHBOURS; from++) {
                for (int to = run.size(); to >= Math.max(from + 3, run.size() - MOST_NEIGHBOURS); to--) {
                    double share = share(rows, from, to);
                    long untied = untied(rows, from, to);
                    boolean wider = to - from > best.size() || (to - from == best.size() && untied > bestUntied);
                    if (share > bestShare || (share == bestShare && wider)) {
                        bestUntied = untied;
                        best = run.subList(from, to);
                        bestShare = share;
                    }
                }
            }
        }
        return best;
    }

    static boolean areRanks(RankingSheet sheet, List<Integer> columns) {
        return share(rows(sheet, columns), 0, columns.size()) >= ENOUGH;
    }

    /** Whether a column is one of several that hold a whole ranking without ties in each of the first rows. */
    static boolean isAmongWholeRankings(RankingSheet sheet, int column) {
        List<Integer> columns = find(sheet);
        double[][] rows = rows(sheet, columns);
        return columns.contains(column)
                && share(rows, 0, columns.size()) == 1
                && untied(rows, 0, columns.size()) == rows.length;
    }

    /** The names of columns, without the question that they share, as in "Rank these: [Tea]". */
    static List<String> labels(List<String> names) {
        String first = names.get(0);
        int shared = 0;
        for (int end = 1; end < first.length(); end++) {
            String start = first.substring(0, end);
            if (!names.stream().allMatch(name -> name.startsWith(start) && name.length() > start.length())) {
                break;
            }
            boolean parts = "-:?[_.".indexOf(first.charAt(end - 1)) >= 0
                    || (first.charAt(end - 1) == ' ' && start.matches("(?i)rank(ing)?( of)? "));
            shared = parts && QUESTION.matcher(start + first.charAt(end)).matches() ? end : shared;
        }
        int from = shared;
        boolean bracketed =
                from > 0 && first.charAt(from - 1) == '[' && names.stream().allMatch(name -> name.endsWith("]"));
        List<String> labels = names.stream()
                .map(name -> name.substring(from, name.length() - (bracketed ? 1 : 0))
                        .strip())
                .toList();
        return labels.contains("") ? names : labels;
    }

    private static List<List<Integer>> runs(RankingSheet sheet) {
        Header header = sheet.header();
        List<List<Integer>> runs = new ArrayList<>(List.of(new ArrayList<>()));
        List<String> prefixes = header.names().stream()
                .map(name -> name.substring(0, Math.max(name.indexOf('.'), name.indexOf('_')) + 1))
                .toList();
        Map<String, Long> sizes =
                prefixes.stream().collect(Collectors.groupingBy(prefix -> prefix, Collectors.counting()));
        for (int column = 0; column < header.size(); column++) {
            List<String> values = header.values(column);
            long others = values.stream()
                    .filter(text -> !sheet.isBlank(text)
                            && !Standings.isStatus(text)
                            && !(Standings.place(text) <= header.size()))
                    .count();
            boolean remarks = values.isEmpty() && header.key(column).matches(".*(comment|note|remark|reason|other).*");
            if (column > 0
                    && !prefixes.get(column).equals(prefixes.get(column - 1))
                    && Stream.of(column - 1, column)
                            .allMatch(c -> !prefixes.get(c).isEmpty() && sizes.getOrDefault(prefixes.get(c), 0L) > 2)) {
                runs.add(new ArrayList<>()); // another question begins, as from rank.Tea to owns.Tea
            }
            if (sheet.isFree(column)
                    && !header.name(column).isEmpty()
                    && !remarks
                    && !JUDGES.matcher(header.key(column)).matches()
                    && 5 * others <= values.size()) {
                runs.get(runs.size() - 1).add(column);
            } else {
                runs.add(new ArrayList<>());
            }
        }
        return runs;
    }

    private static double[][] rows(RankingSheet sheet, List<Integer> columns) {
        return sheet.header().sample().stream()
                .limit(ROWS)
                .map(line -> columns.stream()
                        .mapToDouble(column -> Standings.place(line.text(column)))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The share of rankings among the rows that have any ranks in a range of columns. */
    private static double share(double[][] rows, int from, int to) {
        double sum = 0;
        int filled = 0;
        boolean ordering = false;
        for (double[] row : rows) {
            double[] ranks = Arrays.stream(row, from, to)
                    .filter(rank -> rank > 0)
                    .sorted()
                    .toArray();
            if (ranks.length > 0) {
                filled++;
                sum += fit(ranks);
                ordering |= ranks[ranks.length - 1] > ranks[0];
            }
        }
        return ordering ? sum / filled : 0;
    }

    private static long untied(double[][] rows, int from, int to) {
        return Arrays.stream(rows)
                .filter(row -> Arrays.stream(row, from, to).distinct().count() == to - from)
                .count();
    }

    /** Tied objects may have the first of their places, the last, or the mean. */
    private static double fit(double[] ranks) {
        boolean placed = true;
        boolean dense = true;
        for (int from = 0, to = 1, level = 1; from < ranks.length; from = to++, level++) {
            while (to < ranks.length && ranks[to] == ranks[from]) {
                to++;
            }
            placed &=
                    ranks[from] == from + 1 || (from > 0 && ranks[from] == to) || ranks[from] == (from + 1 + to) / 2.0;
            dense &= ranks[from] == level;
        }
        return placed ? 1 : dense ? DENSE : 0;
    }
}
