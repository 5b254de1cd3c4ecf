package dev.pairworth.testing;

import dev.pairworth.data.Comparison;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Simulated seasons of 30 weekly rounds, written out so that they owe nothing to the product's own simulator. A margin
 * is ten times the lead plus a standard normal error, rounded.
 *
 * @param walk the sd of a year's steps
 * @param jump the sd of each season's own part, of which half carries over
 */
public record League(int clubs, int seasons, double walk, double jump) {
    public static final double HOME = 0.3;

    /** The games, and the clubs' worths on the last day. */
    public record Played(List<Comparison> games, double[] worths) {}

    public static String name(int club) {
        return "club" + (100 + club);
    }

    public Played play(long seed) {
        Random random = new Random(seed);
        double[] level =
                random.doubles(clubs).map(any -> 0.5 * random.nextGaussian()).toArray();
        double[] own =
                random.doubles(clubs).map(any -> jump * random.nextGaussian()).toArray();
        List<Integer> order = new ArrayList<>(IntStream.range(0, clubs).boxed().toList());
        List<Comparison> games = new ArrayList<>();
        LocalDate before = LocalDate.of(2001, 9, 1);
        for (int round = 0; round < 30 * seasons; round++) {
            LocalDate day = LocalDate.of(2001 + round / 30, 9, 1).plusWeeks(round % 30);
            for (int club = 0; club < clubs; club++) {
                level[club] +=
                        walk * Math.sqrt((day.toEpochDay() - before.toEpochDay()) / 365.25) * random.nextGaussian();
                if (round > 0 && round % 30 == 0) {
                    own[club] = own[club] / 2 + jump * Math.sqrt(0.75) * random.nextGaussian();
                }
            }
            before = day;
            Collections.shuffle(order, random);
            for (int k = 0; k + 1 < clubs; k += 2) {
                int a = order.get(k);
                int b = order.get(k + 1);
                long margin = Math.round(10 * (level[a] + own[a] - level[b] - own[b] + HOME + random.nextGaussian()));
                games.add(Comparison.of(name(a), name(b), Long.signum(margin))
                        .with("date", day)
                        .with("home", 1)
                        .with("margin", margin));
            }
        }
        return new Played(
                games,
                IntStream.range(0, clubs)
                        .mapToDouble(club -> level[club] + own[club])
                        .toArray());
    }
}
