package dev.pairworth.math;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.ejml.data.DMatrixRMaj;

/**
 * The event that a few jointly normal variables are all positive. Its probability comes from Plackett's (1954)
 * identity: the derivative by a covariance is the density of those two variables at zero, times the chance of the
 * others given that. Far in the tails those terms cancel, and it integrates over one variable instead. Both keep about
 * six digits of the probability itself, or more.
 */
public record NormalOrthant(double[] mean, double[][] covariance) {
    /**
     * The log probability and its derivatives. An entry of the covariance moves with its mirror image, and only the
     * lower triangle is set.
     */
    public record Value(double log, double[] byMean, double[][] byCovariance) {}

    private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(20, 0, 1);
    /** Below this share of the least likely variable's own chance, Plackett's sum has lost too many digits. */
    private static final double CANCELLED = 1e-7;
    /** An integrand is negligible where its logarithm has fallen by this much. */
    private static final double FALL = 25;

    /** The logarithm is minus infinity unless the covariance is positive definite. */
    public Value value() {
        int size = mean.length;
        double[] byMean = new double[size];
        double[][] byCovariance = new double[size][size];
        double log = new Cholesky(size).tryFactor(new DMatrixRMaj(covariance)) ? log() : Double.NEGATIVE_INFINITY;
        for (int i = 0; i < size && Double.isFinite(log); i++) {
            NormalOrthant rest = given(i, 0);
            double edge = logDensity(i, 0) - log;
            byMean[i] = Math.exp(edge + rest.log());
            byCovariance[i][i] -= mean[i] * byMean[i] / (2 * covariance[i][i]);
            for (int j = 0; j < i; j++) {
                double corner =
                        Math.exp(edge + rest.logDensity(j, 0) + rest.given(j, 0).log());
                byCovariance[i][j] = corner;
                byCovariance[i][i] -= covariance[i][j] * corner / (2 * covariance[i][i]);
                byCovariance[j][j] -= covariance[i][j] * corner / (2 * covariance[j][j]);
            }
        }
        return new Value(log, byMean, byCovariance);
    }

    private double log() {
        if (mean.length < 2) {
            return mean.length == 0 ? 0 : Normal.logCdf(standardised(0));
        }
        if (mean.length == 2) {
            return BivariateNormal.logRectangle(
                    new double[] {Double.NEGATIVE_INFINITY, standardised(0), Double.NEGATIVE_INFINITY, standardised(1)},
                    covariance[0][1] / Math.sqrt(covariance[0][0] * covariance[1][1]));
        }
        int least = 0;
        for (int i = 1; i < mean.length; i++) {
            least = standardised(i) < standardised(least) ? i : least;
        }
        double chance = byCovariances();
        return standardised(least) > -6 && chance > CANCELLED * Normal.cdf(standardised(least))
                ? Math.log(chance)
                : byConditioning(least);
    }

    /**
     * The first variable begins independent, and its covariances grow together. The variable of integration u makes its
     * multiple correlation 2u / (1 + u^2), and the panels shrink towards the singularity at 1.
     */
    private double byCovariances() {
        if (mean.length < 2) {
            return mean.length == 0 ? 1 : Normal.cdf(standardised(0));
        }
        double sum = Normal.cdf(standardised(0)) * given(0, 0, 0).byCovariances();
        NormalOrthant alone = this;
        for (int last = mean.length - 1; last > 0; last--) {
            alone = alone.given(last, 0);
        }
        double unexplained = Math.max(1e-14, Math.min(1, alone.covariance[0][0] / covariance[0][0]));
        double multiple = Math.sqrt(1 - unexplained);
        double end = multiple / (1 + Math.sqrt(unexplained));
        for (double from = 0, to; from < end; from = to) {
            to = Math.min(end, 1 - 0.3 * (1 - from));
            for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
                double u = from + (to - from) * RULE.getPoint(node);
                double scale = 2 / (multiple * (1 + u * u));
                sum += (to - from) * RULE.getWeight(node) * scale * (1 - u * u) / (1 + u * u) * growth(scale * u);
            }
        }
        return sum;
    }

    /** The derivative of the probability by the share that the first variable has of its covariances. */
    private double growth(double share) {
        NormalOrthant rest = given(0, 0, share);
        double sum = 0;
        for (int j = 0; j < rest.mean.length; j++) {
            double variance = covariance[0][0] * rest.covariance[j][j];
            double corner = Math.exp(-0.5
                            * (mean[0] * mean[0] / covariance[0][0]
                                    + rest.mean[j] * rest.mean[j] / rest.covariance[j][j]))
                    / (2 * Math.PI * Math.sqrt(variance));
            sum += covariance[0][j + 1] * corner * rest.given(j, 0).byCovariances();
        }
        return sum;
    }

    /** The integrand is log-concave, so doubling steps find its peak roughly, and then where it has died away. */
    private double byConditioning(int variable) {
        DoubleUnaryOperator slice =
                value -> logDensity(variable, value) + given(variable, value).log();
        double step = Math.sqrt(covariance[variable][variable]) / (1 + Math.abs(standardised(variable)));
        double peak = slice.applyAsDouble(0);
        double mode = 0;
        double end = step;
        for (double value = slice.applyAsDouble(end); value > peak - FALL; value = slice.applyAsDouble(end)) {
            mode = value > peak ? end : mode;
            peak = Math.max(peak, value);
            end *= 2;
        }
        for (int halvings = 0; mode == 0 && halvings < 60 && slice.applyAsDouble(end / 2) < peak - FALL; halvings++) {
            end /= 2;
        }
        double[] breaks = mode == 0 ? new double[] {0, end} : new double[] {0, mode / 2, mode, 2 * mode, end};
        double[] terms = new double[(breaks.length - 1) * RULE.getNumberOfPoints()];
        Arrays.setAll(terms, k -> {
            int piece = k / RULE.getNumberOfPoints();
            int node = k % RULE.getNumberOfPoints();
            double width = breaks[piece + 1] - breaks[piece];
            return Math.log(width * RULE.getWeight(node))
                    + slice.applyAsDouble(breaks[piece] + width * RULE.getPoint(node));
        });
        return Vectors.logSumExp(terms);
    }

    private double standardised(int variable) {
        return mean[variable] / Math.sqrt(covariance[variable][variable]);
    }

    private double logDensity(int variable, double value) {
        double variance = covariance[variable][variable];
        double gap = value - mean[variable];
        return -0.5 * (gap * gap / variance + Math.log(2 * Math.PI * variance));
    }

    private NormalOrthant given(int variable, double value) {
        return given(variable, value, 1);
    }

    /** The other variables, given one's value, if it had only a share of its covariances with them. */
    private NormalOrthant given(int variable, double value, double share) {
        int size = mean.length - 1;
        double[] means = new double[size];
        double[][] covariances = new double[size][];
        double[] with = covariance[variable];
        for (int a = 0; a < size; a++) {
            int i = a < variable ? a : a + 1;
            double slope = share * with[i] / with[variable];
            means[a] = mean[i] + slope * (value - mean[variable]);
            covariances[a] = new double[size];
            for (int b = 0; b < size; b++) {
                int j = b < variable ? b : b + 1;
                covariances[a][b] = covariance[i][j] - slope * share * with[j];
            }
        }
        return new NormalOrthant(means, covariances);
    }
}
