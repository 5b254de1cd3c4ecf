package dev.pairworth.estimate;

import dev.pairworth.data.Comparisons;
import dev.pairworth.data.InputException;
import dev.pairworth.data.Partition;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.Units;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.pairwise.JudgePairwise;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.LinearForm;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Symmetric;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The pairwise likelihood-ratio test of a smaller model within a larger one. The statistic is a weighted sum of
 * chi-squares (Kent, 1982), and is scaled to the chi-square with the same mean and variance (Satterthwaite, 1946).
 * Variances may be negative in both fits, so that the smaller model is never on the larger one's boundary.
 */
final class NestedTest {
    private NestedTest() {}

    /** The statistics of the test, which are NaN if one of its fits fails. */
    static Map<Statistic, Double> of(JudgePairwise larger, Unknowns big, double[] estimate, Design smaller) {
        Unknowns small = Unknowns.of(smaller, false);
        DMatrixRMaj embedding = embedding(big, small);
        Objective likelihood = larger.likelihood(Weights.of(big.design()));
        Optimum free = Maximiser.maximise(likelihood, big.moments(estimate));
        Optimum restricted = Maximiser.maximise(
                (moments, gradient) -> {
                    DMatrixRMaj full = new DMatrixRMaj(big.size(), 1);
                    double value = likelihood.evaluate(
                            CommonOps_DDRM.mult(embedding, new DMatrixRMaj(moments), null).data, full.data);
                    Vectors.copy(CommonOps_DDRM.multTransA(embedding, full, null).data, gradient);
                    return value;
                },
                small.moments(small.start()));

        // The weights are the eigenvalues of (H^-1 - T (T' H T)^-1 T') J.
        DMatrixRMaj inner =
                Symmetric.sandwich(CommonOps_DDRM.transpose(embedding, null), likelihood.negativeHessian(free.x()));
        DMatrixRMaj difference = CommonOps_DDRM.subtract(
                free.inverseHessian(),
                Symmetric.sandwich(embedding, Curvature.of(inner).root().inverse()),
                null);
        DMatrixRMaj product = CommonOps_DDRM.mult(difference, larger.variability(free.x(), score -> {}), null);
        double scale = CommonOps_DDRM.trace(product) / Statistics.traceOfSquare(product);
        double raw = free.converged() && restricted.converged()
                ? Math.max(0, 2 * (free.value() - restricted.value()))
                : Double.NaN;

        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(Statistic.LR_RESTRICTIONS, (double) (big.size() - small.size()));
        statistics.put(Statistic.LR_UNADJUSTED, raw);
        statistics.put(Statistic.LR_STATISTIC, scale * raw);
        statistics.put(Statistic.LR_DF, scale * CommonOps_DDRM.trace(product));
        statistics.put(
                Statistic.LR_P_VALUE, pValue(scale * raw, scale * CommonOps_DDRM.trace(product), smaller.data()));
        return statistics;
    }

    /** The weights are estimated from the judges. Unless these are many, that makes the chi-square an F. */
    private static double pValue(double statistic, double degrees, Comparisons data) {
        Units judges = Units.of(data, Partition.ofJudges(data));
        if (judges.areMany() || !(degrees > 0 && statistic > 0)) {
            return Statistics.pValue(statistic, degrees);
        }
        double ratio = statistic / degrees / Math.pow(judges.inflation(), 2);
        return 1 - new FDistribution(null, degrees, degrees * judges.degrees()).cumulativeProbability(ratio);
    }

    /** T, which gives the larger model's moments from the smaller's. Least squares finds it, and must fit exactly. */
    private static DMatrixRMaj embedding(Unknowns big, Unknowns small) {
        Set<List<LinearForm>> matched = new LinkedHashSet<>();
        IntStream.range(0, big.grades().thresholds())
                .forEach(k -> matched.add(List.of(LinearForm.of(k, 1), LinearForm.of(k, 1))));
        Comparisons data = big.design().data();
        for (int r = 0; r < data.size(); r++) {
            Item own = big.item(big.design().rows().rowOf()[r], false);
            Item other = small.item(small.design().rows().rowOf()[r], false);
            IntStream.range(0, Channel.COUNT)
                    .forEach(c -> matched.add(List.of(
                            linear(own.channels().get(c)),
                            linear(other.channels().get(c)))));
            matched.add(List.of(
                    linear(big.random().covariance(own, own, false)),
                    linear(small.random().covariance(other, other, false))));
        }
        DMatrixRMaj gram = new DMatrixRMaj(big.size(), big.size());
        DMatrixRMaj cross = new DMatrixRMaj(big.size(), small.size());
        DMatrixRMaj total = new DMatrixRMaj(small.size(), small.size());
        for (List<LinearForm> forms : matched) {
            forms.get(0).addOuter(forms.get(0), 1, gram);
            forms.get(0).addOuter(forms.get(1), 1, cross);
            forms.get(1).addOuter(forms.get(1), 1, total);
        }
        DMatrixRMaj embedding = CommonOps_DDRM.mult(Curvature.of(gram).root().inverse(), cross, null);
        double unexplained = CommonOps_DDRM.trace(total) - Vectors.dot(embedding.data, cross.data);
        if (unexplained > 1e-6 * CommonOps_DDRM.trace(total) || small.size() >= big.size()) {
            throw new InputException(
                    "The model given with --against must be a special case of the one fitted, with fewer parameters."
                            + " Swap the two, or if they are not nested,"
                            + " compare their posteriors with 'pairworth check'.");
        }
        return embedding;
    }

    private static LinearForm linear(Expr expression) {
        if (expression instanceof LinearForm form) {
            return form;
        }
        throw new InputException("--against tests linear restrictions, which factors and similarities are not."
                + " Compare these models' posteriors with 'pairworth check'.");
    }
}
