package dev.pairworth.estimate.marginal;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Message;
import dev.pairworth.design.Rows;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.node.similarity.SimilarityEffect;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Method;
import dev.pairworth.result.Statistic;
import dev.pairworth.text.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Full maximum likelihood for judge effects. The fit is checked with a finer rule, and repeated with it if that would
 * move the estimates or the log-likelihood. A search that fails is checked too, since a coarse rule can be what misled
 * it.
 */
public final class MarginalEstimator implements UnitEstimator {
    public static final int MAX_DIMENSION = 15;

    private static final int FINEST_LEVEL = 2;
    /** How far, in standard errors, a finer rule may move any estimate. */
    private static final double ACCEPTED_SHIFT = 0.1;

    private static final double TRUSTED_SHIFT = 0.25;
    /** How far it may move the log-likelihood. */
    private static final double ACCEPTED_ERROR = 0.5;

    /** The factor on the latent scale that the likelihood must tell from none. */
    private static final double LARGER = 3;

    /** AIC charges this much log-likelihood for a parameter. */
    private static final double TRUSTED_ERROR = 1;

    /** The maximum under one rule, and what a finer one makes of it. */
    private final class Trial {
        private final Integration rule;
        private final Integrated likelihood;
        private final Optimum optimum;
        private final double[] finerGradient = new double[unknowns.size()];
        private final double error;
        private final double roughShift;
        private @Nullable Curvature hessian;

        Trial(Integration rule, double[] start) {
            this.rule = rule;
            likelihood = new Integrated(Weights.of(unknowns.design()), rule, workers);
            optimum = Maximiser.maximise(likelihood, start);
            Objective finer = likelihood(rule.finer());
            Curvature rough = Curvature.of(finer.curvature(optimum.x()));
            double change = Math.abs(finer.evaluate(optimum.x(), finerGradient) - optimum.value());
            error = Double.isNaN(change) ? Double.POSITIVE_INFINITY : change;
            if (!optimum.converged()) {
                // The gradient that the search left is not the rule's fault.
                double[] own = new double[start.length];
                likelihood.evaluate(optimum.x(), own);
                Vectors.addScaled(finerGradient, -1, own);
            }
            roughShift = largestShift(rough, finerGradient);
        }

        /** The Hessian is costly, so the rough curvature first rules out a rule that is clearly too coarse. */
        boolean isWithin(double mostError, double mostShift) {
            return error < mostError && roughShift < mostShift && (!hessian().regular() || shift() < mostShift);
        }

        /** The log-likelihood that the finer rule vouches for. */
        double checkedValue() {
            return Double.isFinite(error) ? optimum.value() - error : Double.NEGATIVE_INFINITY;
        }

        double shift() {
            return largestShift(hessian(), finerGradient);
        }

        Curvature hessian() {
            if (hessian == null) {
                hessian = Curvature.of(likelihood.negativeHessian(optimum.x()));
            }
            return hessian;
        }

        /** A search cannot leave a boundary, where the gradient is nil, so the next one starts a little inside. */
        double[] nextStart() {
            double[] start = unknowns.start();
            if (!optimum.converged() || !(error < 10 * TRUSTED_ERROR)) {
                return start;
            }
            double back = unknowns.random().boundaries(optimum.x()).isEmpty() ? 0 : 0.1;
            Arrays.setAll(start, k -> back * start[k] + (1 - back) * optimum.x()[k]);
            return start;
        }
    }

    private final Unknowns unknowns;
    private final Workers workers;
    private final Function<Set<Method>, Message> alternatives;
    /** The judges who gave each distinct set of answers. */
    private final Map<Answers, List<Integer>> patterns = new LinkedHashMap<>();

    private Integration chosen = new Integration(0, false);

