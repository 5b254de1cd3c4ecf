package dev.pairworth.node.missing;

import dev.pairworth.design.Likelihood;
import dev.pairworth.design.Rows;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * The log odds that each row is skipped under one state, if its answer is y. They are those of the pair and the judge,
 * plus the tie's term or half the difference of the two objects' withholding, towards the winner. It serves one thread.
 */
final class SkipOdds {
    private final SelectionBlock block;
    private final Rows rows;
    private final Likelihood likelihood;
    private final int tie;
    private final int withheld;
    private final double[] own;
    private double[] state = {};

    SkipOdds(SelectionBlock block, Likelihood likelihood) {
        this.block = block;
        this.likelihood = likelihood;
        rows = block.rows();
        tie = block.coefficients().offset() + Coefficients.TIE;
        withheld = block.coefficients().offset() + Coefficients.WITHHELD;
        own = new double[rows.size()];
    }

    static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    void set(double[] values) {
        state = values;
        Arrays.fill(own, 0);
        block.propensities().forEach(each -> each.addTo(own, state));
    }

    /** The outcome is for the row's first side. */
    double at(int row, int outcome) {
        return own[row]
                + (outcome == 0
                        ? state[tie]
                        : 0.5
                                * Integer.signum(outcome)
                                * (state[withheld + rows.first()[row]] - state[withheld + rows.second()[row]]));
    }

    /** Adds a derivative by those log odds to the gradient of the answer's part in them. */
    void pullBack(int row, int outcome, double derivative, double[] gradient) {
        if (outcome == 0) {
            gradient[tie] += derivative;
        } else {
            gradient[withheld + rows.first()[row]] += 0.5 * Integer.signum(outcome) * derivative;
            gradient[withheld + rows.second()[row]] -= 0.5 * Integer.signum(outcome) * derivative;
        }
    }

    /** Sets the chance at a point of each outcome together with its being skipped, or given, and returns their sum. */
    double weigh(int row, double[] point, boolean skipped, double[] chances) {
        likelihood.chances(state, point, chances);
        for (int k = 0; k < chances.length; k++) {
            chances[k] *= logistic((skipped ? 1 : -1) * at(row, k - chances.length / 2));
        }
        return Vectors.sum(chances, 0, chances.length);
    }
}
