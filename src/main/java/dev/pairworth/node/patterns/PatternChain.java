package dev.pairworth.node.patterns;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Draws one type of judge's patterns by Gibbs sampling, where there are too many to sum over. A consistent judge
 * changes a ranking by swapping neighbours, so the sweeps that are needed grow with the square of the objects.
 */
final class PatternChain {
    private static final int SAMPLES = 8000;

    /** New samples are drawn when fewer than this many are effective. */
    private static final double FEWEST_EFFECTIVE = 20;

    private final Couples couples;
    private final double[][] own;
    private final double[] theta;

    /** The couples that each pair is in. */
    private final int[][] around;

    private int[][] samples = {};

    /** The samples' exponents under the parameters from which they were drawn. */
    private double[] exponents = {};

    /** A chain that keeps the two arrays, and so follows their changes. */
    PatternChain(Couples couples, double[][] own, double[] theta) {
        this.couples = couples;
        this.own = own;
        this.theta = theta;
        around = new int[couples.pairs()][];
        Arrays.setAll(
                around,
                pair -> IntStream.range(0, couples.size())
                        .filter(c -> couples.one()[c] == pair || couples.other()[c] == pair)
                        .toArray());
    }

    /** Draws a pattern by sweeps from a random start. */
    void draw(Variates random, int[] pattern) {
        Arrays.setAll(pattern, pair -> random.below(couples.grades()));
        sweep(5 * couples.objects() * couples.objects(), random, pattern);
    }

    /**
     * The patterns are drawn under the first parameters that are asked about, and reweighted for later ones (Geyer and
     * Thompson, 1992). The draws around an estimate thus share their simulation error, and it does not widen their
     * intervals.
     */
    void addMargins(double[][] into) {
        double[] weights = weights();
        if (samples.length == 0 || !(1 / Vectors.dot(weights, weights) >= FEWEST_EFFECTIVE)) {
            sample();
            weights = weights();
        }
        for (int s = 0; s < samples.length; s++) {
            for (int pair = 0; pair < into.length; pair++) {
                into[pair][samples[s][pair]] += weights[s];
            }
        }
    }

    /** Many short chains, so that none that sticks can dominate. */
    private void sample() {
        Variates random = Variates.seeded(1);
        int[] pattern = new int[couples.pairs()];
        samples = new int[SAMPLES][];
        for (int s = 0; s < SAMPLES; s++) {
            if (s % 20 == 0) {
                draw(random, pattern);
            }
            sweep(2 * couples.objects(), random, pattern);
            samples[s] = pattern.clone();
        }
        exponents = Arrays.stream(samples).mapToDouble(this::exponent).toArray();
    }

    private double[] weights() {
        double[] weights = new double[samples.length];
        Arrays.setAll(weights, s -> exponent(samples[s]) - exponents[s]);
        double total = weights.length == 0 ? 0 : Vectors.logSumExp(weights);
        Arrays.setAll(weights, s -> Math.exp(weights[s] - total));
        return weights;
    }

    private double exponent(int[] pattern) {
        double[] scores = new double[pattern.length];
        double sum = 0;
        for (int pair = 0; pair < pattern.length; pair++) {
            sum += own[pair][pattern[pair]];
            scores[pair] = couples.scores()[pattern[pair]];
        }
        for (int c = 0; c < theta.length; c++) {
            sum += theta[c] * scores[couples.one()[c]] * scores[couples.other()[c]];
        }
        return sum;
    }

    private void sweep(int times, Variates random, int[] pattern) {
        double[] weights = new double[couples.grades()];
        for (int step = 0; step < times * pattern.length; step++) {
            int pair = step % pattern.length;
            double field = 0;
            for (int c : around[pair]) {
                field += theta[c] * couples.scores()[pattern[couples.one()[c] + couples.other()[c] - pair]];
            }
            for (int grade = 0; grade < weights.length; grade++) {
                weights[grade] = Math.exp(own[pair][grade] + couples.scores()[grade] * field - Math.abs(field));
            }
            pattern[pair] = PatternScorer.pick(weights, random);
        }
    }
}
