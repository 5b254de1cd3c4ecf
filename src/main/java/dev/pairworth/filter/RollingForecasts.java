package dev.pairworth.filter;

import dev.pairworth.math.Workers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts one period after another from the games before it. The ratings take in every game, and their numbers are
 * tuned again whenever the past has grown by a tenth.
 */
public abstract class RollingForecasts {
    private static final double GROWTH = 1.1;

    final Games games;
    final Workers workers;
    final Runnable tick;
    private @Nullable Ratings ratings;
    private double tieWidth;
    private int tunedOn;
    private int learnt;

    private RollingForecasts(Games games, Workers workers, Runnable tick) {
        this.games = games;
        this.workers = workers;
        this.tick = tick;
    }

    abstract Ratings tune(int end, Tuner tuner);

    /** The chances of a loss, a tie and a win in each game from one to another. Periods must come in their order. */
    public double[][] chances(int from, int to) {
        if (from >= GROWTH * tunedOn) {
            Tuner tuner = new Tuner(games, from, workers, tick);
            ratings = tune(from, tuner);
            tieWidth = tuner.recentTieWidth(tuner.forecasts(ratings));
            tunedOn = from;
            learnt = from;
        }
        Ratings current = Objects.requireNonNull(ratings);
        while (learnt < from) {
            current.learn(learnt++);
        }
        double[][] chances = new double[to - from][];
        for (int g = from; g < to; g++) {
            chances[g - from] = current.forecast(g).chances(tieWidth);
        }
        return chances;
    }

    /** The filter's. Its parts are chosen again whenever the past has grown by a quarter. */
    public static final class OfFilter extends RollingForecasts {
        private @Nullable DynamicsChoice choice;
        private int chosenOn;

        public OfFilter(Games games, Workers workers, Runnable tick) {
            super(games, workers, tick);
        }

        @Override
        Ratings tune(int end, Tuner tuner) {
            if (choice == null || end >= 1.25 * chosenOn) {
                choice = DynamicsChoice.of(games, end, true, workers, tick);
                chosenOn = end;
            } else {
                choice = choice.retuned(games, end, tuner);
            }
            return new Filter(games, choice.dynamics());
        }

        public Dynamics latest() {
            return Objects.requireNonNull(choice).dynamics();
        }
    }

    /** Elo's. */
    public static final class OfElo extends RollingForecasts {
        private double[] coordinates = EloRatings.Setting.USUAL;
        private final String advantage;
        private String latest = "";

        /** The advantage is what the games' home stands for, in words. */
        public OfElo(Games games, String advantage, Workers workers, Runnable tick) {
            super(games, workers, tick);
            this.advantage = advantage;
        }

        @Override
        Ratings tune(int end, Tuner tuner) {
            boolean[] free = EloRatings.Setting.free(games, end);
            long founded = games.founded(end);
            coordinates = tuner.tune(
                            x -> new EloRatings(games, EloRatings.Setting.at(x, free, founded)),
                            EloRatings.Setting.USUAL,
                            coordinates,
                            free)
                    .x();
            EloRatings.Setting setting = EloRatings.Setting.at(coordinates, free, founded);
            latest = setting.describe(advantage);
            return new EloRatings(games, setting);
        }

        /** The numbers that it was last tuned to, in words. */
        public String latest() {
            return latest;
        }
    }
}
