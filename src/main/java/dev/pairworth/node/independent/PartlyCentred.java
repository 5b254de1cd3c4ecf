package dev.pairworth.node.independent;

import dev.pairworth.design.Sds;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Coordinates x for an independent effect u ~ N(0, sd^2). With I for the information that the data hold on a value, and
 * s = 1 / (1 + I sd^2) for the prior's share in its precision,
 *
 * <pre>
 *   u = sd^2 s g + sd sqrt(s) x,   log p(x | sd) = sum (log s - u^2 / sd^2) / 2.
 * </pre>
 *
 * A value that the data pin down is then centred, one that they hardly touch is non-centred, and the blend follows the
 * sd as it moves. This is partial non-centring (Papaspiliopoulos, Roberts and Sköld, 2007), but of the scale and with
 * weights that need no tuning.
 *
 * <p>The score g is zero, except for the values of many judges or clusters. Those tell their sd far more than the data
 * do, so it could move only in small steps. Their centres then follow the sd too, as under a normal approximation to
 * the likelihood, with the gradient g at zero (Christensen, Roberts and Sköld, 2006).
 */
final class PartlyCentred implements Transform {
    private static final int MANY = 500;

    private final IndependentEffect effect;
    /** The prior's share in each value's precision. */
    private final double[] share;
    /** Each value's g, the gradient of its approximate log-likelihood at zero. */
    private final double[] score;

    PartlyCentred(IndependentEffect effect) {
        this.effect = effect;
        share = new double[effect.size()];
        score = new double[effect.size()];
    }

    @Override
    public int size() {
        return share.length;
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        double[] information = effect.information();
        Sds sds = effect.sds();
        int offset = effect.offset();
        double squares = 0;

        for (int i = 0; i < share.length; i++) {
            double sd = sds.at(state, i);
            share[i] = 1 / (1 + information[i] * sd * sd);
            double standardised = score[i] * sd * share[i] + free[at + i] * Math.sqrt(share[i]);
            state[offset + i] = sd * standardised;
            squares += standardised * standardised;
        }
        return 0.5 * (Vectors.sumOfLogs(share) - squares);
    }

    @Override
    public boolean invert(double[] state, double[] free, int at) {
        for (int i = 0; i < share.length; i++) {
            double root = Math.sqrt(effect.precision(state, i) + effect.information()[i]);
            free[at + i] = state[effect.offset() + i] * root - score[i] / root;
        }
        return true;
    }

    /**
     * Judges' tastes gain nothing by it, since their sd also trades off against the worths. Nor do clusters whose
     * values the data know better than the prior does.
     */
    @Override
    public boolean recentres(double[] state) {
        return share.length >= MANY
                && effect.sds().estimated()
                && effect.levels() instanceof EffectLevels.Groups
                && (effect.perJudge()
                        || 2
                                        * IntStream.range(0, share.length)
                                                .filter(i -> effect.precision(state, i) > effect.information()[i])
                                                .count()
                                > share.length);
    }

    @Override
    public void recentre(double[] meanState, double[] meanGradient) {
        int offset = effect.offset();
        Arrays.setAll(score, i -> meanGradient[offset + i] + effect.information()[i] * meanState[offset + i]);
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        Sds sds = effect.sds();
        int offset = effect.offset();
        for (int i = 0; i < share.length; i++) {
            double sd = sds.at(state, i);
            double inverseSd = 1 / sd;
            double standardised = state[offset + i] * inverseSd;
            double derivative = stateGradient[offset + i] * sd - standardised;
            freeGradient[at + i] = derivative * Math.sqrt(share[i]);
            if (sds.estimated() || sds.tails().areHeavy()) {
                double centre = score[i] * sd * share[i];
                double byLogSd = standardised * (standardised + derivative * share[i])
                        + share[i]
                        - 1
                        + derivative * share[i] * centre;
                sds.pullBack(state, i, byLogSd, stateGradient);
            }
        }
    }
}
