package dev.pairworth.check;

import dev.pairworth.data.Comparisons;
import dev.pairworth.math.Vectors;
import dev.pairworth.store.Tally;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;

/**
 * The Bradley-Terry fit that comparative judgement uses (Kinnear, Jones and Davies, 2025). An object's W wins in N
 * count as e + (N - 2e) W / N, which keeps an unbeaten object finite, and its standard error ignores the covariances. A
 * tie is half a win.
 *
 * @param worths they sum to zero; NaN for an object without comparisons
 * @param lastStep how far a worth moved in the last round. Groups that hardly meet can drift apart for ever
 */
record AdjustedBradleyTerry(double[] worths, double[] information, double lastStep) {
    /** Whole steps can swing for ever between two sets of objects that meet only each other. */
    private static final double DAMPING = 0.8;

    /** The comparisons of some data, counted by pair. */
    static final class Pairs {
        private final Comparisons data;
        private final int[] pairOf;
        private final int[] lower;
        private final int[] higher;

        Pairs(Comparisons data) {
            this.data = data;
            Tally pairs = new Tally(2);
            pairOf = IntStream.range(0, data.size())
                    .map(r -> pairs.add(
                            new int[] {Math.min(data.first(r), data.second(r)), Math.max(data.first(r), data.second(r))
                            },
                            1))
                    .toArray();
            lower = pairs.column(0);
            higher = pairs.column(1);
        }

        int size() {
            return lower.length;
        }

        /** Fits the rows that pass. It stops when no worth moves by the tolerance, or after so many rounds. */
        AdjustedBradleyTerry fit(IntPredicate row, double adjustment, double tolerance, int rounds) {
            return fit(row, r -> score(data, r), adjustment, tolerance, rounds);
        }

        /**
         * Fits the rows that pass to other results than the data's: the score is the first side's share of a row's win.
         */
        AdjustedBradleyTerry fit(
                IntPredicate row, IntToDoubleFunction score, double adjustment, double tolerance, int rounds) {
            int n = data.objects().size();
            double[] counts = new double[size()];
            double[] wins = new double[n];
            double[] totals = new double[n];
            IntStream.range(0, data.size()).filter(row).forEach(r -> {
                counts[pairOf[r]] += data.count(r);
                wins[data.first(r)] += data.count(r) * score.applyAsDouble(r);
                wins[data.second(r)] += data.count(r) * (1 - score.applyAsDouble(r));
                totals[data.first(r)] += data.count(r);
                totals[data.second(r)] += data.count(r);
            });
            int[] seen = IntStream.range(0, n).filter(i -> totals[i] > 0).toArray();
            double[] worths = new double[n];
            Arrays.setAll(worths, i -> totals[i] > 0 ? 0 : Double.NaN);
            Arrays.setAll(wins, i -> wins[i] + Math.min(adjustment, totals[i] / 2) * (1 - 2 * wins[i] / totals[i]));
            int[] met = IntStream.range(0, size()).filter(p -> counts[p] > 0).toArray();
            double[] information = new double[n];
            double moved = Double.POSITIVE_INFINITY;
            for (int round = 0; round < rounds && moved > tolerance; round++) {
                double[] gaps = wins.clone();
                expect(met, counts, worths, gaps, information);
                moved = step(seen, gaps, information, worths);
            }
            return new AdjustedBradleyTerry(worths, information, moved);
        }

        /** Takes the expected wins from the gaps, and sets the information. */
        private void expect(int[] met, double[] counts, double[] worths, double[] gaps, double[] information) {
            double[] odds = Arrays.stream(worths).map(Math::exp).toArray();
            Arrays.fill(information, 0);
            for (int p : met) {
                double chance = odds[lower[p]] / (odds[lower[p]] + odds[higher[p]]);
                gaps[lower[p]] -= counts[p] * chance;
                gaps[higher[p]] -= counts[p] * (1 - chance);
                information[lower[p]] += counts[p] * chance * (1 - chance);
                information[higher[p]] += counts[p] * chance * (1 - chance);
            }
        }

        /** Adjusted wins do not add up to the comparisons, so the steps are centred. Returns the longest. */
        private static double step(int[] seen, double[] gaps, double[] information, double[] worths) {
            double[] steps = Arrays.stream(seen)
                    .mapToDouble(i -> Math.max(-2, Math.min(2, gaps[i] / information[i])))
                    .toArray();
            double level = Vectors.mean(steps);
            double longest = 0;
            for (int k = 0; k < seen.length; k++) {
                worths[seen[k]] += DAMPING * (steps[k] - level);
                longest = Math.max(longest, Math.abs(steps[k] - level));
            }
            return longest;
        }
    }

    /** The first side's share of the win. */
    static double score(Comparisons data, int row) {
        return (1 + Integer.signum(data.outcome(row))) / 2.0;
    }

    /** Pearson's, over the objects that are in both. */
    double correlation(AdjustedBradleyTerry other) {
        SimpleRegression line = new SimpleRegression();
        IntStream.range(0, worths.length)
                .filter(i -> !Double.isNaN(worths[i] + other.worths[i]))
                .forEach(i -> line.addData(worths[i], other.worths[i]));
        return line.getN() < 3 ? Double.NaN : line.getR();
    }
}
