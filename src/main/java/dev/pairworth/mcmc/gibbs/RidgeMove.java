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
 * Moves the sd of an effect whose values few comparisons see, with the latents integrated out. They must be drawn afresh
 * afterwards. Such an effect is mostly more error, so its sd trades off against the overall scale, and all else grows
 * with the total sd of error and effect.
 *
 * <p>The values keep their standard scores under a normal approximation to their posterior, which comes close to
 * integrating them out too (Christensen, Roberts and Sköld, 2006). Here the approximation is one parallel pass of
 * expectation propagation from the prior, with an {@link IncompleteCholesky} factor. The move is exact however good that is.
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

    /** For each row, on the scale of the total sd: its lead without the effect, and one comparison's slope and curvature there. */
    private final double[] rest;

    private final double[] slopes;
    private final double[] curvatures;

    private final double[] siteWeights;
    private final double[] sitePulls;
    private final double[] scores;
    private final double[] values;
    private final TunedSlice slice;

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
        slopes = new double[rows];
        curvatures = new double[rows];
        siteWeights = new double[rows];
        sitePulls = new double[rows];
        scores = new double[effect.size()];
        values = new double[effect.size()];
        slice = new TunedSlice(4 * Math.pow(design.rows().total(), -0.25));
    }

    @Override
    public void apply(Augmented chain, Variates random) {
        double[] state = chain.state();
        double sd = state[slot];
        linearise(chain, total(sd));
        System.arraycopy(state, effect.offset(), values, 0, values.length);
        Vectors.copy(values, scores);
        double here = logDensity(chain, sd, refactor(sd));
        factor.standardise(scores);

        DoubleUnaryOperator all = design.rescaledLogPrior(state);
        DoubleUnaryOperator others = t -> all.applyAsDouble(t) - Priors.logDensity(prior, sd * Math.exp(t)) - t;
        double step = slice.step(
                shift -> shift == 0
                        ? here + others.applyAsDouble(0)
                        : logDensity(chain, sd + shift)
                                + others.applyAsDouble(Math.log(total(Math.abs(sd + shift)) / total(sd))),
                random);
        if (step != 0) {
            // The last evaluation has left the new values and leads.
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

    /** All that it sets stays the same along the ridge. */
    private void linearise(Augmented chain, double total) {
        chain.lead(1 / total, rest);
        effect.loading().addTo(rest, -1 / total, chain.state(), effect.offset());
        double[] lead = likelihood.lead();
        Vectors.copy(rest, lead);
        likelihood.withSlopes(chain, 1 / total);
        Vectors.copy(likelihood.byLead(), slopes);
        for (int r = 0; r < lead.length; r++) {
            lead[r] += DIFFERENCE;
        }
        likelihood.withSlopes(chain, 1 / total);
        double[] weight = design.rows().weight();
        double[] further = likelihood.byLead();
        for (int r = 0; r < lead.length; r++) {
            curvatures[r] = Math.min(1, Math.abs(slopes[r] - further[r]) / (DIFFERENCE * weight[r]));
        }
    }

    /** The normal site of each row gives the effect there the mean and variance that the row alone would. */
    private double refactor(double sd) {
        double variance = share * sd * sd;
        double total = total(sd);
        double[] weight = design.rows().weight();
        for (int r = 0; r < rest.length; r++) {
            double gain = 1 / (1 + variance * (1 - curvatures[r]));
            siteWeights[r] = weight[r] * curvatures[r] * gain;
            sitePulls[r] = slopes[r] * total * gain;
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

    /** At the present values. The determinant is the Jacobian of their scores together with their prior's constant. */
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
