package dev.pairworth.estimate.marginal;

import dev.pairworth.data.Message;
import dev.pairworth.design.Channel;
import dev.pairworth.design.LatentClasses;
import dev.pairworth.design.Mixture;
import dev.pairworth.design.Predictors;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Workers;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Maximum likelihood for latent classes. EM runs from several random divisions of the judges, because the likelihood
 * has many maxima, and Newton's method finishes each. Standard errors come from the observed information. EM is that of
 * Dempster, Laird and Rubin (1977), with M-steps that only climb.
 */
public record ClassEstimator(Unknowns unknowns, LatentClasses effect, long seed, Workers workers)
        implements UnitEstimator {
    private static final int STARTS = 20;
    private static final int MAX_ITERATIONS = 200;

    /** EM stops when an iteration gains less than this, and starts within it of the best are taken to have found it. */
    private static final double SETTLED = 0.01;

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(new Classes(weights).observed(), start);
    }

    @Override
    public Solution fit() {
        Weights all = Weights.of(unknowns.design());
        List<Optimum> found = workers.map(
                effect.classes() == 1 ? 1 : STARTS,
                start -> solve(all, new Classes(all).em(Variates.seeded(seed + start))));
        Optimum best = found.stream()
                .max(Comparator.comparingDouble(
                        optimum -> Double.isNaN(optimum.value()) ? Double.NEGATIVE_INFINITY : optimum.value()))
                .orElseThrow();
        long agreeing = found.stream()
                .filter(optimum -> optimum.value() > best.value() - SETTLED)
                .count();
        Map<Statistic, Double> statistics = Statistics.likelihood(best.value(), unknowns.size());
        statistics.put(
                Statistic.BIC,
                unknowns.size() * Math.log(unknowns.design().data().judges().size()) - 2 * best.value());
        statistics.put(Statistic.STARTS, (double) found.size());
        statistics.put(Statistic.STARTS_AT_BEST, (double) agreeing);
        return Solution.ofInformation(
                best,
                statistics,
                agreeing > 1 || found.size() == 1
                        ? List.of()
                        : List.of(Message.of("Only one of " + STARTS
                                + " starts reached the best maximum, so there may be a better one."
                                + " Try fewer classes, or another --seed.")));
    }

    /** Judges differ only by their class, which the likelihood counts in full. */
    @Override
    public boolean restsOnJudges() {
        return false;
    }

    public Objective likelihood() {
        return new Classes(Weights.of(unknowns.design())).observed();
    }

    /** The likelihood under some weights. It serves one thread. */
    private final class Classes {
        private final Mixture mixture = new Mixture(unknowns.design(), effect);
        private final Predictors shared = Predictors.of(unknowns.design());
        private final Predictors byPredictors = Predictors.of(unknowns.design());
        private final List<Item> items = unknowns.items();
        private final IntToDoubleFunction weight;

        Classes(Weights weights) {
            weight = judge -> weights.judges()[judge];
        }

        Objective observed() {
            return (x, gradient) -> {
                double value = unknowns.isValid(x) ? expectation(x) : Double.NEGATIVE_INFINITY;
                complete(x, gradient);
                return value;
            };
        }

        /** Each M-step climbs with the curvature of the first, which is enough for the likelihood to rise. */
        double[] em(Variates random) {
            for (double[] shares : mixture.shares()) {
                Arrays.fill(shares, 0.1 / shares.length);
                shares[random.below(shares.length)] += 0.9;
            }
            double[] x = unknowns.start();
            Objective complete = this::complete;
            Curvature curvature = Curvature.of(complete.negativeHessian(x));
            double value = Double.NEGATIVE_INFINITY;
            for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
                x = Maximiser.refine(complete, x, curvature, 3);
                double before = value;
                value = expectation(x);
                if (iteration > 10 && !(value > before + SETTLED)) {
                    break;
                }
            }
            return x;
        }

        private double[] state(double[] x) {
            double[] state = unknowns.state(x);
            shared.set(unknowns.design().effects(), state);
            return state;
        }

        private double expectation(double[] x) {
            return mixture.weigh(shared, state(x), weight);
        }

        private double complete(double[] x, double[] gradient) {
            Arrays.fill(gradient, 0);
            if (!unknowns.isValid(x)) {
                return Double.NEGATIVE_INFINITY;
            }
            double[] byState = new double[unknowns.design().stateSize()];
            double value = mixture.expected(shared, state(x), weight, byPredictors, byState);
            System.arraycopy(
                    byState,
                    0,
                    gradient,
                    0,
                    unknowns.design().likelihood().parameters().size());
            unknowns.nonlinear().pullBack(byState, gradient);
            unknowns.fixed().pullBack(byState, gradient);
            double[] byPoint = new double[Channel.COUNT];
            for (int r = 0; r < items.size(); r++) {
                items.get(r).addTo(x, gradient, 1, byPredictors.at(r, byPoint));
            }
            return value;
        }
    }
}
