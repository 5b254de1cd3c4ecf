package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** The likelihood with each judge's class summed out. It serves one thread. */
public final class Mixture {
    /** A class this improbable for a judge adds nothing to the gradient. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Design design;
    private final LatentClasses effect;
    private final Predictors own;
    private final double[] byLead;

    /** For each judge and class: the log of its joint probability with the answers, and then its share of their sum. */
    private final double[][] shares;

    public Mixture(Design design, LatentClasses effect) {
        this.design = design;
        this.effect = effect;
        own = Predictors.of(design);
        byLead = new double[design.rows().size()];
        shares = new double[design.data().judges().size()][effect.classes()];
    }

    /** Each judge's chance of each class given their answers, as of the last call. */
    public double[][] shares() {
        return shares;
    }

    /** The log-likelihood, given the predictors without the classes and a weight for each judge. Sets the shares. */
    public double weigh(Predictors shared, double[] state, IntToDoubleFunction weight) {
        Rows rows = design.rows();
        double[] point = new double[Channel.COUNT];
        for (int s = 0; s < shares.length; s++) {
            effect.logChances(state, s, shares[s]);
        }
        for (int c = 0; c < effect.classes(); c++) {
            effect.addClass(own.setTo(shared), state, c);
            for (int r = 0; r < rows.size(); r++) {
                shares[rows.judge()[r]][c] +=
                        rows.weight()[r] * design.likelihood().logProbability(state, rows.outcome(r), own.at(r, point));
            }
        }
        double sum = 0;
        for (int s = 0; s < shares.length; s++) {
            double[] judge = shares[s];
            double total = Vectors.logSumExp(judge);
            Arrays.setAll(judge, c -> Math.exp(judge[c] - total));
            sum += weight.applyAsDouble(s) * total;
        }
        return sum;
    }

    /**
     * The expected log-likelihood of answers and classes together, under the shares as they stand. Sets its slopes by the
     * predictors, and adds the rest of its gradient. Where the shares are up to date, that is the likelihood's gradient too.
     */
    public double expected(
            Predictors shared, double[] state, IntToDoubleFunction weight, Predictors slopes, double[] gradient) {
        slopes.clear();
        double sum = 0;
        for (int c = 0; c < effect.classes(); c++) {
            sum += answers(c, shared, state, weight, slopes, gradient);
        }
        double[] logChances = new double[effect.classes()];
        for (int s = 0; s < shares.length; s++) {

            sum += weight.applyAsDouble(s) * Vectors.dot(shares[s], effect.logChances(state, s, logChances));
            for (int c = 0; c < logChances.length; c++) {
                effect.pullBackChance(
                        weight.applyAsDouble(s) * (shares[s][c] - Math.exp(logChances[c])), s, c, gradient);
            }
        }
        return sum;
    }

    /** Draws each judge's class from the shares. */
    void assign(double[] state, Variates random) {
        for (int s = 0; s < shares.length; s++) {
            effect.assign(state, s, shares[s], random);
        }
    }

    private double answers(
            int index,
            Predictors shared,
            double[] state,
            IntToDoubleFunction ofJudge,
            Predictors slopes,
            double[] gradient) {
        Rows rows = design.rows();
        double[] point = new double[Channel.COUNT];
        double[] slope = new double[Channel.COUNT];
        effect.addClass(own.setTo(shared), state, index);
        Arrays.fill(byLead, 0);
        double byThreshold = 0;
        double sum = 0;
        for (int r = 0; r < rows.size(); r++) {
            double weight = rows.weight()[r] * shares[rows.judge()[r]][index] * ofJudge.applyAsDouble(rows.judge()[r]);
            if (weight > NEGLIGIBLE) {
                sum += weight
                        * design.likelihood()
                                .logProbability(state, rows.outcome(r), own.at(r, point), slope, weight, gradient);
                slopes.add(r, weight, slope);
                byLead[r] = weight * slope[Channel.MEAN.index()];
                byThreshold += weight * slope[Channel.THRESHOLD.index()];
            }
        }
        effect.pullBackClass(byLead, byThreshold, index, gradient);
        return sum;
    }
}
