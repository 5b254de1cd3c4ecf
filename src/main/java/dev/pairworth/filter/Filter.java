package dev.pairworth.filter;

import dev.pairworth.math.Normal;
import java.util.Arrays;

/**
 * The forward pass of expectation propagation, or assumed-density filtering (Maystre, Kristof and Grossglauser, 2019).
 * Each object has a normal state of three parts, independent of the others'. A game whose lead is N(m, v) has the mean
 * probability Z. With g and -h for the first two derivatives of log Z by m, and u for the covariance of a state with
 * the lead, the state's mean gains g u and its covariance loses h u u'.
 */
final class Filter implements Ratings {
    /** A state has three means, and then their covariance by rows. */
    private static final int PARTS = 3;

    private static final int SIZE = PARTS + PARTS * PARTS;

    private final Games games;
    private final Dynamics law;
    private final boolean margins;
    private final double power;
    private final double[][] states;
    /** Each object's latest game, or -1. */
    private final int[] latest;

    private final double[] carries = {1, 1, 1};
    private final double[] shared = new double[PARTS];
    private final double[] scratch = new double[SIZE];
    private double slope;
    private double curvature;

    Filter(Games games, Dynamics law) {
        this.games = games;
        this.law = law;
        margins = law.has(Dynamics.Part.MARGINS);
        power = law.power();
        states = new double[games.debut().length][SIZE];
        latest = new int[states.length];
        Arrays.fill(latest, -1);
    }

    @Override
    public Lead forecast(int game) {
        double mean = law.home() * games.home()[game];
        double variance = 1;
        for (int code : games.sides()[game]) {
            System.arraycopy(states[Games.object(code)], 0, scratch, 0, SIZE);
            advance(scratch, Games.object(code), game);
            mean += Games.sign(code) * sum(scratch, 0, PARTS);
            variance += sum(scratch, PARTS, SIZE);
        }
        return new Lead(mean, Math.sqrt(variance), false);
    }

    @Override
    public double learn(int game) {
        double mean = law.home() * games.home()[game];
        double variance = 0;
        for (int code : games.sides()[game]) {
            double[] state = states[Games.object(code)];
            advance(state, Games.object(code), game);
            latest[Games.object(code)] = game;
            mean += Games.sign(code) * sum(state, 0, PARTS);
            variance += sum(state, PARTS, SIZE);
        }
        double margin = games.margin()[game];
        double score = margins && !Double.isNaN(margin)
                ? observeMargin(
                        Math.copySign(power == 1 ? margin : Math.pow(Math.abs(margin), power), margin),
                        mean,
                        1 + variance)
                : observeOutcome(games.outcome()[game], mean, 1 + variance);
        // A count multiplies the game's site.
        double count = games.count()[game];
        double copies = count / (1 + (count - 1) * variance * curvature);
        for (int code : games.sides()[game]) {
            update(states[Games.object(code)], Games.sign(code) * copies * slope, copies * curvature);
        }
        return score;
    }

    private double observeMargin(double margin, double mean, double variance) {
        double gap = margin / law.error() - mean;
        slope = gap / variance;
        curvature = 1 / variance;
        return -0.5 * (gap * slope + Math.log(variance * law.error() * law.error()));
    }

    private double observeOutcome(int outcome, double mean, double variance) {
        double sd = Math.sqrt(variance);
        if (outcome != 0) {
            double z = (outcome * mean - law.tie()) / sd;
            double ratio = Normal.logCdfDerivative(z);
            slope = outcome * ratio / sd;
            curvature = ratio * (ratio + z) / variance;
            return Normal.logCdf(z);
        }
        double lower = (-law.tie() - Math.abs(mean)) / sd;
        double upper = (law.tie() - Math.abs(mean)) / sd;
        double chance = Normal.cdf(upper) - Normal.cdf(lower);
        if (!(chance > Double.MIN_NORMAL)) {
            slope = -mean / variance;
            curvature = 1 / variance;
            return Math.log(Double.MIN_NORMAL);
        }
        double ratio = (Normal.density(lower) - Normal.density(upper)) / chance;
        slope = Math.signum(mean) * ratio / sd;
        curvature =
                (ratio * ratio + (upper * Normal.density(upper) - lower * Normal.density(lower)) / chance) / variance;
        return Math.log(chance);
    }

    private void update(double[] state, double pull, double shrink) {
        for (int a = 0; a < PARTS; a++) {
            shared[a] = sum(state, PARTS * (a + 1), PARTS * (a + 2));
        }
        for (int a = 0; a < PARTS; a++) {
            state[a] += pull * shared[a];
            for (int b = 0; b < PARTS; b++) {
                state[PARTS * (a + 1) + b] -= shrink * shared[a] * shared[b];
            }
        }
    }

    /** Carries an object's state from its latest game to this one. */
    private void advance(double[] state, int object, int game) {
        int before = latest[object];
        if (before < 0) {
            state[0] = games.debut()[object] > law.founded() ? law.newcomer() : 0;
            addVariances(state, law.level() * law.level(), 1, 1);
            return;
        }
        double days = (double) (games.day()[game] - games.day()[before]);
        int seasons = games.season()[game] - games.season()[before];
        carries[1] = law.form() == 0 ? 1 : Math.exp(-days / law.memory());
        carries[2] = seasons == 0 ? 1 : Math.pow(law.carry(), seasons);
        for (int a = 0; a < PARTS; a++) {
            state[a] *= carries[a];
            for (int b = 0; b < PARTS; b++) {
                state[PARTS * (a + 1) + b] *= carries[a] * carries[b];
            }
        }
        addVariances(
                state,
                law.walk() * law.walk() * days / Dynamics.YEAR,
                1 - carries[1] * carries[1],
                1 - carries[2] * carries[2]);
    }

    private void addVariances(double[] state, double ofLevel, double shareOfForm, double shareOfSeason) {
        state[PARTS] += ofLevel;
        state[2 * PARTS + 1] += shareOfForm * law.form() * law.form();
        state[3 * PARTS + 2] += shareOfSeason * law.jump() * law.jump();
    }

    private static double sum(double[] values, int from, int to) {
        double sum = 0;
        for (int i = from; i < to; i++) {
            sum += values[i];
        }
        return sum;
    }
}
