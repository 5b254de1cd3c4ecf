package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Priors;
import dev.pairworth.design.likelihood.Cumulative;
import dev.pairworth.math.Variates;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * Random-walk Metropolis steps on p(theta | y), with the latents integrated out. They go far where the latents would
 * hold them back, as when most outcomes are foregone. The latents must be drawn afresh afterwards.
 *
 * <ol>
 *   <li>Each threshold moves under log p(tau) + log L(theta), as Cowles (1996) proposed.
 *   <li>The latent scale is multiplied by exp(t), a group move with the log density P(t) + log L(exp(t) theta).
 * </ol>
 */
final class CollapsedMove implements Move {
    private static final double TARGET_ACCEPTANCE = 0.44;

    private final Design design;
    private final PositiveBlock thresholds;
    private final OutcomeLikelihood likelihood;
    /** The log step size of each threshold, and last of the scale. */
    private final double[] logSteps;

    private int tunings;
    private boolean tuning = true;
    private double logLikelihood;

    CollapsedMove(Design design) {
        this.design = design;
        thresholds = Cumulative.of(design).thresholds();
        likelihood = new OutcomeLikelihood(design);
        logSteps = new double[thresholds.size() + 1];
        Arrays.fill(logSteps, Math.log(3 / Math.sqrt(5 + design.rows().total())));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        chain.lead(1, likelihood.lead());
        logLikelihood = likelihood.value(chain, 1);
        tunings++;
        // 1. The thresholds.
        for (int k = 0; k < thresholds.size(); k++) {
            tune(k, moveThreshold(k, chain, random));
        }
        // 2. The scale.
        tune(thresholds.size(), moveScale(chain, random));
    }

    @Override
    public void endWarmup() {
        tuning = false;
    }

    private boolean moveThreshold(int k, Augmented chain, Variates random) {
        double[] state = chain.state();
        int slot = thresholds.offset() + k;
        double current = state[slot];
        double proposed = current + Math.exp(logSteps[k]) * random.normal();
        if (proposed <= (k == 0 ? 0 : state[slot - 1]) || (k + 1 < thresholds.size() && proposed >= state[slot + 1])) {
            return false;
        }
        state[slot] = proposed;
        double priorRatio =
                Priors.logDensity(thresholds.prior(), proposed) - Priors.logDensity(thresholds.prior(), current);
        boolean accepted = accepts(likelihood.value(chain, 1), priorRatio, random);
        state[slot] = accepted ? proposed : current;
        return accepted;
    }

    private boolean moveScale(Augmented chain, Variates random) {
        double[] state = chain.state();
        double t = Math.exp(logSteps[thresholds.size()]) * random.normal();
        double factor = Math.exp(t);
        DoubleUnaryOperator logPrior = design.rescaledLogPrior(state);
        chain.lead(factor, likelihood.lead());
        boolean accepted =
                accepts(likelihood.value(chain, factor), logPrior.applyAsDouble(t) - logPrior.applyAsDouble(0), random);
        if (accepted) {
            chain.rescale(design, factor);
        }
        return accepted;
    }

    private boolean accepts(double next, double priorRatio, Variates random) {
        boolean accepted = random.accepts(next - logLikelihood + priorRatio);
        logLikelihood = accepted ? next : logLikelihood;
        return accepted;
    }

    private void tune(int k, boolean accepted) {
        if (tuning) {
            logSteps[k] += ((accepted ? 1 : 0) - TARGET_ACCEPTANCE) / Math.sqrt(tunings);
        }
    }
}
