package dev.pairworth.node.independent;

import dev.pairworth.design.Sds;
import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;

/**
 * Coordinates for an independent effect: u = x / sqrt(1 / sd^2 + information). A value that the data pin down is then
 * centred, one that they hardly touch is non-centred, and the blend follows the sd as it moves. This is partial
 * non-centring (Papaspiliopoulos, Roberts and Sköld, 2007), but of the scale and with weights that need no tuning.
 */
final class PartlyCentred implements Transform {
    private final IndependentEffect effect;
    /** The prior's share in each value's precision. */
    private final double[] share;

    PartlyCentred(IndependentEffect effect) {
        this.effect = effect;
        share = new double[effect.size()];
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
            double standardised = free[at + i] * Math.sqrt(share[i]);
            state[offset + i] = sd * standardised;
            squares += standardised * standardised;
        }
        return 0.5 * (Vectors.sumOfLogs(share) - squares);
    }

    @Override
    public boolean invert(double[] state, double[] free, int at) {
        for (int i = 0; i < share.length; i++) {
            free[at + i] = state[effect.offset() + i] * Math.sqrt(effect.precision(state, i) + effect.information()[i]);
        }
        return true;
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        Sds sds = effect.sds();
        int offset = effect.offset();
        for (int i = 0; i < share.length; i++) {
            double sd = sds.at(state, i);
            double inverseSd = 1 / sd;
            double standardised = state[offset + i] * inverseSd;
            double slope = stateGradient[offset + i] * sd - standardised;
            freeGradient[at + i] = slope * Math.sqrt(share[i]);
            if (sds.estimated()) {
                double byLogSd = standardised * (standardised + slope * share[i]) + share[i] - 1;
                stateGradient[sds.slots()[i]] += byLogSd * inverseSd;
            }
        }
    }
}
