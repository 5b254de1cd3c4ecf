package dev.pairworth.node.patterns;

import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Arrays;

/**
 * The pseudo-likelihood of Besag (1975): the product of each answer's probability given its judge's other answers,
 * which needs no normaliser. A judge's unanswered pairs are summed out, and a judge with too many of them counts for
 * nothing.
 */
final class PseudoScorer extends PatternScorer {
    private static final int MOST_COMPLETIONS = 256;

    private final PatternChain[] chains;

    /** The chance of each way to fill a judge's unanswered pairs, given the answers. */
    private final double[] shares = new double[MOST_COMPLETIONS];

    /** What the couples add to each pair's score, by completion. */
    private final double[][] fields;

    /** The weight of the pattern with a grade over its weight with the judge's, by completion, pair and grade. */
    private final double[][][] odds;

    /** One over each answer's conditional probability. */
    private final double[] inverse;

    private final int[] pattern;
    private final double[] scores;
    private final double[] byField;

    PseudoScorer(Grid grid, int offset) {
        super(grid, offset);
        chains = new PatternChain[grid.types()];
        Arrays.setAll(chains, type -> new PatternChain(couples, own[type], theta));
        fields = new double[MOST_COMPLETIONS][couples.pairs()];
        odds = new double[MOST_COMPLETIONS][couples.pairs()][couples.grades()];
        inverse = new double[couples.pairs()];
        pattern = new int[couples.pairs()];
        scores = new double[couples.pairs()];
        byField = new double[couples.pairs()];
    }

    static int mostMissing(Couples couples) {
        return (int) (Math.log(MOST_COMPLETIONS + 0.5) / Math.log(couples.grades()));
    }

    @Override
    void renew() {}

    @Override
    void gather() {}

    @Override
    public double add(int judge, double weight) {
        int[] answers = grid.answers()[judge];
        int type = grid.typeOf()[judge];
        double ways = 1;
        for (int answer : answers) {
            ways *= answer == Couples.MISSING ? couples.grades() : 1;
        }
        Arrays.fill(inverse, 0);
        if (ways > MOST_COMPLETIONS) {
            return 0;
        }
        int completions = (int) ways;
        for (int z = 0; z < completions; z++) {
            complete(answers, z);
            shares[z] = weigh(own[type], fields[z], odds[z]);
        }
        double total = Vectors.logSumExp(Arrays.copyOf(shares, completions));
        for (int z = 0; z < completions; z++) {
            shares[z] = Math.exp(shares[z] - total);
            for (int pair = 0; pair < answers.length; pair++) {
                inverse[pair] += shares[z] * Vectors.sum(odds[z][pair], 0, couples.grades());
            }
        }
        for (int z = 0; z < completions && weight != 0; z++) {
            complete(answers, z);
            addGradient(answers, weight * shares[z], odds[z], byOwn[type]);
        }
        double sum = 0;
        for (int pair = 0; pair < answers.length; pair++) {
            sum -= answers[pair] == Couples.MISSING ? 0 : Math.log(inverse[pair]);
        }
        return sum;
    }

    /** The completion's digits fill the unanswered pairs. */
    private void complete(int[] answers, int completion) {
        int left = completion;
        for (int pair = 0; pair < answers.length; pair++) {
            pattern[pair] = answers[pair];
            if (answers[pair] == Couples.MISSING) {
                pattern[pair] = left % couples.grades();
                left /= couples.grades();
            }
            scores[pair] = couples.scores()[pattern[pair]];
        }
    }

    /** Returns the pattern's exponent. */
    private double weigh(double[][] logs, double[] field, double[][] ratios) {
        Arrays.fill(field, 0);
        for (int c = 0; c < theta.length; c++) {
            field[couples.one()[c]] += theta[c] * scores[couples.other()[c]];
            field[couples.other()[c]] += theta[c] * scores[couples.one()[c]];
        }
        double exponent = 0;
        for (int pair = 0; pair < field.length; pair++) {
            double given = logs[pair][pattern[pair]];
            exponent += given + 0.5 * scores[pair] * field[pair];
            for (int grade = 0; grade < couples.grades(); grade++) {
                ratios[pair][grade] = grade == pattern[pair]
                        ? 1
                        : Math.exp(logs[pair][grade] - given + (couples.scores()[grade] - scores[pair]) * field[pair]);
            }
        }
        return exponent;
    }

    /**
     * Each answer adds the derivatives of the pattern's exponent, less those of the patterns that differ from it in
     * that answer alone.
     */
    private void addGradient(int[] answers, double weight, double[][] ratios, double[][] byLogs) {
        double byExponent = 0;
        Arrays.fill(byField, 0);
        for (int pair = 0; pair < answers.length; pair++) {
            if (answers[pair] == Couples.MISSING) {
                continue;
            }
            byExponent += weight;
            for (int grade = 0; grade < couples.grades(); grade++) {
                double share = weight * ratios[pair][grade] / inverse[pair];
                byExponent -= share;
                byLogs[pair][grade] -= share;
                byLogs[pair][pattern[pair]] += share;
                byField[pair] -= share * (couples.scores()[grade] - scores[pair]);
            }
        }
        for (int pair = 0; pair < answers.length; pair++) {
            byLogs[pair][pattern[pair]] += byExponent;
        }
        for (int c = 0; c < theta.length; c++) {
            int one = couples.one()[c];
            int other = couples.other()[c];
            byTheta[c] += (byExponent * scores[one] + byField[one]) * scores[other] + byField[other] * scores[one];
        }
    }

    /** NaN for a judge who counts for nothing. */
    @Override
    public double logConditional(int dataRow) {
        add(grid.data().judge(dataRow), 0);
        return inverse[grid.pair(dataRow)] > 0 ? -Math.log(inverse[grid.pair(dataRow)]) : Double.NaN;
    }

    @Override
    void addMargins(int type, double[][] into) {
        chains[type].addMargins(into);
    }

    @Override
    void drawPattern(int type, Variates random, int[] into) {
        chains[type].draw(random, into);
    }
}
