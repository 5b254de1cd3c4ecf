package dev.pairworth.node.missing;

import dev.pairworth.design.Transform;
import dev.pairworth.design.Unscaled;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The pairs' mean log odds of being skipped, the addition for a tie, and for each object the log odds ratio of an
 * answer for it to one against it. Each is normal, and fixed at its mean if its sd is zero.
 */
record Coefficients(List<String> names, int offset, double[] means, double[] sds) implements Unscaled {
    static final int BASE = 0;
    static final int TIE = 1;
    static final int WITHHELD = 2;

    @Override
    public int size() {
        return names.size();
    }

    private IntStream free() {
        return IntStream.range(0, size()).filter(i -> sds[i] > 0);
    }

    @Override
    public void draw(double[] state, Variates random) {
        for (int i = 0; i < size(); i++) {
            state[offset + i] = means[i] + sds[i] * random.normal();
        }
    }

    @Override
    public Map<String, Integer> reported() {
        Map<String, Integer> slots = new LinkedHashMap<>();
        free().forEach(i -> slots.put(names.get(i), offset + i));
        return slots;
    }

    /** The coordinates are standard scores: value = mean + sd x, with log p(x) = -|x|^2 / 2. */
    @Override
    public Transform transform() {
        int[] free = free().toArray();
        return new Transform() {
            @Override
            public int size() {
                return free.length;
            }

            @Override
            public boolean isDecoupled() {
                return true;
            }

            @Override
            public double forward(double[] scores, int at, double[] state) {
                System.arraycopy(means, 0, state, offset, means.length);
                for (int k = 0; k < free.length; k++) {
                    state[offset + free[k]] += sds[free[k]] * scores[at + k];
                }
                return -0.5 * Vectors.dot(scores, at, scores, at, free.length);
            }

            @Override
            public boolean invert(double[] state, double[] scores, int at) {
                for (int k = 0; k < free.length; k++) {
                    scores[at + k] = score(state, free[k]);
                }
                return true;
            }

            @Override
            public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
                for (int k = 0; k < free.length; k++) {
                    freeGradient[at + k] = sds[free[k]] * stateGradient[offset + free[k]] - score(state, free[k]);
                }
            }
        };
    }

    private double score(double[] state, int index) {
        return (state[offset + index] - means[index]) / sds[index];
    }
}
