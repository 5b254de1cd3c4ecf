package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.Rows;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/** The likelihood with the latents integrated out, at leads and a scale that a move proposes. It serves one thread. */
final class OutcomeLikelihood {
    private final Rows rows;
    private final Cumulative likelihood;
    private final double[] lead;
    private final double[] thresholds;
    private final double[] thresholdGradient;
    private final double[] leadGradient;
    private double[] stretchGradient = new double[0];

    OutcomeLikelihood(Design design) {
        rows = design.rows();
        likelihood = Cumulative.of(design);
        lead = new double[rows.size()];
        leadGradient = new double[rows.size()];
        thresholds = new double[likelihood.thresholds().size()];
        thresholdGradient = new double[thresholds.length];
    }

    /** Each row's lead, which the caller sets. */
    double[] lead() {
        return lead;
    }

    /** The log-likelihood at those leads, with the chain's thresholds multiplied by a factor. */
    double value(Augmented chain, double factor) {
        return chain.logStretch().length > 0
                ? withGradient(chain, factor)
                : likelihood.logLikelihood(rows, lead, scaled(chain, factor));
    }

    /** Returns the {@link #value}, and keeps its gradients by the leads and by the log scale. */
    double withGradient(Augmented chain, double factor) {
        stretchGradient =
                stretchGradient.length == chain.logStretch().length ? stretchGradient : new double[rows.size()];
        Arrays.fill(thresholdGradient, 0);
        return likelihood.logLikelihood(
                rows,
                new Predictors(new double[][] {lead, chain.logStretch(), {}, {}}),
                scaled(chain, factor),
                new Predictors(new double[][] {leadGradient, stretchGradient, {}, {}}),
                thresholdGradient);
    }

    double[] leadGradient() {
        return leadGradient;
    }

    double logScaleGradient() {
        return Vectors.dot(lead, leadGradient) + Vectors.dot(thresholds, thresholdGradient);
    }

    /** The thresholds begin the state, and the likelihood reads no more of it. */
    private double[] scaled(Augmented chain, double factor) {
        Arrays.setAll(thresholds, k -> factor * chain.state()[k]);
        return thresholds;
    }
}
