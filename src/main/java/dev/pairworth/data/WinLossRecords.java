package dev.pairworth.data;

import dev.pairworth.text.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Each object's wins, ties and losses, in the order of the objects. A team's count for each of its members. A ranking
 * counts once for each alternative, divided by the shares of the others that came behind it, level with it and ahead of
 * it.
 */
@Internal
public record WinLossRecords(
        double[] wins, double[] ties, double[] losses, List<String> unbeaten, List<String> winless) {
    private static final int WINS = 0;
    private static final int TIES = 1;
    private static final int LOSSES = 2;

    /**
     * Counts the results. An object is unbeaten only if it won every comparison by the strongest grade, or in rankings
     * never came behind another; and likewise winless.
     */
    public static WinLossRecords of(Comparisons data) {
        int n = data.objects().size();
        double[][] counts = new double[3][n];
        double[][] outright = new double[3][n];
        if (data.hasRankings()) {
            Arrays.stream(data.starts()).forEach(start -> addRanking(data, start, counts));
            // A shared place bounds no worth.
            Arrays.setAll(outright[WINS], i -> counts[WINS][i] > 0 ? counts[WINS][i] + counts[TIES][i] : 0);
            Arrays.setAll(outright[LOSSES], i -> counts[LOSSES][i] > 0 ? counts[LOSSES][i] + counts[TIES][i] : 0);
        } else {
            for (int r = 0; r < data.size(); r++) {
                addSide(data, data.first(r), data.outcome(r), data.count(r), counts, outright);
                addSide(data, data.second(r), -data.outcome(r), data.count(r), counts, outright);
            }
        }
        Function<double[], List<String>> always = some -> IntStream.range(0, n)
                .filter(i -> some[i] > 0 && some[i] == counts[WINS][i] + counts[TIES][i] + counts[LOSSES][i])
                .mapToObj(data.objects()::get)
                .toList();
        return new WinLossRecords(
                counts[WINS],
                counts[TIES],
                counts[LOSSES],
                always.apply(outright[WINS]),
                always.apply(outright[LOSSES]));
    }

    /**
     * Says of the unbeaten and the winless, if there are any, that "Ash won every comparison, and Dun lost every one".
     */
    public static Optional<String> extremes(Comparisons data) {
        if (data.hasRankings()) {
            return unbounded(data);
        }
        WinLossRecords all = of(data);
        return all.clauses(
                " won every comparison", ", and ", " lost every " + (all.unbeaten.isEmpty() ? "comparison" : "one"));
    }

    /** Says of the unbeaten and the winless, if there are any, that "Ash never lost; Dun never won". */
    public static Optional<String> unbounded(Comparisons data) {
        return data.hasRankings()
                ? of(data).clauses(" never came behind another", "; ", " never came ahead of another")
                : of(data).clauses(" never lost", "; ", " never won");
    }

    private Optional<String> clauses(String ofUnbeaten, String between, String ofWinless) {
        String won = unbeaten.isEmpty() ? "" : Words.and(unbeaten) + ofUnbeaten;
        String lost = winless.isEmpty() ? "" : Words.and(winless) + ofWinless;
        return Stream.of(won, lost).filter(clause -> !clause.isEmpty()).reduce((a, b) -> a + between + b);
    }

    /** Adds a result to each member of a side. One by the strongest grade also counts as outright. */
    private static void addSide(
            Comparisons data, int side, int outcome, double count, double[][] counts, double[][] outright) {
        int result = outcome > 0 ? WINS : outcome == 0 ? TIES : LOSSES;
        for (int k = 0; k < data.sideSize(side); k++) {
            counts[result][data.member(side, k)] += count;
            if (Math.abs(outcome) == data.grades().strongest()) {
                outright[result][data.member(side, k)] += count;
            }
        }
    }

    /** Adds a ranking place by place; the alternatives in [from, to) share one. */
    private static void addRanking(Comparisons data, int start, double[][] counts) {
        int others = data.span(start);
        double share = data.observed(start) / others;
        for (int from = 0, to = 1; from <= others; from = to++) {
            while (to <= others && data.outcome(start + to - 1) == 0) {
                to++;
            }
            for (int a = from; a < to; a++) {
                int side = a == 0 ? data.first(start) : data.second(start + a - 1);
                for (int k = 0; k < data.sideSize(side); k++) {
                    counts[WINS][data.member(side, k)] += share * (others + 1 - to);
                    counts[TIES][data.member(side, k)] += share * (to - from - 1);
                    counts[LOSSES][data.member(side, k)] += share * from;
                }
            }
        }
    }
}
