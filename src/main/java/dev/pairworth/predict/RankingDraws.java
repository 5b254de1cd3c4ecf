package dev.pairworth.predict;

import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Standing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A ranking with the draws of its worths, which are the draws' first parameters. */
public record RankingDraws(List<Standing> ranking, Draws draws) {
    /** Takes one draw, with its share of all. */
    interface Visitor {
        void visit(double[] worths, double[] sorted, double share);
    }

    public static RankingDraws of(Fit fit) {
        return new RankingDraws(fit.ranking(), fit.inference().draws());
    }

    /** The worths come in the order of the ranking. Only those are sorted that are as high as one of so many leaders. */
    void forEachDraw(int leaders, Visitor visitor) {
        Map<String, Integer> columns =
                IntStream.range(0, ranking.size()).boxed().collect(Collectors.toMap(draws.names()::get, i -> i));
        int[] order = ranking.stream()
                .mapToInt(standing ->
                        Objects.requireNonNull(columns.get(standing.worth().name())))
                .toArray();
        double[] worths = new double[order.length];
        for (int c = 0; c < draws.chains(); c++) {
            for (int d = 0; d < draws.length(); d++) {
                for (int i = 0; i < worths.length; i++) {
                    worths[i] = draws.get(c, d, order[i]);
                }
                double least = Arrays.stream(worths, 0, leaders).min().orElseThrow();
                double[] sorted = Arrays.stream(worths)
                        .filter(worth -> worth >= least)
                        .sorted()
                        .toArray();
                visitor.visit(worths, sorted, 1.0 / draws.chains() / draws.length());
            }
        }
    }
}
