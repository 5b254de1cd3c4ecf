package dev.pairworth.estimate.pairwise;

import dev.pairworth.design.Design;
import dev.pairworth.design.Rows;
import dev.pairworth.estimate.method.Deletion;
import dev.pairworth.estimate.method.JudgeTerms;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.EstimateMemory;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LatentInterval;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Buckets;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Pairwise likelihood over every unordered pair of one judge's comparisons, with sandwich standard errors. See Varin,
 * Reid and Firth (2011).
 */
public final class JudgePairwise implements UnitEstimator {

    private final Unknowns unknowns;
    private final PairTable table;
    private final Buckets byJudge;
    private final List<JudgeTerms> judges;

    public JudgePairwise(Unknowns unknowns) {
        this.unknowns = unknowns;
        table = new PairTable(unknowns);
        Rows rows = unknowns.design().rows();
        int count = unknowns.design().data().judges().size();
        byJudge = rows.byJudge(count);
        requireMemory(unknowns.design());
        judges = IntStream.range(0, count)
                .mapToObj(s -> terms(rows, byJudge.get(s)))
                .toList();
    }

    public static void requireMemory(Design design) {
        int count = design.data().judges().size();
        Buckets byJudge = design.rows().byJudge(count);
        EstimateMemory.requirePairs(IntStream.range(0, count)
                .mapToDouble(s -> byJudge.get(s).length)
                .toArray());
    }

    /** Rows are turned so that the earlier object is first, which lets all judges share the same few pairs. */
    private JudgeTerms terms(Rows rows, int[] own) {
        List<Item> items = Arrays.stream(own)
                .mapToObj(r -> unknowns.item(r, unknowns.descends(r)))
                .toList();
        int[] margin = Arrays.stream(own)
                .map(r -> table.number(unknowns.margin(r, unknowns.descends(r), false)))
                .toArray();
        if (own.length == 1 && rows.weight()[own[0]] == 1) {
            return new JudgeTerms(
                    new int[] {table.number(margin[0], table.number(LatentInterval.CERTAIN), LinearForm.ZERO)},
                    new double[] {1});
        }
        IntStream.Builder pairs = IntStream.builder();
        DoubleStream.Builder counts = DoubleStream.builder();
        for (int a = 0; a < own.length; a++) {
            for (int b = 0; b <= a; b++) {
                double count = pairs(rows.weight()[own[a]], rows.weight()[own[b]], a == b);
                if (count > 0) {
                    pairs.add(table.number(
                            margin[a], margin[b], unknowns.random().covariance(items.get(a), items.get(b), false)));
                    counts.add(count);
                }
            }
        }
        return new JudgeTerms(pairs.build().toArray(), counts.build().toArray());
    }

    private static double pairs(double count, double otherCount, boolean sameRow) {
        return sameRow ? count * (count - 1) / 2 : count * otherCount;
    }

    @Override
    public Optional<Deletion> deletion(Solution solution) {
        double[] x = solution.optimum().x();
        double[] moments = unknowns.moments(x);
        double[][] partials = partials(moments);
        return Optional.of(Deletion.ofJudges(
                unknowns.design(), solution.optimum().inverseHessian(), (judge, lost) -> {
                    JudgeTerms terms = judges.get(judge);
                    double[] fewer = lostPairs(byJudge.get(judge), terms, lost);
                    double[] score = new double[x.length];
                    IntStream.range(0, fewer.length)
                            .filter(t -> fewer[t] > 0)
                            .forEach(t -> table.addScore(
                                    terms.numbers()[t], moments, partials[terms.numbers()[t]], fewer[t], score));
                    unknowns.chain(x, score);
                    return score;
                }));
    }

    /** The fall in the count of each of a judge's terms, in the order in which the terms were made. */
    private double[] lostPairs(int[] rows, JudgeTerms terms, Map<Integer, Double> lost) {
        double[] weight = Arrays.stream(rows)
                .mapToDouble(r -> unknowns.design().rows().weight()[r])
                .toArray();
        double[] left = IntStream.range(0, weight.length)
                .mapToDouble(a -> weight[a] - lost.getOrDefault(rows[a], 0.0))
                .toArray();
        double[] fewer = terms.counts().clone();
        int t = 0;
        for (int a = 0; a < weight.length; a++) {
            for (int b = 0; b <= a; b++) {
                if (pairs(weight[a], weight[b], a == b) > 0) {
                    fewer[t++] -= pairs(left[a], left[b], a == b);
                }
            }
        }
        return fewer;
    }

    private double[][] partials(double[] moments) {
        double[][] partials = new double[table.size()][5];
        IntStream.range(0, partials.length).forEach(p -> table.logProbability(p, moments, partials[p]));
        return partials;
    }

    /** The pairwise log-likelihood, as a function of the moments. */
    public Objective likelihood(Weights weights) {
        return table.likelihood(JudgeTerms.total(judges, weights, table.size()));
    }

    /** J: the sum over judges of the outer products of their scores, after the given change to each score. */
    public DMatrixRMaj variability(double[] moments, Consumer<double[]> change) {
        double[][] partials = partials(moments);
        DMatrixRMaj sum = new DMatrixRMaj(moments.length, moments.length);
        for (JudgeTerms terms : judges) {
            double[] score = new double[moments.length];
            for (int t = 0; t < terms.numbers().length; t++) {
                table.addScore(terms.numbers()[t], moments, partials[terms.numbers()[t]], terms.counts()[t], score);
            }
            change.accept(score);
            Statistics.addOuter(sum, score, 1);
        }
        return sum;
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        double[] counts = JudgeTerms.total(judges, weights, table.size());
        Objective likelihood = unknowns.ofParameters(table.likelihood(counts));
        // A true Hessian costs two evaluations for each parameter, so it is left until the maximum is near.
        double[] x = start;
        for (int round = 0; round < 2; round++) {
            x = Maximiser.refine(likelihood, x, Curvature.of(table.sensitivity(counts, x)));
        }
        return Maximiser.maximise(likelihood, x);
    }

    @Override
    public Solution fit() {
        Optimum optimum = solve(Weights.of(unknowns.design()), unknowns.start());
        DMatrixRMaj variability =
                variability(unknowns.moments(optimum.x()), score -> unknowns.chain(optimum.x(), score));
        Map<Statistic, Double> statistics =
                Statistics.composite(Statistic.PAIRWISE_LOG_LIKELIHOOD, optimum, unknowns.size(), variability);
        return Solution.ofSandwich(optimum, variability, statistics, unknowns.design());
    }
}
