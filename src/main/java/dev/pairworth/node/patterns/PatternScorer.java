package dev.pairworth.node.patterns;

import dev.pairworth.data.Comparisons;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Effect;
import dev.pairworth.design.Joint;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.UnitLikelihood;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the exact and the approximate scorer share: the passage from a state to the terms of a pattern's exponent, and
 * back.
 */
abstract class PatternScorer implements UnitLikelihood.GradientScorer {
    final Grid grid;
    final Couples couples;

    /** The log chance that a pair would have by itself, by type, pair and grade. */
    final double[][][] own;

    final double[][][] byOwn;

    /** Each couple's dependence parameter, with its sign. */
    final double[] theta;

    final double[] byTheta;

    private final int offset;
    private final Likelihood likelihood;
    private final List<Effect> effects;
    private final Predictors predictors;
    private final Predictors byPredictors;
    private final double[] point = new double[Channel.COUNT];
    private final double[] byPoint = new double[Channel.COUNT];
    private final double[] state;
    private final double[][][] margins;
    private final BitSet hasMargins = new BitSet();
    private boolean isSet;

    PatternScorer(Grid grid, int offset) {
        this.grid = grid;
        this.offset = offset;
        couples = grid.couples();
        own = new double[grid.types()][couples.pairs()][couples.grades()];
        byOwn = new double[grid.types()][couples.pairs()][couples.grades()];
        margins = new double[grid.types()][couples.pairs()][couples.grades()];
        theta = new double[couples.size()];
        byTheta = new double[couples.size()];
        likelihood = grid.design().likelihood();
        effects = grid.design().effects();
        predictors = Predictors.of(grid.design());
        byPredictors = Predictors.of(grid.design());
        state = new double[grid.design().stateSize()];
    }

    /** Follows a change of {@link #own} and {@link #theta}. */
    abstract void renew();

    /** Completes {@link #byOwn} and {@link #byTheta}. */
    abstract void gather();

    /** Adds each pair's marginal chance of each grade. */
    abstract void addMargins(int type, double[][] into);

    /** Draws the answers to all pairs. */
    abstract void drawPattern(int type, Variates random, int[] into);

    @Override
    public void set(double[] values) {
        if (isSet && Arrays.equals(state, values)) {
            return;
        }
        isSet = true;
        Vectors.copy(values, state);
        predictors.set(effects, state);
        for (int type = 0; type < own.length; type++) {
            for (int pair = 0; pair < couples.pairs(); pair++) {
                predictors.at(grid.rows()[type][pair], point);
                Arrays.setAll(
                        own[type][pair],
                        grade -> likelihood.logProbability(
                                state, likelihood.grades().outcome(grade), point));
            }
        }
        Arrays.setAll(theta, c -> couples.sign()[c] * state[offset + couples.parameter(c)]);
        hasMargins.clear();
        renew();
    }

    @Override
    public void pullBack(double[] gradient) {
        gather();
        byPredictors.clear();
        for (int type = 0; type < own.length; type++) {
            for (int pair = 0; pair < couples.pairs(); pair++) {
                int row = grid.rows()[type][pair];
                double[] weights = byOwn[type][pair];
                predictors.at(row, point);
                for (int grade = 0; grade < weights.length; grade++) {
                    if (weights[grade] != 0) {
                        int outcome = likelihood.grades().outcome(grade);
                        likelihood.logProbability(state, outcome, point, byPoint, weights[grade], gradient);
                        byPredictors.add(row, weights[grade], byPoint);
                    }
                }
                Arrays.fill(weights, 0);
            }
        }
        effects.forEach(effect -> effect.pullBack(byPredictors.get(effect.channel()), state, gradient));
        for (int c = 0; c < theta.length; c++) {
            gradient[offset + couples.parameter(c)] += couples.sign()[c] * byTheta[c];
        }
        Arrays.fill(byTheta, 0);
    }

    private double[][] margins(int type) {
        if (!hasMargins.get(type)) {
            Arrays.stream(margins[type]).forEach(chances -> Arrays.fill(chances, 0));
            addMargins(type, margins[type]);
            hasMargins.set(type);
        }
        return margins[type];
    }

    @Override
    public double[] chances(int dataRow, double[] into) {
        double[] chances = margins(grid.typeOf()[grid.data().judge(dataRow)])[grid.pair(dataRow)];
        Arrays.fill(into, 0);
        for (int grade = 0; grade < chances.length; grade++) {
            into[into.length / 2 + grid.outcome(dataRow, grade)] = chances[grade];
        }
        return into;
    }

    /**
     * The chances on the adjacent-categories curve that fits all pairs' marginal log chances best, by least squares in
     * their leads.
     */
    @Override
    public double[] chancesAt(double lead, double[] into) {
        double[] scores = couples.scores();
        double[] logs = new double[scores.length];
        double products = 0;
        double squares = 0;
        for (int type = 0; type < own.length; type++) {
            for (int pair = 0; pair < couples.pairs(); pair++) {
                double each = predictors.mean()[grid.rows()[type][pair]];
                for (int grade = 0; grade < scores.length; grade++) {
                    double log = Math.log(Math.max(1e-12, margins(type)[pair][grade]));
                    logs[grade] += log;
                    logs[scores.length - 1 - grade] += log;
                    products += log * each * scores[grade];
                    squares += Math.pow(each * scores[grade], 2);
                }
            }
        }
        // Where all leads are nil, any slope fits; this is Davidson's.
        double slope = squares > 1e-16 ? products / squares : 0.5;
        Arrays.setAll(logs, grade -> logs[grade] / (2 * own.length * couples.pairs()) + slope * lead * scores[grade]);
        double total = Vectors.logSumExp(logs);
        Arrays.fill(into, 0);
        for (int grade = 0; grade < logs.length; grade++) {
            into[into.length / 2 + likelihood.grades().outcome(grade)] = Math.exp(logs[grade] - total);
        }
        return into;
    }

    /** An object's chance against a random rival, on average over the judges. */
    double fieldChance(double[] values, int object) {
        set(values);
        double[] byType = new double[own.length];
        Arrays.setAll(
                byType,
                type -> IntStream.range(0, couples.objects())
                        .filter(rival -> rival != object)
                        .mapToDouble(
                                rival -> edge(margins(type)[Couples.pair(object, rival)]) * (object < rival ? 1 : -1))
                        .average()
                        .orElseThrow());
        return (1
                        + Arrays.stream(grid.typeOf())
                                .mapToDouble(type -> byType[type])
                                .average()
                                .orElseThrow())
                / 2;
    }

    /** The chance of a win less that of a loss. */
    private static double edge(double[] chances) {
        int half = chances.length / 2;
        return Vectors.sum(chances, chances.length - half, half) - Vectors.sum(chances, 0, half);
    }

    @Override
    public void draw(Variates random, Joint.Drawn into) {
        Comparisons data = grid.data();
        int[][] patterns = new int[grid.typeOf().length][couples.pairs()];
        for (int judge :
                Buckets.of(patterns.length, own.length, s -> grid.typeOf()[s]).items()) {
            drawPattern(grid.typeOf()[judge], random, patterns[judge]);
        }
        for (int r = 0; r < data.size(); r++) {
            into.add(r, grid.outcome(r, patterns[data.judge(r)][grid.pair(r)]), 1);
        }
    }

    /** An index, with chances in proportion to the weights. */
    static int pick(double[] weights, Variates random) {
        double left = random.uniform() * Vectors.sum(weights, 0, weights.length);
        int index = 0;
        while (index < weights.length - 1 && left >= weights[index]) {
            left -= weights[index++];
        }
        return index;
    }
}
