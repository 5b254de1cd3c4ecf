package dev.pairworth.filter;

import dev.pairworth.text.Words;
import java.util.Arrays;

/**
 * Elo's ratings (1978) with the usual refinements, as a baseline. A game moves each side by K w (score - expected),
 * where w is a power of the margin. After n games a side's K is 1 + boost / (1 + n / trial) times the usual. Ratings
 * shrink towards zero between seasons, and an ordered logit gives the chances.
 */
final class EloRatings implements Ratings {
    private static final double POINTS = 400 / Math.log(10);

    /** The numbers that are tuned, in log odds. */
    record Setting(
            double step,
            double home,
            double carry,
            double newcomer,
            long founded,
            double power,
            double slope,
            double tie,
            double boost,
            double trial) {
        static final double[] USUAL = {-2.3, 0, 1, 0, 0.5, 0, -1, 0, 2.3};

        static boolean[] free(Games games, int end) {
            return new boolean[] {
                true,
                true,
                games.seasons(end).areRegular(),
                true,
                Arrays.stream(games.margin(), 0, end).noneMatch(Double::isNaN),
                true,
                games.ties(),
                true,
                true
            };
        }

        static Setting at(double[] x, boolean[] free, long founded) {
            return new Setting(
                    Math.exp(x[0]),
                    x[1],
                    free[2] ? 1 / (1 + Math.exp(-x[2])) : 1,
                    x[3],
                    founded,
                    free[4] ? x[4] : 0,
                    Math.exp(x[5]),
                    free[6] ? Math.exp(x[6]) : 0,
                    Math.exp(x[7]),
                    Math.exp(x[8]));
        }

        String describe(String advantage) {
            return "K is " + Words.decimal(POINTS * step, 1)
                    + (power == 0 ? "" : " times the margin to the power " + Words.decimal(power, 2))
                    + " and " + Words.decimal(1 + boost, 1) + " times that in a first game"
                    + (home == 0 ? "" : ", " + advantage + " is worth " + Words.decimal(POINTS * home, 0))
                    + (carry == 1 ? "" : ", ratings keep " + Words.percent(carry) + " between seasons")
                    + (newcomer == 0 ? "" : ", newcomers start at " + Words.decimal(1500 + POINTS * newcomer, 0))
                    + ", and a forecast multiplies the gap by " + Words.decimal(slope, 2);
        }
    }

    private final Games games;
    private final Setting setting;
    private final double[] ratings;
    /** The season of each object's latest game, or -1. */
    private final int[] seasons;

    private final double[] played;

    EloRatings(Games games, Setting setting) {
        this.games = games;
        this.setting = setting;
        ratings = new double[games.debut().length];
        seasons = new int[ratings.length];
        Arrays.fill(seasons, -1);
        played = new double[ratings.length];
    }

    @Override
    public Lead forecast(int game) {
        return new Lead(setting.slope * gap(game), 1, true);
    }

    @Override
    public double learn(int game) {
        double gap = gap(game);
        int outcome = games.outcome()[game];
        double margin = Math.abs(games.margin()[game]);
        double weight = setting.power != 0 && margin > 0 ? Math.pow(margin, setting.power) : 1;
        double change = games.count()[game] * setting.step * weight * ((outcome + 1) / 2.0 - 1 / (1 + Math.exp(-gap)));
        for (int code : games.sides()[game]) {
            int object = Games.object(code);
            double provisional = 1 + setting.boost / (1 + played[object] / setting.trial);
            ratings[object] = rating(object, game) + Games.sign(code) * provisional * change;
            played[object] += games.count()[game];
            seasons[object] = games.season()[game];
        }
        return new Lead(setting.slope * gap, 1, true).logChance(outcome, setting.tie);
    }

    private double gap(int game) {
        double gap = setting.home * games.home()[game];
        for (int code : games.sides()[game]) {
            gap += Games.sign(code) * rating(Games.object(code), game);
        }
        return gap;
    }

    private double rating(int object, int game) {
        if (seasons[object] < 0) {
            return games.debut()[object] > setting.founded ? setting.newcomer : 0;
        }
        return seasons[object] < games.season()[game] ? setting.carry * ratings[object] : ratings[object];
    }
}
