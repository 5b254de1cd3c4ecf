package dev.pairworth.mcmc.gibbs;

import dev.pairworth.design.Design;
import dev.pairworth.design.Priors;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import dev.pairworth.model.Prior;
import dev.pairworth.node.independent.IndependentEffect;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * Moves the sd of an effect u whose values few comparisons see, with the latents integrated out. They must be drawn
 * afresh afterwards. Such an effect is mostly more error, so its sd s trades off against the overall scale. All else
 * therefore grows with the total sd T(s) = sqrt(1 + share s^2), which is by the factor exp(t) = T(s) / T(present s).
 *
 * <p>The values keep their standard scores w under a normal approximation N(m(s), Q(s)^-1) to their posterior, which
 * comes close to integrating them out too (Christensen, Roberts and Sköld, 2006). With u(s) for the values that have
 * those scores, and P(t) taken over all but s and u,
 *
 * <pre>
 *   log pi(s) = log p(s) + P(t) + log L(theta) - |u(s)|^2 / (2 s^2) - log det(s^2 Q(s)) / 2.
 * </pre>
 *
 * The approximation is one parallel pass of expectation propagation from the prior, with an {@link IncompleteCholesky}
 * factor for Q. The move is exact however good that is.
 *
 * <ol>
 *   <li>The likelihood is expanded about u = 0, on the scale of T, and the values are turned into scores.
 *   <li>The sd is slice-sampled.
 *   <li>The values and all else follow it.
 * </ol>
 */
final class RidgeMove implements Move {
    private static final double DIFFERENCE = 1e-2;

    private final Design design;
    private final IndependentEffect effect;
    private final int slot;
    private final Prior prior;
    private final IncompleteCholesky factor;
    private final OutcomeLikelihood likelihood;
    /** What the effect adds to a row's variance, in units of its own. */
    private final double share;

    /** Each row's lead without the effect, in units of T. */
    private final double[] rest;

    /** The gradient by each such lead, and the information in one comparison there. */
    private final double[] gradient;

    private final double[] information;

    private final double[] siteWeights;
    private final double[] sitePulls;
    private final double[] scores;
    private final double[] values;
    private final TunedSliceSampler slice;

    RidgeMove(Design design, IndependentEffect effect, Prior prior) {
        this.design = design;
        this.effect = effect;
        this.prior = prior;
        slot = effect.sds().slots()[0];
        int rows = design.rows().size();
        factor = new IncompleteCholesky(effect.loading().columns(), rows);
        likelihood = new OutcomeLikelihood(design);
        share = IntStream.range(0, rows).mapToDouble(factor::squares).average().orElseThrow();
        rest = new double[rows];
        gradient = new double[rows];
        information = new double[rows];
        siteWeights = new double[rows];
        sitePulls = new double[rows];
        scores = new double[effect.size()];
        values = new double[effect.size()];
        slice = new TunedSliceSampler(4 * Math.pow(design.rows().total(), -0.25));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        double sd = state[slot];
        // 1. The scores.
        linearise(chain, total(sd));
        System.arraycopy(state, effect.offset(), values, 0, values.length);
        Vectors.copy(values, scores);
        double here = logDensity(chain, sd, refactor(sd));
        factor.standardise(scores);

        // 2. The sd.
        DoubleUnaryOperator all = design.rescaledLogPrior(state);
        DoubleUnaryOperator others = t -> all.applyAsDouble(t) - Priors.logDensity(prior, sd * Math.exp(t)) - t;
        double step = slice.step(
                shift -> shift == 0
                        ? here + others.applyAsDouble(0)
                        : logDensity(chain, sd + shift)
                                + others.applyAsDouble(Math.log(total(Math.abs(sd + shift)) / total(sd))),
                random);
        if (step != 0) {
            // 3. The rest. The last evaluation has left the new values and leads.
            design.rescale(state, total(sd + step) / total(sd));
            state[slot] = sd + step;
            System.arraycopy(values, 0, state, effect.offset(), values.length);
            chain.setLead(likelihood.lead());
        }
    }

    @Override
    public void endWarmup() {
        slice.endWarmup();
    }

    private double total(double sd) {
        return Math.sqrt(1 + share * sd * sd);
    }

    /** Expands the likelihood about u = 0. All that this sets stays the same along the ridge. */
    private void linearise(Augmented chain, double total) {
        chain.lead(1 / total, rest);
        effect.loading().addTo(rest, -1 / total, chain.state(), effect.offset());
        double[] lead = likelihood.lead();
        Vectors.copy(rest, lead);
        likelihood.withGradient(chain, 1 / total);
        Vectors.copy(likelihood.leadGradient(), gradient);
        for (int r = 0; r < lead.length; r++) {
            lead[r] += DIFFERENCE;
        }
        likelihood.withGradient(chain, 1 / total);
        double[] weight = design.rows().weight();
        double[] further = likelihood.leadGradient();
        for (int r = 0; r < lead.length; r++) {
            information[r] = Math.min(1, Math.abs(gradient[r] - further[r]) / (DIFFERENCE * weight[r]));
        }
    }

    /** The normal site of each row gives the effect there the mean and variance that the row alone would. */
    private double refactor(double sd) {
        double variance = share * sd * sd;
        double total = total(sd);
        double[] weight = design.rows().weight();
        for (int r = 0; r < rest.length; r++) {
            double gain = 1 / (1 + variance * (1 - information[r]));
            siteWeights[r] = weight[r] * information[r] * gain;
            sitePulls[r] = gradient[r] * total * gain;
        }
        return factor.factor(sd, siteWeights, sitePulls);
    }

    private double logDensity(Augmented chain, double sd) {
        if (!(Math.log(sd) > -Transform.LARGEST_LOG_SD)) {
            return Double.NEGATIVE_INFINITY;
        }
        double logDeterminant = refactor(sd);
        factor.unstandardise(scores, values);
        return logDensity(chain, sd, logDeterminant);
    }

    /** The log density at the present values. The determinant holds their Jacobian and their prior's constant. */
    private double logDensity(Augmented chain, double sd, double logDeterminant) {
        double[] lead = likelihood.lead();
        Vectors.copy(rest, lead);
        Vectors.scale(lead, 0, lead.length, total(sd));
        effect.loading().addTo(lead, 1, values, 0);
        return likelihood.value(chain, total(sd) / total(chain.state()[slot]))
                + Priors.logDensity(prior, sd)
                - 0.5 * (logDeterminant + Vectors.dot(values, values) / (sd * sd));
    }
}
