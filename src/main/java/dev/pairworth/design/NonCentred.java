package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;

/**
 * Maps z to x = s z, for normal values with the sd s = factor * sd^power (Papaspiliopoulos, Roberts and Sköld, 2007).
 * The Jacobian s^n cancels the prior's normalising constant, so the log density is -|z|^2 / 2, and an estimated sd
 * gets its gradient through x alone.
 */
public record NonCentred(int offset, int size, Sds sds, double factor, double power) implements Transform {
    private double spread(double[] state) {
        return factor * Math.pow(sds.at(state, 0), power);
    }

    public void draw(double[] state, Variates random) {
        double spread = spread(state);
        for (int i = 0; i < size; i++) {
            state[offset + i] = spread * random.normal();
        }
    }

    @Override
    public double forward(double[] free, int at, double[] state) {
        double spread = spread(state);
        for (int i = 0; i < size; i++) {
            state[offset + i] = spread * free[at + i];
        }
        return -0.5 * Vectors.dot(free, at, free, at, size);
    }

    @Override
    public boolean invert(double[] state, double[] free, int at) {
        double spread = spread(state);
        for (int i = 0; i < size; i++) {
            free[at + i] = state[offset + i] / spread;
        }
        return true;
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        double spread = spread(state);
        for (int i = 0; i < size; i++) {
            freeGradient[at + i] = spread * stateGradient[offset + i] - state[offset + i] / spread;
        }
        if (sds.estimated()) {
            stateGradient[sds.slots()[0]] +=
                    power * Vectors.dot(stateGradient, offset, state, offset, size) / sds.at(state, 0);
        }
    }
}
