package dev.pairworth.dependence;

import dev.pairworth.data.Grades;

/**
 * Each entry's scores under a fit that takes the comparisons as independent.
 *
 * @param sums the sum of its comparisons' scores
 * @param squares the sum of their squares
 * @param information the variance of one score
 * @param weight the information of all its comparisons
 */
record Residuals(double[] counts, double[] sums, double[] squares, double[] information, double[] weight) {
    static Residuals of(Sample sample, double[] lead, ScoreTable.Scores scores) {
        int size = sample.size();
        Residuals all =
                new Residuals(sample.counts(), new double[size], new double[size], new double[size], new double[size]);
        Grades grades = sample.data().grades();
        for (int e = 0; e < size; e++) {
            double score = scores.score(grades.index(sample.outcome(e)), lead[e]);
            all.sums[e] = all.counts[e] * score;
            all.squares[e] = all.ownPairs(e) * score * score;
            all.information[e] = scores.information(lead[e]);
            all.weight[e] = all.counts[e] * all.information[e];
        }
        return all;
    }

    /** The weight with which an entry's comparisons pair with themselves. A count below 1 is one comparison. */
    double ownPairs(int entry) {
        return counts[entry] * Math.min(1, counts[entry]);
    }
}
