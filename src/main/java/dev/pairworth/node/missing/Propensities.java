package dev.pairworth.node.missing;

import dev.pairworth.design.Transform;
import dev.pairworth.design.Unscaled;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;

/**
 * Each pair's log odds of being skipped, or what each judge adds to them. They are normal with an unknown sd.
 *
 * @param mean the place of their mean in the state, or -1 if it is zero
 * @param ofRow the value that each row takes, or -1 for none
 */
record Propensities(int offset, int mean, int sd, int[] ofRow, Evidence evidence) implements Unscaled {
    @Override
    public int size() {
        return evidence.score().length;
    }

    void addTo(double[] byRow, double[] state) {
        for (int r = 0; r < ofRow.length; r++) {
            byRow[r] += ofRow[r] < 0 ? 0 : state[offset + ofRow[r]];
        }
    }

    void pullBack(double[] byRow, double[] gradient) {
        for (int r = 0; r < ofRow.length; r++) {
            if (ofRow[r] >= 0) {
                gradient[offset + ofRow[r]] += byRow[r];
            }
        }
    }

    private double meanAt(double[] state) {
        return mean < 0 ? 0 : state[mean];
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset + i] = meanAt(state) + state[sd] * random.normal();
        }
    }

    @Override
    public Transform transform() {
        return new Standardised();
    }

    /**
     * Each coordinate x is a value's standard score given the mean m and the sd, under the evidence (Christensen,
     * Roberts and Sköld, 2006). For evidence with the score g and the information I, and s = 1 / (1 + I sd^2),
     *
     * <pre>
     *   z = (g - I m) sd s + sqrt(s) x,   value = m + sd z,   log p(x | m, sd) = sum (log s - z^2) / 2.
     * </pre>
     *
     * Skips often gather on a few pairs, whose values would otherwise tie the mean and the sd to a narrow ridge.
     */
    private final class Standardised implements Transform {
        /** The prior's share in each value's precision. */
        private final double[] share = new double[evidence.score().length];

        @Override
        public int size() {
            return share.length;
        }

        @Override
        public boolean isDecoupled() {
            return true;
        }

        /** Sets the share, and returns the expected departure from the mean, in sds. */
        private double centre(double[] state, int i) {
            share[i] = 1 / (1 + evidence.information()[i] * state[sd] * state[sd]);
            return (evidence.score()[i] - evidence.information()[i] * meanAt(state)) * state[sd] * share[i];
        }

        @Override
        public double forward(double[] free, int at, double[] state) {
            double squares = 0;
            for (int i = 0; i < share.length; i++) {
                double z = centre(state, i) + free[at + i] * Math.sqrt(share[i]);
                state[offset + i] = meanAt(state) + state[sd] * z;
                squares += z * z;
            }
            return 0.5 * (Vectors.sumOfLogs(share) - squares);
        }

        @Override
        public boolean invert(double[] state, double[] free, int at) {
            for (int i = 0; i < share.length; i++) {
                double residual = (state[offset + i] - meanAt(state)) / state[sd] - centre(state, i);
                free[at + i] = residual / Math.sqrt(share[i]);
            }
            return true;
        }

        @Override
        public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
            double byLogSd = 0;
            double byMean = 0;
            for (int i = 0; i < share.length; i++) {
                double centre = centre(state, i);
                double z = (state[offset + i] - meanAt(state)) / state[sd];
                double byZ = stateGradient[offset + i] * state[sd] - z;
                freeGradient[at + i] = byZ * Math.sqrt(share[i]);
                byLogSd += z * z + byZ * share[i] * (z + centre) + share[i] - 1;
                byMean += stateGradient[offset + i] - byZ * evidence.information()[i] * state[sd] * share[i];
            }
            stateGradient[sd] += byLogSd / state[sd];
            if (mean >= 0) {
                stateGradient[mean] += byMean;
            }
        }
    }
}
