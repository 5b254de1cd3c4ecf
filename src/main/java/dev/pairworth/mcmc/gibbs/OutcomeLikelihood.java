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
    private final double[] byThresholds;
    private final double[] byLead;
    private double[] byStretch = new double[0];

    OutcomeLikelihood(Design design) {
        rows = design.rows();
        likelihood = Cumulative.of(design);
        lead = new double[rows.size()];
        byLead = new double[rows.size()];
        thresholds = new double[likelihood.thresholds().size()];
        byThresholds = new double[thresholds.length];
    }

    /** For the caller to set. */
    double[] lead() {
        return lead;
    }

    /** With the chain's thresholds multiplied by a factor. */
    double value(Augmented chain, double factor) {
        return chain.logStretch().length > 0
                ? withSlopes(chain, factor)
                : likelihood.logLikelihood(rows, lead, scaled(chain, factor));
    }

    /** The same, and the slopes are then at hand. */
    double withSlopes(Augmented chain, double factor) {
        byStretch = byStretch.length == chain.logStretch().length ? byStretch : new double[rows.size()];
        Arrays.fill(byThresholds, 0);
        return likelihood.logLikelihood(
                rows,
                new Predictors(new double[][] {lead, chain.logStretch(), {}, {}}),
                scaled(chain, factor),
                new Predictors(new double[][] {byLead, byStretch, {}, {}}),
                byThresholds);
    }

    double[] byLead() {
        return byLead;
    }

    double byLogScale() {
        return Vectors.dot(lead, byLead) + Vectors.dot(thresholds, byThresholds);
    }

    /** The thresholds begin the state, and the likelihood reads no more of it. */
    private double[] scaled(Augmented chain, double factor) {
        Arrays.setAll(thresholds, k -> factor * chain.state()[k]);
        return thresholds;
    }
}