    /** The function names the methods to recommend where this one fails, other than those that it is given. */
    public MarginalEstimator(Unknowns unknowns, Workers workers, Function<Set<Method>, Message> alternatives) {
        this.alternatives = alternatives;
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

    public static boolean isSmallEnough(Unknowns unknowns) {
        int judges = unknowns.design().data().judges().size();
        Buckets byJudge = unknowns.design().rows().byJudge(judges);
        return IntStream.range(0, judges)
                .allMatch(s -> Answers.of(unknowns, byJudge.get(s)).dimension() <= MAX_DIMENSION);
    }

    private Answers answers(int[] rows) {
        Answers answers = Answers.of(unknowns, rows);
        if (answers.dimension() > MAX_DIMENSION) {
            throw InputException.of(
                    "--method ml would need an integral of " + answers.dimension()
                            + " dimensions for one judge, and it takes at most " + MAX_DIMENSION + ". Use ",
                    alternatives.apply(Set.of(Method.ML)),
                    ".");
        }
        return answers;
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(new Integrated(weights, chosen, new Workers(1)), start);
    }

    /** The log-likelihood under a rule. Its points must first be placed, by asking for the curvature. */
    public Objective likelihood(Integration rule) {
        return new Integrated(Weights.of(unknowns.design()), rule, workers);
    }

    @Override
    public Solution fit() {
        List<Trial> trials = new ArrayList<>();
        for (boolean rectangles : ways()) {
            for (int level = 0; level <= FINEST_LEVEL; level++) {
                Trial trial = new Trial(
                        new Integration(level, rectangles),
                        trials.isEmpty()
                                ? unknowns.start()
                                : trials.get(trials.size() - 1).nextStart());
                if (trial.isWithin(ACCEPTED_ERROR, ACCEPTED_SHIFT)) {
                    return solution(trial);
                }
                trials.add(trial);
            }
        }
        // A higher maximum under one way shows that the other's was made by its error.
        return solution(trials.stream()
                .filter(trial -> trial.rule.level() == FINEST_LEVEL)
                .max(Comparator.comparingDouble(Trial::checkedValue))
                .orElseThrow());
    }

    /**
     * Whether to use rectangles, in the order of trying. Quadrature is faster, but a similarity can take an error to
     * zero.
     */
    private List<Boolean> ways() {
        if (patterns.keySet().stream().noneMatch(JudgeRectangle::suits)) {
            return List.of(false);
        }
        return unknowns.design().blocks(SimilarityEffect.class).isEmpty() ? List.of(false, true) : List.of(true);
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        double[] x = solution.optimum().x();
        DMatrixRMaj bread = new DMatrixRMaj(x.length, x.length);
        Arrays.stream(solution.root()).forEach(vector -> Statistics.addOuter(bread, vector, 1));
        Rows rows = unknowns.design().rows();
        int judges = unknowns.design().data().judges().size();
        Buckets byJudge = rows.byJudge(judges);
        Deletion.OfJudge left = (judge, lost) -> {
            IntToDoubleFunction count = row -> rows.weight()[row] - lost.getOrDefault(row, 0.0);
            int[] own = Arrays.stream(byJudge.get(judge))
                    .filter(row -> count.applyAsDouble(row) > 1e-9)
                    .toArray();
            double[] score = new double[x.length];
            if (own.length > 0) {
                JudgeLikelihood integral = chosen.of(
                        Answers.of(unknowns, own, count), unknowns.design().likelihood(), judge);
                integral.adapt(x);
                integral.evaluate(x, score);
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

    private Solution solution(Trial trial) {
        chosen = trial.rule;
        Curvature hessian = trial.hessian();
        double shift = trial.shift();
        Map<Statistic, Double> statistics = Statistics.likelihood(trial.optimum.value(), unknowns.size());
        statistics.put(Statistic.INTEGRATION_POINTS, (double) trial.likelihood.integrals.stream()
                .mapToInt(JudgeLikelihood::points)
                .max()
                .orElse(0));
        statistics.put(Statistic.INTEGRATION_ERROR, trial.error);
        statistics.put(Statistic.INTEGRATION_SHIFT, shift);
        List<String> moved = new ArrayList<>();
        if (trial.error >= TRUSTED_ERROR) {
            moved.add("the log-likelihood"
                    + (Double.isFinite(trial.error) ? " by " + Words.decimal(trial.error, 1) : ""));
        }
        if (shift >= TRUSTED_SHIFT && hessian.regular()) {
            moved.add("an estimate by " + Words.decimal(shift, 2) + " standard errors");
        }
        // Laplace's approximation is the coarsest rule of all.
        List<Message> flaws = moved.isEmpty()
                ? List.of()
                : List.of(Message.of(
                        "The integrals are too coarse: a finer rule moves " + Words.and(moved) + ". Use ",
                        alternatives.apply(Set.of(Method.ML, Method.LAPLACE)),
                        "."));
        return new Solution(
                trial.optimum,
                hessian.root().inverseRoot(),
                hessian.regular(),
                statistics,
                Stream.concat(flaws.stream(), scaleFlaw(trial).stream()).toList());
    }

    /**
     * Where no judge contradicts themselves, the likelihood levels off as the errors vanish, and a search stops
     * anywhere.
     */
    private Optional<Message> scaleFlaw(Trial trial) {
        double[] larger = trial.optimum.x().clone();
        Vectors.scale(larger, 0, larger.length, LARGER);
        if (!unknowns.design().hasOnlyMean()
                || unknowns.design().likelihood().isContinuous()
                || Arrays.stream(trial.optimum.x()).allMatch(value -> Math.abs(value) < LARGER)) {
            return Optional.empty();
        }
        Objective likelihood = likelihood(new Integration(trial.rule.level(), true));
        likelihood.curvature(larger);
        return likelihood.evaluate(larger, new double[larger.length]) > trial.optimum.value() - ACCEPTED_ERROR
                ? Optional.of(Message.of(
                        "The judges are so consistent that the fit is as good with"
                                + " all worths and tastes three times as large,"
                                + " so their size may be infinite and the standard errors mean nothing. Use ",
                        Flag.METHOD.set("bayes"),
                        "."))
                : Optional.empty();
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
        private final List<JudgeLikelihood> integrals = new ArrayList<>();
        private final List<Double> counts = new ArrayList<>();
        private final Workers threads;

        Integrated(Weights weights, Integration rule, Workers threads) {
            this.threads = threads;
            patterns.forEach((answers, judges) -> {
                double count =
                        judges.stream().mapToDouble(s -> weights.judges()[s]).sum();
                if (count > 0) {
                    integrals.add(rule.of(answers, unknowns.design().likelihood(), integrals.size()));
                    counts.add(count);
                }
            });
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Arrays.fill(gradient, 0);
            if (!unknowns.isValid(x)) {
                return Double.NEGATIVE_INFINITY;
            }
            double[][] scores = new double[integrals.size()][x.length];
            List<Double> values =
                    threads.map(scores.length, s -> integrals.get(s).evaluate(x, scores[s]));
            double sum = 0;
            for (int s = 0; s < scores.length; s++) {
                sum += counts.get(s) * values.get(s);
                Vectors.addScaled(gradient, counts.get(s), scores[s]);
            }
            return sum;
        }

        /**
         * Moves the points, and gives the outer products of the scores; the identity keeps that regular at a boundary.
         */
        @Override
        public DMatrixRMaj curvature(double[] x) {
            double[][] scores = new double[integrals.size()][x.length];
            threads.run(scores.length, s -> {
                integrals.get(s).adapt(x);
                integrals.get(s).evaluate(x, scores[s]);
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
