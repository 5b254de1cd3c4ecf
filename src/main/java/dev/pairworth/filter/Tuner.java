package dev.pairworth.filter;

import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.ejml.data.DMatrixRMaj;

/**
 * Tunes ratings on the first so many games, by the scores with which each was forecast from those before it. Later
 * games weigh more, since a sport changes. The steps are those of Berndt, Hall, Hall and Hausman (1974): the scores'
 * gradients, by differences, also give the curvature, so a search needs few passes.
 */
final class Tuner {
    /** A game counts half once this share of all has been played since. */
    private static final double HALF_LIFE = 0.3;

    private static final double PRIOR_VARIANCE = 1.5 * 1.5;
    private static final double DIFFERENCE = 1e-5;
    private static final double LEAST_GAIN = 0.05;
    private static final int MOST_STEPS = 40;

    /** The coordinates that were found, and the weighted sum of the scores there. */
    record Tuned(double[] x, double score) {}

    private final Games games;
    private final int end;
    private final double[] weights;
    private final Workers workers;
    private final Runnable tick;

    /** The tick runs at every step, and may throw to cancel. */
    Tuner(Games games, int end, Workers workers, Runnable tick) {
        this.games = games;
        this.end = end;
        this.workers = new Workers(workers.threads());
        this.tick = tick;
        weights = IntStream.range(0, end)
                .mapToDouble(g -> games.count()[g] * Math.pow(0.5, (end - g) / (HALF_LIFE * end)))
                .toArray();
    }

    /** The free coordinates have normal priors around the usual ones. */
    Tuned tune(Function<double[], Ratings> ratings, double[] usual, double[] start, boolean[] isFree) {
        int[] free = IntStream.range(0, isFree.length).filter(j -> isFree[j]).toArray();
        double[] x = start;
        double[] scores = ratings.apply(x).scores(end);
        for (int step = 0; step < MOST_STEPS; step++) {
            tick.run();
            double before = objective(scores, x, usual);
            double[] direction = direction(ratings, x, scores, usual, free);
            double longest = Arrays.stream(direction).map(Math::abs).reduce(1, Math::max);
            for (double length = 1 / longest; length * longest > 1e-3; length /= 2) {
                double[] trial = x.clone();
                Vectors.addScaled(trial, length, direction);
                double[] tried = ratings.apply(trial).scores(end);
                if (objective(tried, trial, usual) > before) {
                    x = trial;
                    scores = tried;
                    break;
                }
            }
            if (!(objective(scores, x, usual) - before > LEAST_GAIN)) {
                break;
            }
        }
        return new Tuned(x, Vectors.dot(weights, scores));
    }

    private double objective(double[] scores, double[] x, double[] usual) {
        return Vectors.dot(weights, scores)
                - IntStream.range(0, x.length)
                                .mapToDouble(j -> (x[j] - usual[j]) * (x[j] - usual[j]))
                                .sum()
                        / (2 * PRIOR_VARIANCE);
    }

    private double[] direction(
            Function<double[], Ratings> ratings, double[] x, double[] scores, double[] usual, int[] free) {
        List<double[]> slopes = workers.map(free.length, k -> {
            double[] moved = x.clone();
            moved[free[k]] += DIFFERENCE;
            double[] slope = ratings.apply(moved).scores(end);
            Arrays.setAll(slope, g -> (slope[g] - scores[g]) / DIFFERENCE);
            return slope;
        });
        double[] gradient = new double[free.length];
        DMatrixRMaj information = new DMatrixRMaj(free.length, free.length);
        for (int a = 0; a < free.length; a++) {
            gradient[a] = Vectors.dot(weights, slopes.get(a)) - (x[free[a]] - usual[free[a]]) / PRIOR_VARIANCE;
            for (int b = 0; b < free.length; b++) {
                information.set(
                        a, b, Vectors.dot(weights, slopes.get(a), slopes.get(b)) + (a == b ? 1 / PRIOR_VARIANCE : 0));
            }
        }
        Cholesky factor = new Cholesky(free.length);
        double[] solved = factor.tryFactor(information) ? factor.solve(gradient) : new double[free.length];
        double[] direction = new double[x.length];
        IntStream.range(0, free.length).forEach(k -> direction[free[k]] = solved[k]);
        return direction;
    }

    /** Takes in the games, and returns the forecast that was made of each. */
    Lead[] forecasts(Ratings ratings) {
        Lead[] leads = new Lead[end];
        for (int g = 0; g < end; g++) {
            leads[g] = ratings.forecast(g);
            ratings.learn(g);
        }
        return leads;
    }

    /** The weighted score of the wins, ties and losses alone, by which margins can be set against results. */
    double scoreOfResults(Supplier<Ratings> ratings) {
        Lead[] leads = forecasts(ratings.get());
        double width = tieWidth(leads, 0);
        return IntStream.range(0, end)
                .mapToDouble(g -> weights[g] * leads[g].logChance(games.outcome()[g], width))
                .sum();
    }

    /** The width at which the last quarter of the games expects the ties that it had. Rules on ties do change. */
    double recentTieWidth(Lead[] leads) {
        return tieWidth(leads, end - Math.max(end / 4, Math.min(end, 500)));
    }

    private double tieWidth(Lead[] leads, int from) {
        if (!games.ties()) {
            return 0;
        }
        // Half a tie more, as under Jeffreys's prior, keeps a first one possible.
        double total = Vectors.sum(games.count(), from, end - from);
        double ties = (0.5 + sum(from, g -> games.outcome()[g] == 0 ? 1 : 0)) * total / (total + 1);
        return new BrentSolver(1e-9)
                .solve(200, width -> sum(from, g -> leads[g].chances(width)[1]) - ties, 0, 1e4, 0.1);
    }

    private double sum(int from, IntToDoubleFunction value) {
        return IntStream.range(from, end)
                .mapToDouble(g -> games.count()[g] * value.applyAsDouble(g))
                .sum();
    }
}
