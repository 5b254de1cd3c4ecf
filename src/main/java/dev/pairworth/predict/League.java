package dev.pairworth.predict;

import dev.pairworth.data.InputException;
import dev.pairworth.data.Matchup;
import dev.pairworth.data.Names;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Model;
import dev.pairworth.result.Estimate;
import dev.pairworth.result.Remarks;
import dev.pairworth.result.Season;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Plays the rest of a season many times, each under one draw of the worths and of their paths through its dates. */
public final class League {
    private static final int SEASONS = 10_000;
    private static final int MOST_SIDES = 1000;

    /** Points are compared to so many parts of one, so that the order of a sum breaks no tie. */
    private static final double PRECISION = 1e6;

    private record Pair(int first, int second) {}

    private final Schedule schedule;

    /** For a win, a tie and a loss. */
    private final double[] points;

    private final Map<String, Integer> sides = new LinkedHashMap<>();
    private final double[] soFar = new double[MOST_SIDES];
    private final List<Pair> remaining = new ArrayList<>();
    private final SortedSet<String> years = new TreeSet<>();
    private double played;

    /** The points are those for a win, a tie and a loss. */
    public League(Forecaster forecaster, List<Double> points) {
        if (points.size() != 3
                || !points.stream().allMatch(Double::isFinite)
                || points.get(0) < points.get(1)
                || points.get(1) < points.get(2)
                || points.get(0) <= points.get(2)) {
            throw new InputException(
                    "--points takes three falling numbers: for a win, a tie and a loss, as in 3,1,0 or 1,0.5,0.");
        }
        this.points = points.stream().mapToDouble(each -> each).toArray();
        schedule = new Schedule(forecaster, "A season");
    }

    /** Adds a game that is still to be played. */
    public void add(Matchup fixture) {
        remaining.add(pair(fixture));
        schedule.add(fixture);
    }

    /** Adds so many games with one outcome, which is above zero if the first side won. */
    public void add(Matchup game, int outcome, double count) {
        Pair pair = pair(game);
        int result = Schedule.TIE - Integer.signum(outcome);
        soFar[pair.first()] += count * points[result];
        soFar[pair.second()] += count * points[Schedule.LOSS - result];
        played += count;
    }

    private Pair pair(Matchup game) {
        Names.in(game.covariates(), Model.DATE)
                .filter(date -> date.matches("\\d{4}-.*"))
                .ifPresent(date -> years.add(date.substring(0, 4)));
        return new Pair(number(game.first()), number(game.second()));
    }

    private int number(String typed) {
        int number = sides.computeIfAbsent(schedule.side(typed), name -> sides.size());
        if (number >= MOST_SIDES) {
            throw new InputException(
                    "A season takes at most " + Words.count(MOST_SIDES, "side") + ". Give one league's games.");
        }
        return number;
    }

    public Season play() {
        int n = sides.size();
        double[][] totals = new double[n][SEASONS];
        double[] gains = new double[n];
        double[][] places = new double[n][n];
        for (Tables part : schedule.draw(SEASONS, () -> new Tables(totals))) {
            Vectors.addScaled(gains, 1, part.gains);
            IntStream.range(0, n).forEach(i -> Vectors.addScaled(places[i], 1, part.places[i]));
        }
        List<String> names = List.copyOf(sides.keySet());
        return new Season(
                IntStream.range(0, n)
                        .mapToObj(i -> new Season.Entry(
                                names.get(i),
                                soFar[i],
                                attainable(soFar[i] + gains[i] / SEASONS, totals[i]),
                                Arrays.stream(places[i])
                                        .mapToObj(count -> count / SEASONS)
                                        .toList()))
                        .sorted(Comparator.comparingDouble(
                                entry -> -entry.points().value()))
                        .toList(),
                (int) Math.round(played),
                remaining.size(),
                schedule.remarks().plus(onSpan()));
    }

    /** The interval ends at totals that some season had. */
    private static Estimate attainable(double mean, double[] totals) {
        double[] sorted = Arrays.stream(totals).sorted().toArray();
        return new Estimate(mean, sorted[SEASONS / 40], sorted[SEASONS - 1 - SEASONS / 40]);
    }

    private Remarks onSpan() {
        return years.size() < 3
                ? Remarks.NONE
                : Remarks.warning("These games run from " + years.first() + " to " + years.last()
                        + ", and all count towards one table. For one season's, give only its games.");
    }

    /** Counts the final tables of some seasons. */
    private final class Tables implements Schedule.Tally {
        /** Each side's points in each season. All tallies write to it, each in its own seasons. */
        private final double[][] totals;

        /** The sum of each side's expected points to come, which is spared the noise of the results. */
        private final double[] gains = new double[sides.size()];

        private final double[][] places = new double[sides.size()][sides.size()];

        Tables(double[][] totals) {
            this.totals = totals;
        }

        @Override
        public void add(int season, double[][] chances, Variates random) {
            double[] table = Arrays.copyOf(soFar, gains.length);
            for (int g = 0; g < chances.length; g++) {
                Pair pair = remaining.get(g);
                double uniform = random.uniform();
                int result = uniform < chances[g][Schedule.WIN]
                        ? Schedule.WIN
                        : uniform < 1 - chances[g][Schedule.LOSS] ? Schedule.TIE : Schedule.LOSS;
                table[pair.first()] += points[result];
                table[pair.second()] += points[Schedule.LOSS - result];
                for (int k = 0; k < points.length; k++) {
                    gains[pair.first()] += chances[g][k] * points[k];
                    gains[pair.second()] += chances[g][k] * points[Schedule.LOSS - k];
                }
            }
            // The sort is stable, so the shuffle decides among sides that are level.
            Integer[] order = IntStream.range(0, table.length).boxed().toArray(Integer[]::new);
            random.shuffle(order);
            Arrays.sort(order, Comparator.comparingLong(i -> -Math.round(PRECISION * table[i])));
            for (int place = 0; place < order.length; place++) {
                places[order[place]][place]++;
                totals[order[place]][season] = table[order[place]];
            }
        }
    }
}
