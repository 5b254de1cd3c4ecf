package dev.pairworth.predict;

import dev.pairworth.result.Draws;
import dev.pairworth.result.Fit;
import dev.pairworth.result.Parameter;
import dev.pairworth.result.Standing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A ranking with the draws of its worths, among any others. */
public record RankingDraws(List<Standing> ranking, Draws draws) {
    /** Takes one draw, with its share of all. */
    interface Visitor {
        void visit(double[] worths, double[] sorted, double share);
    }

    public static RankingDraws of(Fit fit) {
        return new RankingDraws(fit.board().ranking(), fit.inference().draws());
    }

    /** Where some parameters stand in the draws. */
    public int[] columns(List<Parameter> parameters) {
        Map<String, Integer> places = IntStream.range(0, draws.names().size())
                .boxed()
                .collect(Collectors.toMap(draws.names()::get, i -> i, Math::min));
        return parameters.stream()
                .mapToInt(parameter -> Objects.requireNonNull(places.get(parameter.name())))
                .toArray();
    }

    /**
     * The worths come in the order of the ranking. Only those are sorted that are as high as one of so many leaders.
     */
    void forEachDraw(int leaders, Visitor visitor) {
        int[] order = columns(ranking.stream().map(Standing::worth).toList());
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
