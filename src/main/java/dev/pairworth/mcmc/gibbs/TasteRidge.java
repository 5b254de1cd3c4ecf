package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.math.Cholesky;
import dev.pairworth.math.Variates;
import dev.pairworth.node.tastes.UnstructuredCovariance;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The group move (Liu and Sabatti, 2000) along which errors and correlated tastes trade places. Let S be the covariance
 * of the d taste differences, and K = I + 11' that of independent standard tastes. All else, the latents too, grows by
 * exp(t), while
 *
 * <pre>
 *   S(t) + K / 2 = exp(2 t) (S + K / 2),
 *   log pi(t) = P(t) + log p(Omega = S(t)^-1) + (d + 1) (d t - log det S(t)) + l(t).
 * </pre>
 *
 * Here P(t) leaves out S, and l(t) is the log density of the latents plus their log Jacobian. The tastes themselves are
 * integrated out, and must be drawn afresh.
 */
final class TasteRidge {
    private final Design design;
    private final UnstructuredCovariance covariance;
    private final Cholesky root;
    private final TunedSliceSampler slice;

    TasteRidge(Design design, UnstructuredCovariance covariance, double width) {
        this.design = design;
        this.covariance = covariance;
        root = new Cholesky(covariance.dimension());
        slice = new TunedSliceSampler(width);
    }

    /** Slice-samples t, for a log-likelihood l(t), and moves the chain there. */
    void move(Augmented chain, DoubleUnaryOperator logLikelihood, Variates random) {
        double[] state = chain.state();
        int d = covariance.dimension();
        DMatrixRMaj start = CommonOps_DDRM.extract(covariance.overObjects(state), 0, d, 0, d);
        DoubleUnaryOperator whole = design.rescaledLogPrior(state);
        DoubleUnaryOperator own = covariance.rescaledLogPrior(state);
        double t = slice.step(
                s -> !root.tryFactor(grown(start, s))
                        ? Double.NEGATIVE_INFINITY
                        : whole.applyAsDouble(s)
                                - own.applyAsDouble(s)
                                + covariance.logPrior(root.inverse())
                                + (d + 1) * (d * s - root.logDeterminant())
                                + logLikelihood.applyAsDouble(s),
                random);
        chain.rescale(design, Math.exp(t));
        covariance.store(state, root.inverse()); // as the last evaluation left it
    }

    void endWarmup() {
        slice.endWarmup();
    }

    private DMatrixRMaj grown(DMatrixRMaj start, double t) {
        DMatrixRMaj grown = start.copy();
        CommonOps_DDRM.scale(Math.exp(2 * t), grown);
        covariance.addK(grown, 0.5 * Math.expm1(2 * t));
        return grown;
    }
}
