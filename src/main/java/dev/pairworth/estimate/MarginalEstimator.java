package dev.pairworth.estimate;

import dev.pairworth.data.InputException;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.NormalRule;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Full maximum likelihood for judge effects, by adaptive quadrature or quasi-Monte Carlo. The fit is checked with a
 * finer rule, and repeated with it if that would move the estimates.
 */
final class MarginalEstimator implements Estimator {
    static final int MAX_DIMENSION = 15;

    private static final int FINEST_LEVEL = 2;
    /** How far, in standard errors, a finer rule may move any estimate. */
    private static final double ACCEPTED_SHIFT = 0.1;

    private static final double TRUSTED_SHIFT = 0.25;

    private final Unknowns unknowns;
    private final Workers workers;
    /** The judges who gave each distinct set of answers. */
    private final Map<Answers, List<Integer>> patterns = new LinkedHashMap<>();

    private int level;

    MarginalEstimator(Unknowns unknowns, Workers workers) {
        this.unknowns = unknowns;
        this.workers = workers;
        Rows rows = unknowns.design().rows();
        int judges = unknowns.design().data().judges().size();

        Buckets byJudge = rows.byJudge(judges);
        for (int s = 0; s < judges; s++) {
            if (byJudge.get(s).length > 0) {
                patterns.computeIfAbsent(answers(byJudge.get(s)), key -> new ArrayList<>())
                        .add(s);
            }
        }
    }

    private Answers answers(int[] rows) {
        Answers answers = Answers.of(unknowns, rows);
        if (answers.dimension() > MAX_DIMENSION) {
            throw new InputException("--method ml would need an integral of " + answers.dimension()
                    + " dimensions for one judge, and it takes at most " + MAX_DIMENSION
                    + ". Use --method pairwise or --method bayes.");
        }
        return answers;
    }

    @Override
    public Unknowns unknowns() {
        return unknowns;
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(new Integrated(weights, level, new Workers(1)), start);
    }

    /** At the given level of precision; its points must be placed by asking for the curvature. */
    Objective likelihood(int precision) {
        return new Integrated(Weights.of(unknowns.design()), precision, workers);
    }

    @Override
    public Solution fit() {
        double[] start = unknowns.start();
        for (level = 0; ; level++) {
            Objective likelihood = likelihood(level);
            Optimum optimum = Maximiser.maximise(likelihood, start);
            Objective finer = likelihood(level + 1);
            Curvature rough = Curvature.of(finer.curvature(optimum.x()));
            double[] gradient = new double[start.length];
            double error = Math.abs(finer.evaluate(optimum.x(), gradient) - optimum.value());
            boolean last = level == FINEST_LEVEL || !optimum.converged();
            // The Hessian is costly, so the rough curvature first rules out a level that is clearly too coarse.
            if (last || largestShift(rough, gradient) < ACCEPTED_SHIFT) {
                Curvature hessian = Curvature.of(likelihood.negativeHessian(optimum.x()));
                if (last || !hessian.regular() || largestShift(hessian, gradient) < ACCEPTED_SHIFT) {
                    return solution(optimum, hessian, error, gradient);
                }
            }
            start = optimum.x();
        }
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        double[] x = solution.optimum().x();
        DMatrixRMaj bread = new DMatrixRMaj(x.length, x.length);
        Arrays.stream(solution.root()).forEach(vector -> Statistics.addOuter(bread, vector, 1));
        Rows rows = unknowns.design().rows();
        int judges = unknowns.design().data().judges().size();
        Buckets byJudge = rows.byJudge(judges);
        Map<Integer, NormalRule> rules = new ConcurrentHashMap<>();
        Deletion.OfJudge left = (judge, lost) -> {
            IntToDoubleFunction count = row -> rows.weight()[row] - lost.getOrDefault(row, 0.0);
            int[] own = Arrays.stream(byJudge.get(judge))
                    .filter(row -> count.applyAsDouble(row) > 1e-9)
                    .toArray();
            double[] score = new double[x.length];
            if (own.length > 0) {
                JudgeIntegral integral = new JudgeIntegral(
                        Answers.of(unknowns, own, count), unknowns.design().likelihood(), judge);
                integral.adapt(x);
                integral.evaluate(x, rules.computeIfAbsent(integral.dimension(), d -> NormalRule.of(d, level)), score);
            }
            return score;
        };
        List<double[]> whole = workers.map(judges, judge -> left.without(judge, Map.of()));
        return Optional.of(Deletion.ofJudges(unknowns.design(), bread, (judge, lost) -> {
            double[] score = whole.get(judge).clone();
            Vectors.addScaled(score, -1, left.without(judge, lost));
            return score;
        }));
    }

