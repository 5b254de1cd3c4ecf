package dev.pairworth.estimate.order;

import dev.pairworth.design.Design;
import dev.pairworth.design.Orders;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.JudgeTerms;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.FreeScale;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.math.Vectors;
import dev.pairworth.math.Workers;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Thurstonian rankings with judges' effects, whose utilities are then correlated. The full likelihood has standard
 * errors from the observed information, and the pairwise one from a sandwich by judge.
 */
public final class ThurstonianEstimator implements UnitEstimator {

    private final Unknowns unknowns;
    private final boolean pairwise;
    private final Workers workers;
    private final Orders orders;
    private final Events events;
    private final JudgeEvents listing;
    private final Buckets byJudge;
    private final List<JudgeTerms> judges;
    private final Optional<FreeScale> freeScale;

    /** The unknowns must not be factored. */
    public ThurstonianEstimator(Unknowns unknowns, Orders orders, boolean pairwise, Workers workers) {
        this.unknowns = unknowns;
        this.pairwise = pairwise;
        this.workers = workers;
        this.orders = orders;
        int count = unknowns.design().data().judges().size();
        if (pairwise) {
            requireMemory(orders, count);
        }
        Contrasts contrasts = new Contrasts(unknowns);
        events = new Events(contrasts);
        listing = pairwise ? new ImpliedPairs(orders, contrasts, events) : new WholeOrders(orders, contrasts, events);

        byJudge = Buckets.of(orders.size(), count, o -> orders.judge()[o]);
        judges = IntStream.range(0, count)
                .mapToObj(s -> terms(s, o -> orders.weight()[o]))
                .toList();
        freeScale = FreeScale.of(unknowns);
    }

    /** Refuses a pairwise likelihood whose terms, one for each two implied comparisons of a judge, are too many. */
    public static void requireMemory(Orders orders, int judges) {
        double[] implied = new double[judges];
        for (int o = 0; o < orders.size(); o++) {
            int size = orders.all().get(o).size();
            implied[orders.judge()[o]] += Math.min(2, orders.weight()[o]) * size * (size - 1) / 2;
        }
        EstimateMemory.requirePairs(implied);
    }

    private JudgeTerms terms(int judge, IntToDoubleFunction count) {
        IntStream.Builder numbers = IntStream.builder();
        DoubleStream.Builder counts = DoubleStream.builder();
        listing.list(byJudge.get(judge), count, (event, times) -> {
            numbers.add(event);
            counts.add(times);
        });
        return new JudgeTerms(numbers.build().toArray(), counts.build().toArray());
    }

    /** Replicates have a thread each. */
    @Override
    public Optimum solve(Weights weights, double[] start) {
        double[] counts = counts(weights);
        return maximise(counts, approach(counts, start, workers.inTurn()), workers.inTurn());
    }

    @Override
    public Solution fit() {
        double[] counts = counts(Weights.of(unknowns.design()));
        double[] near = approach(counts, unknowns.start(), workers);
        Optimum optimum =
                maximise(counts, freeScale.map(free -> free.valid(near)).orElse(near), workers);
        int size = unknowns.size() - (freeScale.isPresent() ? 1 : 0);
        if (!pairwise) {
            return Solution.ofInformation(optimum, Statistics.likelihood(optimum.value(), size), List.of());
        }
        List<Events.Score> scores = scores(counts, unknowns.moments(optimum.x()), workers);
        DMatrixRMaj variability = new DMatrixRMaj(unknowns.size(), unknowns.size());
        judges.forEach(terms -> Statistics.addOuter(variability, score(terms, scores, optimum.x()), 1));
        Map<Statistic, Double> statistics =
                Statistics.composite(Statistic.PAIRWISE_LOG_LIKELIHOOD, optimum, size, variability);
        return Solution.ofSandwich(optimum, variability, statistics, unknowns.design());
    }

    /** The full likelihood has one observation for each judge, and so is that of independent observations. */
    @Override
    public boolean restsOnJudges() {
        return pairwise;
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        Design design = unknowns.design();
        double[] x = solution.optimum().x();
        List<Events.Score> scores = scores(counts(Weights.of(design)), unknowns.moments(x), workers);
        return Optional.of(new Deletion(solution.optimum().inverseHessian(), dataRows -> {
            Map<Integer, Double> lost = new HashMap<>();
            Weights.visit(
                    design, dataRows, design.data()::observed, (order, count) -> lost.merge(order, count, Double::sum));
            double[] loss = new double[x.length];
            Arrays.stream(dataRows).map(design.data()::judge).distinct().forEach(judge -> {
                JudgeTerms left = terms(judge, o -> orders.weight()[o] - lost.getOrDefault(o, 0.0));
                Vectors.addScaled(loss, 1, score(judges.get(judge), scores, x));
                Vectors.addScaled(loss, -1, score(left, scores, x));
            });
            return loss;
        }));
    }

    private double[] counts(Weights weights) {
        return JudgeTerms.total(judges, weights, events.size());
    }

    /**
     * A true Hessian costs two evaluations for each parameter, so the outer products of the scores steer until the
     * maximum is near.
     */
    private double[] approach(double[] counts, double[] start, Workers threads) {
        Objective likelihood = likelihood(counts, start, threads);
        double[] x = start;
        for (int round = 0; round < 3; round++) {
            DMatrixRMaj outer = new DMatrixRMaj(x.length, x.length);
            List<Events.Score> scores = scores(counts, unknowns.moments(x), threads);
            for (int e = 0; e < counts.length; e++) {
                scores.get(e).gradient().addOuter(scores.get(e).gradient(), counts[e], outer);
            }
            double[] chain = new double[x.length];
            Arrays.fill(chain, 1);
            unknowns.chain(x, chain);
            CommonOps_DDRM.multRows(chain, outer);
            CommonOps_DDRM.multCols(outer, chain);
            freeScale.ifPresent(free -> free.addCurvature(start, Vectors.sum(counts, 0, counts.length), outer));
            IntStream.range(0, x.length).forEach(k -> outer.add(k, k, 1e-3 * outer.get(k, k) + 1e-6));
            x = Maximiser.refine(likelihood, x, Curvature.of(outer));
        }
        return x;
    }

    private Optimum maximise(double[] counts, double[] start, Workers threads) {
        return Maximiser.maximise(likelihood(counts, start, threads), start);
    }

    /** A free scale is held at that of the start. */
    private Objective likelihood(double[] counts, double[] start, Workers threads) {
        Objective likelihood = unknowns.ofParameters((moments, gradient) -> {
            Arrays.fill(gradient, 0);
            List<Events.Score> scores = scores(counts, moments, threads);
            double sum = 0;
            for (int e = 0; e < counts.length; e++) {
                sum += counts[e] * scores.get(e).log();
                scores.get(e).gradient().addTo(gradient, counts[e]);
            }
            return sum;
        });
        return freeScale
                .map(free -> free.held(likelihood, start, Vectors.sum(counts, 0, counts.length)))
                .orElse(likelihood);
    }

    private List<Events.Score> scores(double[] counts, double[] moments, Workers threads) {
        Events.Score none = new Events.Score(0, LinearForm.ZERO);
        return threads.map(counts.length, () -> moments, (at, e) -> counts[e] == 0 ? none : events.score(e, at));
    }

    private double[] score(JudgeTerms terms, List<Events.Score> scores, double[] x) {
        double[] score = new double[x.length];
        for (int t = 0; t < terms.numbers().length; t++) {
            scores.get(terms.numbers()[t]).gradient().addTo(score, terms.counts()[t]);
        }
        unknowns.chain(x, score);
        return score;
    }
}
