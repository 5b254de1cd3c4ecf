package dev.pairworth.design;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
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
    /** Rows that differ only in their judge are of one kind, and its first row stands for all. */
    private final int[] kindOf;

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
        kindOf = new int[scorer == null ? byLead.length : 0];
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
            double[] key = own.at(r, new double[Channel.COUNT + 1]);
            key[Channel.COUNT] = design.rows().outcome(r);
            int known = kinds.size();
            kindOf[r] = kinds.computeIfAbsent(DoubleBuffer.wrap(key), any -> known);
            if (kindOf[r] == known) {
                firsts.add(r);
            }
        }
        return firsts.build().toArray();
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
                byKind[k] = design.likelihood()
                        .logProbability(state, rows.outcome(firstOfKind[k]), own.at(firstOfKind[k], point));
            }
            addToShares(c);
            if (scorer != null) {
                addOrdersToShares(scorer, c, state);
            }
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

    private void addOrdersToShares(Orders.Scorer of, int index, double[] state) {
        Orders orders = of.orders();
        for (int o = 0; o < orders.size(); o++) {
            shares[orders.judge()[o]][index] += orders.weight()[o] * of.logProbability(o, own.mean(), state);
        }
    }

    private void addToShares(int index) {
        int[] judge = design.rows().judge();
        double[] weight = design.rows().weight();
        for (int r = 0; r < kindOf.length; r++) {
            shares[judge[r]][index] += weight[r] * byKind[kindOf[r]];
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
        if (scorer != null) {
            Orders orders = scorer.orders();
            double[] weights = IntStream.range(0, orders.size())
                    .mapToDouble(o -> orders.weight()[o]
                            * shares[orders.judge()[o]][index]
                            * ofJudge.applyAsDouble(orders.judge()[o]))
                    .map(weight -> weight > NEGLIGIBLE ? weight : 0)
                    .toArray();
            sum = scorer.sum(weights, own.mean(), state, byLead, gradient);
            Vectors.addScaled(slopes.mean(), 1, byLead);
        }
        weighKinds(index, ofJudge);
        for (int k = 0; k < byKind.length; k++) {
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
        int[] judge = design.rows().judge();
        double[] weight = design.rows().weight();
        Arrays.fill(byKind, 0);
        for (int r = 0; r < kindOf.length; r++) {
            byKind[kindOf[r]] += weight[r] * inClass[judge[r]];
        }
    }
}
