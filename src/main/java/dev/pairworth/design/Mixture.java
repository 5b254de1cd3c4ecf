package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The likelihood with each judge's class summed out: the sum over judges s of log sum_c p(c | s) prod_i p(y_i | c),
 * where i runs over the judge's {@link Responses}. It serves one thread.
 */
public final class Mixture implements LikelihoodSum {
    /** A class this improbable for a judge adds nothing to the gradient. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Design design;
    private final LatentClasses effect;
    private final Predictors own;
    private final double[] byLead;
    /** Responses that differ only in their judge are of one kind, and its first stands for all. */
    private final int[] kindOf;

    private final int[] judgeOf;
    private final double[] counts;
    private final int[] firstOfKind;
    private final double[] byKind;

    private final Responses.Scorer scorer;

    /**
     * The log joint probability of a class and a judge's answers, and later its share of their sum, by judge and class.
     */
    private final double[][] shares;

    public Mixture(Design design, LatentClasses effect) {
        this.design = design;
        this.effect = effect;
        own = Predictors.of(design);
        byLead = new double[design.rows().size()];
        shares = new double[design.data().judges().size()][effect.classes()];
        Responses responses = design.responses();
        scorer = responses.scorer();
        judgeOf = responses.judge();
        counts = responses.weight();
        kindOf = new int[counts.length];
        firstOfKind = sortIntoKinds(responses);
        byKind = new double[firstOfKind.length];
    }

    /** Predictors that are equal at a random state are equal at all. */
    private int[] sortIntoKinds(Responses responses) {
        double[] state = design.drawPrior(Variates.seeded(1));
        Arrays.fill(state, effect.offset(), effect.offset() + effect.size(), 0);
        effect.addClass(own.set(design.effects(), state), state, 0);
        Map<DoubleBuffer, Integer> kinds = new HashMap<>();
        IntStream.Builder firsts = IntStream.builder();
        for (int r = 0; r < kindOf.length; r++) {

            int known = kinds.size();
            kindOf[r] = kinds.computeIfAbsent(DoubleBuffer.wrap(responses.key(r, own)), any -> known);
            if (kindOf[r] == known) {
                firsts.add(r);
            }
        }
        return firsts.build().toArray();
    }

    @Override
    public Slices slices() {
        return new Slices(1, 1);
    }

    @Override
    public double evaluate(Predictors predictors, double[] state, Predictors byPredictors, double[] gradient) {
        double sum = weigh(predictors, state, judge -> 1);
        expected(predictors, state, judge -> 1, byPredictors, gradient);
        return sum;
    }

    @Override
    public void drawSummedOut(Predictors predictors, double[] state, Variates random) {
        weigh(predictors.set(design.effects(), state), state, judge -> 1);
        for (int s = 0; s < shares.length; s++) {
            effect.assign(state, s, shares[s], random);
        }
    }

    /** Each judge's chance of each class given their answers, as of the last call. */
    public double[][] shares() {
        return shares;
    }

    /** The log-likelihood, given the predictors without the classes and a weight for each judge. Sets the shares. */
    public double weigh(Predictors shared, double[] state, IntToDoubleFunction weight) {
        for (int s = 0; s < shares.length; s++) {
            if (isLikeLast(s)) {
                Vectors.copy(shares[s - 1], shares[s]);
            } else {
                effect.logChances(state, s, shares[s]);
            }
        }
        for (int c = 0; c < effect.classes(); c++) {
            effect.addClass(own.setTo(shared), state, c);
            for (int k = 0; k < byKind.length; k++) {
                byKind[k] = scorer.logProbability(firstOfKind[k], own, state);
            }
            addToShares(c);
        }
        double sum = 0;
        for (int s = 0; s < shares.length; s++) {
            double[] judge = shares[s];
            sum += weight.applyAsDouble(s) * normalise(judge);
        }
        return sum;
    }

    private boolean isLikeLast(int judge) {
        return judge > 0 && Arrays.equals(effect.covariates()[judge], effect.covariates()[judge - 1]);
    }

    private void addToShares(int index) {

        for (int r = 0; r < kindOf.length; r++) {
            shares[judgeOf[r]][index] += counts[r] * byKind[kindOf[r]];
        }
    }

    /** Turns logarithms into shares, and returns the logarithm of their sum. */
    private static double normalise(double[] logs) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double log : logs) {
            largest = Math.max(largest, log);
        }
        double sum = 0;
        for (int c = 0; c < logs.length; c++) {
            logs[c] = logs[c] == largest ? 1 : Math.exp(logs[c] - largest);
            sum += logs[c];
        }
        Vectors.scale(logs, 0, logs.length, 1 / sum);
        return largest + Math.log(sum);
    }

    /**
     * The expected log-likelihood of answers and classes together, under the shares as they stand (Dempster, Laird and
     * Rubin, 1977). Sets its gradient by the predictors, and adds the rest. Where the shares are up to date, that is
     * the likelihood's gradient too.
     */
    public double expected(
            Predictors shared, double[] state, IntToDoubleFunction weight, Predictors byPredictors, double[] gradient) {
        byPredictors.clear();
        double sum = 0;
        for (int c = 0; c < effect.classes(); c++) {
            sum += answers(c, shared, state, weight, byPredictors, gradient);
        }
        double[] logChances = new double[effect.classes()];
        double[] chances = new double[logChances.length];
        for (int s = 0; s < shares.length; s++) {
            if (!isLikeLast(s)) {
                effect.logChances(state, s, logChances);
                Arrays.setAll(chances, c -> Math.exp(logChances[c]));
            }
            sum += weight.applyAsDouble(s) * Vectors.dot(shares[s], logChances);
            for (int c = 0; c < logChances.length; c++) {
                effect.pullBackChance(weight.applyAsDouble(s) * (shares[s][c] - chances[c]), s, c, gradient);
            }
        }
        return sum;
    }

    private double answers(
            int index,
            Predictors shared,
            double[] state,
            IntToDoubleFunction ofJudge,
            Predictors byPredictors,
            double[] gradient) {
        effect.addClass(own.setTo(shared), state, index);
        weighKinds(index, ofJudge);
        // The class's worths need its own share of the gradient by the leads, so that is kept apart at first.
        Arrays.fill(byLead, 0);
        Predictors byOwn = byPredictors.withMean(byLead);
        double byThreshold = 0;
        double sum = 0;
        for (int k = 0; k < byKind.length; k++) {
            if (byKind[k] > NEGLIGIBLE) {
                sum += byKind[k] * scorer.add(firstOfKind[k], byKind[k], own, state, byOwn, gradient);
                byThreshold += byKind[k] * scorer.byThreshold();
            }
        }
        Vectors.addScaled(byPredictors.mean(), 1, byLead);
        effect.pullBackClass(byLead, byThreshold, index, gradient);
        return sum;
    }

    private void weighKinds(int index, IntToDoubleFunction ofJudge) {
        double[] inClass = new double[shares.length];
        Arrays.setAll(inClass, s -> shares[s][index] * ofJudge.applyAsDouble(s));

        Arrays.fill(byKind, 0);
        for (int r = 0; r < kindOf.length; r++) {
            byKind[kindOf[r]] += counts[r] * inClass[judgeOf[r]];
        }
    }
}
