package dev.pairworth.estimate.limited;

import dev.pairworth.data.Flag;
import dev.pairworth.data.InputException;
import dev.pairworth.estimate.method.Statistics;
import dev.pairworth.estimate.method.UnitEstimator;
import dev.pairworth.estimate.method.Weights;
import dev.pairworth.estimate.parameters.Expr;
import dev.pairworth.estimate.parameters.Item;
import dev.pairworth.estimate.parameters.Unknowns;
import dev.pairworth.math.Vectors;
import dev.pairworth.optimise.Curvature;
import dev.pairworth.optimise.Maximiser;
import dev.pairworth.optimise.Objective;
import dev.pairworth.optimise.Optimum;
import dev.pairworth.result.Statistic;
import dev.pairworth.result.Weighting;
import dev.pairworth.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The third stage of limited information: weighted least squares on the items' thresholds and correlations. See
 * Maydeu-Olivares (2001).
 */
public final class LimitedEstimator implements UnitEstimator {
    private final Unknowns unknowns;
    private final Items items;
    private final Weighting weighting;

    public LimitedEstimator(Unknowns unknowns, Weighting weighting) {
        this.unknowns = unknowns;
        this.weighting = weighting;
        items = Items.of(unknowns);
    }

    @Override
    public Optimum solve(Weights weights, double[] start) {
        return Maximiser.maximise(new Discrepancy(weights), start);
    }

    public Objective discrepancy() {
        return new Discrepancy(Weights.of(unknowns.design()));
    }

    @Override
    public Solution fit() {
        Discrepancy discrepancy = new Discrepancy(Weights.of(unknowns.design()));
        int judges = unknowns.design().data().judges().size();
        if (!discrepancy.invertible) {
            throw InputException.of(
                    "--weights full must invert the covariance of "
                            + Words.count(discrepancy.observed.size(), "statistic") + ", which "
                            + Words.count(judges, "judge") + " with these answers do not determine. Use ",
                    Flag.WEIGHTS.set("diagonal"),
                    " or ",
                    Flag.WEIGHTS.set("identity"),
                    ".");
        }
        Optimum optimum = Maximiser.maximise(discrepancy, unknowns.start());
        DMatrixRMaj jacobian = discrepancy.residuals(optimum.x()).jacobian();
        DMatrixRMaj weighted = discrepancy.weigh(jacobian);
        DMatrixRMaj carried = CommonOps_DDRM.multTransA(weighted, discrepancy.covariance, null);

        // The fit statistic is a weighted sum of chi-squares, with the eigenvalues of U Gamma as weights. It is scaled
        // and shifted to have the mean and variance of a chi-square.
        DMatrixRMaj residual = discrepancy.weigh(discrepancy.covariance);
        CommonOps_DDRM.multAdd(-1, CommonOps_DDRM.mult(weighted, optimum.inverseHessian(), null), carried, residual);
        double degrees = discrepancy.observed.size() - unknowns.size();
        double raw = -2 * optimum.value() * (judges - 1) / judges;
        double scaled = degrees > 0
                ? degrees
                        + (raw - CommonOps_DDRM.trace(residual))
                                * Math.sqrt(degrees / Statistics.traceOfSquare(residual))
                : Double.NaN;
        Map<Statistic, Double> statistics = new LinkedHashMap<>();
        statistics.put(Statistic.FREE_PARAMETERS, (double) unknowns.size());
        statistics.put(Statistic.CHI_SQUARE_UNSCALED, raw);
        statistics.put(Statistic.CHI_SQUARE, scaled);
        statistics.put(Statistic.CHI_SQUARE_DF, degrees);
        statistics.put(Statistic.CHI_SQUARE_P_VALUE, Statistics.pValue(scaled, degrees));
        return Solution.ofSandwich(
                optimum, CommonOps_DDRM.mult(carried, weighted, null), statistics, unknowns.design());
    }

    /** Observed less implied statistics, and the derivatives of the implied ones. */
    private record Residuals(DMatrixRMaj values, DMatrixRMaj jacobian) {}