    private Solution solution(Optimum optimum, Curvature hessian, double error, double[] finerGradient) {
        double shift = largestShift(hessian, finerGradient);
        Map<String, Double> statistics = Statistics.likelihood(optimum.value(), unknowns.size());
        statistics.put("integration_points", (double) patterns.keySet().stream()
                .map(Answers::dimension)
                .distinct()
                .mapToInt(d -> NormalRule.of(d, level).size())
                .max()
                .orElse(0));
        statistics.put("integration_error", error);
        statistics.put("integration_shift", shift);
        List<String> flaws = shift < TRUSTED_SHIFT || !hessian.regular()
                ? List.of()
                : List.of("The integrals are too coarse: a finer rule moves an estimate by " + Words.decimal(shift, 2)
                        + " standard errors. Use --method pairwise or --method bayes.");
        return new Solution(optimum, hessian.root().inverseRoot(), hessian.regular(), statistics, flaws);
    }

    private static double largestShift(Curvature curvature, double[] gradient) {
        double[] step = curvature.root().solve(gradient);
        DMatrixRMaj covariance = curvature.root().inverse();
        return IntStream.range(0, step.length)
                .mapToDouble(k -> Math.abs(step[k]) / Math.sqrt(covariance.get(k, k)))
                .max()
                .orElse(0);
    }

    private final class Integrated implements Objective {
        private final List<JudgeIntegral> integrals = new ArrayList<>();
        private final List<Double> counts = new ArrayList<>();
        private final Map<Integer, NormalRule> rules = new HashMap<>();
        private final Workers threads;

        Integrated(Weights weights, int precision, Workers threads) {
            this.threads = threads;
            patterns.forEach((answers, judges) -> {
                double count =
                        judges.stream().mapToDouble(s -> weights.judges()[s]).sum();
                if (count > 0) {
                    integrals.add(new JudgeIntegral(answers, unknowns.design().likelihood(), integrals.size()));
                    counts.add(count);
                }
            });
            integrals.forEach(
                    integral -> rules.computeIfAbsent(integral.dimension(), d -> NormalRule.of(d, precision)));
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Arrays.fill(gradient, 0);
            if (!unknowns.isValid(x)) {
                return Double.NEGATIVE_INFINITY;
            }
            double[][] scores = new double[integrals.size()][x.length];
            List<Double> values = threads.map(scores.length, s -> evaluate(s, x, scores[s]));
            double sum = 0;
            for (int s = 0; s < scores.length; s++) {
                sum += counts.get(s) * values.get(s);
                Vectors.addScaled(gradient, counts.get(s), scores[s]);
            }
            return sum;
        }

        private double evaluate(int pattern, double[] x, double[] score) {
            JudgeIntegral integral = integrals.get(pattern);
            return integral.evaluate(x, Objects.requireNonNull(rules.get(integral.dimension())), score);
        }

        /** Moves the points, and gives the outer products of the scores; the identity keeps that regular at a boundary. */
        @Override
        public DMatrixRMaj curvature(double[] x) {
            double[][] scores = new double[integrals.size()][x.length];
            threads.run(scores.length, s -> {
                integrals.get(s).adapt(x);
                evaluate(s, x, scores[s]);
            });
            DMatrixRMaj sum = CommonOps_DDRM.identity(x.length);
            for (int s = 0; s < scores.length; s++) {
                Statistics.addOuter(sum, scores[s], counts.get(s));
            }
            return sum;
        }

        /** There is no use in going far below the error of the integrals. */
        @Override
        public double tolerance() {
            return 1e-5;
        }
    }
}
