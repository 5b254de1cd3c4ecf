package dev.pairworth.node.series;

import dev.pairworth.design.Transform;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * Coordinates x for a series u_c ~ N(k_c u_(c-1), v_c), which are partly non-centred (Papaspiliopoulos, Roberts and
 * Sköld, 2007). With I_c for the information that the data hold on a cell,
 *
 * <pre>
 *   1. backward:  b_c = I_c + k_(c+1)^2 b_(c+1) s_(c+1),   s_c = 1 / (1 + v_c b_c);
 *   2. forward:   u_c = s_c k_c u_(c-1) + sqrt(v_c s_c) x_c;
 *
 *   log p(x | sd, step) = sum_c (log s_c - (u_c - k_c u_(c-1))^2 / v_c) / 2.
 * </pre>
 *
 * So b is the information in a cell and all later ones. This is the Cholesky factor of a tridiagonal precision, and the
 * cost is linear.
 */
final class PartlyCentredSeries implements Transform {
    private final SeriesEffect effect;

    private final Gaps gaps;
    private final double[] carry;
    private final double[] variance;
    private final double[] byCarry;
    private final double[] byVariance;
    private final double[] ahead;
    private final double[] share;
    private final double[] byShare;

    PartlyCentredSeries(SeriesEffect effect) {
        this.effect = effect;
        gaps = new Gaps(effect);
        carry = gaps.carries();
        variance = gaps.variances();
        byCarry = new double[gaps.size()];
        byVariance = new double[gaps.size()];
        ahead = new double[effect.size()];
        share = new double[effect.size()];
        byShare = new double[effect.size()];
    }

    @Override
    public int size() {
        return share.length;
    }

    /** An object's first cell has a carry of zero, so all objects can be taken as one series. */
    @Override
    public double forward(double[] free, int at, double[] state) {
        gaps.set(state);
        // 1. The information ahead.
        double message = 0;
        for (int c = share.length - 1; c >= 0; c--) {
            ahead[c] = effect.information()[c] + message;
            share[c] = 1 / (1 + variance[gaps.of(c)] * ahead[c]);
            message = carry[gaps.of(c)] * carry[gaps.of(c)] * ahead[c] * share[c];
        }
        // 2. The values.
        double previous = 0;
        double squares = 0;
        for (int c = 0; c < share.length; c++) {
            double mean = carry[gaps.of(c)] * previous;
            previous = share[c] * mean + Math.sqrt(variance[gaps.of(c)] * share[c]) * free[at + c];
            state[effect.offset() + c] = previous;
            squares += (previous - mean) * (previous - mean) / variance[gaps.of(c)];
        }
        return 0.5 * (Vectors.sumOfLogs(share) - squares);
    }

    @Override
    public void backward(double[] state, double[] stateGradient, double[] freeGradient, int at) {
        Arrays.fill(byCarry, 0);
        Arrays.fill(byVariance, 0);
        int offset = effect.offset();
        double fromLater = 0;
        for (int c = share.length - 1; c >= 0; c--) {
            int g = gaps.of(c);
            double previous = c == 0 ? 0 : state[offset + c - 1];
            double mean = carry[g] * previous;
            double pull = (state[offset + c] - mean) / variance[g];
            double derivative = stateGradient[offset + c] + fromLater - pull;
            double noise = derivative * (state[offset + c] - share[c] * mean);
            freeGradient[at + c] = derivative * Math.sqrt(variance[g] * share[c]);
            fromLater = carry[g] * (pull + derivative * share[c]);
            byCarry[g] += previous * (pull + derivative * share[c]);
            byVariance[g] += 0.5 * (pull * pull + noise / variance[g]);
            byShare[c] = derivative * mean + 0.5 * (noise + 1) / share[c];
        }
        double byMessage = 0;
        for (int c = 0; c < share.length; c++) {
            int g = gaps.of(c);
            double byProduct = byMessage * carry[g] * carry[g];
            double shrinking = (byShare[c] + byProduct * ahead[c]) * share[c] * share[c];
            byCarry[g] += 2 * byMessage * carry[g] * ahead[c] * share[c];
            byVariance[g] -= shrinking * ahead[c];
            byMessage = byProduct * share[c] - shrinking * variance[g];
        }
        for (int g = 0; g < gaps.size(); g++) {
            effect.steps().pullBack(state, gaps.length(g), byCarry[g], byVariance[g], stateGradient);
        }
    }
}
