package dev.pairworth.estimate.method;

import java.util.List;

/**
 * The terms of one judge's likelihood, by their numbers in a table that all judges share, and how often each counts.
 */
public record JudgeTerms(int[] numbers, double[] counts) {
    /** How often each term of the table counts over all judges, under their weights. */
    public static double[] total(List<JudgeTerms> judges, Weights weights, int terms) {
        double[] total = new double[terms];
        for (int s = 0; s < judges.size(); s++) {
            JudgeTerms own = judges.get(s);
            for (int t = 0; t < own.numbers.length; t++) {
                total[own.numbers[t]] += weights.judges()[s] * own.counts[t];
            }
        }
        return total;
    }
}
