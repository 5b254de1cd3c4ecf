package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The likelihood with each judge's class summed out. It serves one thread. */
public final class Mixture {
    /** A class this improbable for a judge adds nothing to the gradient. */
    private static final double NEGLIGIBLE = 1e-14;

    private final Design design;
    private final LatentClasses effect;
    private final Predictors own;
    private final double[] byLead;
    /** Answers that differ only in their judge are of one kind, and its first stands for all. They are the rows, or else the orders. */
    private final int[] kindOf;

    private final int[] judgeOf;
    private final double[] counts;
    private final int[] firstOfKind;
    private final double[] byKind;

    private final Orders.@Nullable Scorer scorer;

    /** For each judge and class: the log of its joint probability with the answers, and then its share of their sum. */
    private final double[][] shares;

    public Mixture(Design design, LatentClasses effect) {
        this.design = design;
        this.effect = effect;
        own = Predictors.of(design);
        byLead = new double[design.rows().size()];
        shares = new double[design.data().judges().size()][effect.classes()];
        scorer = design.orders().map(Orders::scorer).orElse(null);
        judgeOf = design.orders().map(Orders::judge).orElse(design.rows().judge());
        counts = design.orders().map(Orders::weight).orElse(design.rows().weight());
        kindOf = new int[counts.length];
        firstOfKind = sortIntoKinds();
        byKind = new double[firstOfKind.length];
    }

    /** Predictors that are equal at a random state are equal at all. */
    private int[] sortIntoKinds() {
        double[] state = design.drawPrior(Variates.seeded(1));
        Arrays.fill(state, effect.offset(), effect.offset() + effect.size(), 0);
        effect.addClass(own.set(design.effects(), state), state, 0);
        Map<DoubleBuffer, Integer> kinds = new HashMap<>();
        IntStream.Builder firsts = IntStream.builder();
        for (int r = 0; r < kindOf.length; r++) {

            int known = kinds.size();
            kindOf[r] = kinds.computeIfAbsent(DoubleBuffer.wrap(key(r)), any -> known);
            if (kindOf[r] == known) {
                firsts.add(r);
            }
        }
        return firsts.build().toArray();
    }

    private double[] key(int answer) {
        if (scorer == null) {
            double[] key = own.at(answer, new double[Channel.COUNT + 1]);
            key[Channel.COUNT] = design.rows().outcome(answer);
            return key;
        }
        Order order = scorer.orders().all().get(answer);
        return DoubleStream.concat(
                        Arrays.stream(order.utilities(own.mean(), new double[order.size()])),
                        IntStream.concat(Arrays.stream(order.sides()), Arrays.stream(order.ends()))
                                .asDoubleStream())
                .toArray();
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
            if (isLikeLast(s)) {
                Vectors.copy(shares[s - 1], shares[s]);
            } else {
                effect.logChances(state, s, shares[s]);
            }
        }
        for (int c = 0; c < effect.classes(); c++) {
            effect.addClass(own.setTo(shared), state, c);
            for (int k = 0; k < byKind.length; k++) {
                byKind[k] = scorer != null
                        ? scorer.logProbability(firstOfKind[k], own.mean(), state)
                        : design.likelihood()
                                .logProbability(state, rows.outcome(firstOfKind[k]), own.at(firstOfKind[k], point));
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
        weighKinds(index, ofJudge);
        if (scorer != null) {
            double[] weights = new double[counts.length];
            IntStream.range(0, byKind.length)
                    .forEach(k -> weights[firstOfKind[k]] = byKind[k] > NEGLIGIBLE ? byKind[k] : 0);
            sum = scorer.sum(weights, own.mean(), state, byLead, gradient);
            Vectors.addScaled(slopes.mean(), 1, byLead);
        }
        for (int k = 0; k < byKind.length && scorer == null; k++) {
            int r = firstOfKind[k];
            double weight = byKind[k];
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

    private void weighKinds(int index, IntToDoubleFunction ofJudge) {
        double[] inClass = new double[shares.length];
        Arrays.setAll(inClass, s -> shares[s][index] * ofJudge.applyAsDouble(s));

        Arrays.fill(byKind, 0);
        for (int r = 0; r < kindOf.length; r++) {
            byKind[kindOf[r]] += counts[r] * inClass[judgeOf[r]];
        }
    }
}
