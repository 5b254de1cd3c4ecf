package dev.pairworth.testing;

import dev.pairworth.data.Comparison;
import dev.pairworth.data.Comparisons;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A sparse probit tournament whose organiser knows roughly who is strong, and gives out an advantage by that. */
public record Seeded(Comparisons data, double[] worths) {
    private static final int OBJECTS = 100;

    /** Who gets the advantage, by the covariate that says so. */
    public enum Scheme {
        /** The favourite is listed first. */
        ORDER("order"),
        /** The same among players of about one level, so that most are listed first half of the time. */
        LADDER("order"),
        /** The favourite plays at home. */
        HOME("home"),
        /** The underdog gets a start. */
        HANDICAP("start"),
        /** The best two of five play the other three. */
        TEAMS("members");

        public final String covariate;

        Scheme(String covariate) {
            this.covariate = covariate;
        }
    }

    public static String name(int object) {
        return "p" + (100 + object);
    }

    /** The effect is that of the covariate. */
    public static Seeded draw(Scheme scheme, double effect, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] worths = IntStream.range(0, OBJECTS)
                .mapToDouble(i -> 0.7 * random.nextGaussian())
                .toArray();
        double[] seeds = Arrays.stream(worths)
                .map(worth -> worth + 0.35 * random.nextGaussian())
                .toArray();
        List<Integer> ranked = IntStream.range(0, OBJECTS)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -seeds[i]))
                .toList();
        Comparisons.Builder games = Comparisons.builder(List.of("home", "first_start", "second_start"));
        if (scheme == Scheme.TEAMS) {
            games.teams("+");
        }
        for (int game = 0; game < 600; game++) {
            int width = scheme == Scheme.LADDER ? 25 : OBJECTS;
            int from = random.nextInt(OBJECTS - width + 1);
            int[] players = random.ints(from, from + width)
                    .distinct()
                    .limit(scheme == Scheme.TEAMS ? 5 : 2)
                    .sorted()
                    .map(ranked::get)
                    .toArray();
            games.add(game(scheme, effect, players, worths, random));
        }
        double mean = Arrays.stream(worths).average().orElseThrow();
        return new Seeded(
                games.build(), Arrays.stream(worths).map(worth -> worth - mean).toArray());
    }

    /** The players come with the highest seed first. */
    private static Comparison game(
            Scheme scheme, double effect, int[] players, double[] worths, SplittableRandom random) {
        int[] favourite = Arrays.copyOf(players, players.length / 2);
        int[] other = Arrays.copyOfRange(players, favourite.length, players.length);
        boolean byOrder = scheme.covariate.equals("order");
        int listed = random.nextDouble() < (byOrder ? 0.95 : 0.5) ? 1 : -1;
        int advantage = byOrder ? listed : scheme == Scheme.HOME ? 1 : -1;
        advantage *= !byOrder && scheme != Scheme.TEAMS && random.nextDouble() < 0.05 ? -1 : 1;
        double lead = Arrays.stream(favourite).mapToDouble(i -> worths[i]).sum()
                - Arrays.stream(other).mapToDouble(i -> worths[i]).sum()
                + effect * advantage
                + random.nextGaussian();
        Comparison game = Comparison.of(
                side(listed > 0 ? favourite : other), side(listed > 0 ? other : favourite), lead * listed > 0 ? 1 : -1);
        int first = advantage * listed;
        return scheme == Scheme.HOME
                ? game.with("home", first)
                : scheme == Scheme.HANDICAP
                        ? game.with("first_start", Math.max(0, first)).with("second_start", Math.max(0, -first))
                        : game;
    }

    private static String side(int[] members) {
        return String.join("+", Arrays.stream(members).mapToObj(Seeded::name).toList());
    }
}