    /** A statistic under the model: the numerator over the root of 1 plus each variance. */
    private record Ratio(Expr numerator, List<Expr> variances) {}

    /** Minus half the weighted sum of squared residuals. */
    private final class Discrepancy implements Objective {
        private final List<Polychorics.Moment> observed;
        private final List<Ratio> implied;
        private final DMatrixRMaj covariance;
        private final double[] diagonal;
        private final @Nullable DMatrixRMaj full;
        private final boolean invertible;

        Discrepancy(Weights weights) {
            Polychorics polychorics = new Polychorics(items, unknowns.grades().count(), weights.judges());
            observed = polychorics.statistics();
            if (observed.isEmpty()) {
                throw InputException.of(
                        "The judges answered every pair alike, which leaves --method limited nothing to fit. Use ",
                        Flag.METHOD.set("bayes"),
                        ".");
            }
            implied = observed.stream().map(this::ratio).toList();
            covariance = polychorics.covariance();
            diagonal = IntStream.range(0, observed.size())
                    .mapToDouble(
                            k -> weighting == Weighting.IDENTITY ? weights.judges().length : 1 / covariance.get(k, k))
                    .toArray();
            Curvature factored = weighting == Weighting.FULL ? Curvature.of(covariance) : null;
            invertible = factored == null || factored.regular();
            full = factored == null ? null : factored.root().inverse();
        }

        private Ratio ratio(Polychorics.Moment statistic) {
            Item a = items.items().get(statistic.item());
            if (statistic.other() < 0) {
                return new Ratio(
                        Objects.requireNonNull(unknowns.cut(statistic.grade(), a)),
                        List.of(unknowns.variance(a, false)));
            }
            Item b = items.items().get(statistic.other());
            return new Ratio(
                    unknowns.random().covariance(a, b, false),
                    List.of(unknowns.variance(a, false), unknowns.variance(b, false)));
        }

        Residuals residuals(double[] x) {
            double[] moments = unknowns.moments(x);
            double[] values = new double[observed.size()];
            double[][] jacobian = new double[values.length][x.length];
            for (int k = 0; k < values.length; k++) {
                Ratio ratio = implied.get(k);
                double divisor = 1;
                for (Expr variance : ratio.variances()) {
                    divisor *= Math.sqrt(1 + variance.at(moments));
                }
                double value = ratio.numerator().at(moments) / divisor;
                values[k] = observed.get(k).value() - value;
                ratio.numerator().addTo(moments, jacobian[k], 1 / divisor);
                for (Expr variance : ratio.variances()) {
                    variance.addTo(moments, jacobian[k], -0.5 * value / (1 + variance.at(moments)));
                }
                unknowns.chain(x, jacobian[k]);
            }
            return new Residuals(new DMatrixRMaj(values), new DMatrixRMaj(jacobian));
        }

        DMatrixRMaj weigh(DMatrixRMaj matrix) {
            if (full != null) {
                return CommonOps_DDRM.mult(full, matrix, null);
            }
            DMatrixRMaj weighted = matrix.copy();
            CommonOps_DDRM.multRows(diagonal, weighted);
            return weighted;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            Residuals residuals = residuals(x);
            DMatrixRMaj weighted = weigh(residuals.values());
            Vectors.copy(CommonOps_DDRM.multTransA(residuals.jacobian(), weighted, null).data, gradient);
            return invertible ? -0.5 * Vectors.dot(weighted.data, residuals.values().data) : Double.NEGATIVE_INFINITY;
        }

        /** Gauss and Newton's. It vanishes with an sd, so the true curvature is put in for an sd near zero. */
        @Override
        public DMatrixRMaj curvature(double[] x) {
            if (IntStream.range(0, x.length).anyMatch(k -> unknowns.random().isSd(k) && Math.abs(x[k]) < 0.01)) {
                return negativeHessian(x);
            }
            DMatrixRMaj jacobian = residuals(x).jacobian();
            return CommonOps_DDRM.multTransA(jacobian, weigh(jacobian), null);
        }
    }
}
