package dev.pairworth.result;

import dev.pairworth.data.Comparison;
import dev.pairworth.model.Period;
import java.time.LocalDate;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Forecasts of past comparisons, each made before its period began, beside those of a tuned Elo. Every score is of the
 * win, the tie or the loss, and is a mean over the comparisons.
 *
 * @param model what made the forecasts, in words
 * @param baseline the numbers to which Elo was last tuned, in words
 */
public record Backtest(List<Entry> forecasts, Period every, String model, String baseline, Remarks remarks)
        implements Printable {
    private static final int BINS = 10;

    /** The chances that the first side wins, that they tie, and that the second wins. */
    public record Chances(double first, double tie, double second) {
        double logLoss(int outcome) {
            return -Math.log(Math.max(Double.MIN_NORMAL, outcome > 0 ? first : outcome < 0 ? second : tie));
        }

        double brier(int outcome) {
            return (Math.pow(first - (outcome > 0 ? 1 : 0), 2)
                            + Math.pow(tie - (outcome == 0 ? 1 : 0), 2)
                            + Math.pow(second - (outcome < 0 ? 1 : 0), 2))
                    / 2;
        }
    }

    /** A comparison, and what the model and Elo expected of it. */
    public record Entry(LocalDate date, Comparison comparison, Chances chances, Chances elo) {}

    /** The comparisons whose first side had about the same chance: its mean, and the share that it won. */
    public record Bin(double comparisons, double forecast, Estimate observed) {}

    public Backtest {
        forecasts = List.copyOf(forecasts);
    }

    /** How many comparisons were forecast. */
    public double comparisons() {
        return total(forecasts, each -> 1);
    }

    /** The mean of minus the log of the chance that the outcome was given. Lower is better. */
    public double logLoss() {
        return mean(each -> each.chances.logLoss(each.comparison.outcome()));
    }

    /** Half the sum of the three chances' squared errors, which without ties is the usual Brier score. */
    public double brier() {
        return mean(each -> each.chances.brier(each.comparison.outcome()));
    }

    /** Elo's log loss. */
    public double baselineLogLoss() {
        return mean(each -> each.elo.logLoss(each.comparison.outcome()));
    }

    /** Elo's Brier score. */
    public double baselineBrier() {
        return mean(each -> each.elo.brier(each.comparison.outcome()));
    }

    /** The log loss less Elo's, so that the model is ahead where it is negative. */
    public double difference() {
        return mean(Backtest::gap);
    }

    /** The standard error of the difference, from its scatter over the comparisons. */
    public double se() {
        double difference = difference();
        return Math.sqrt(mean(each -> Math.pow(gap(each) - difference, 2)) / (comparisons() - 1));
    }

    /** The tenths of the first side's chance that have comparisons. The 95% intervals are Wilson's. */
    public List<Bin> calibration() {
        return IntStream.range(0, BINS)
                .mapToObj(bin -> forecasts.stream()
                        .filter(each -> Math.min(BINS - 1, (int) (BINS * each.chances.first)) == bin)
                        .toList())
                .filter(entries -> !entries.isEmpty())
                .map(Backtest::bin)
                .toList();
    }

    private static Bin bin(List<Entry> entries) {
        double count = total(entries, each -> 1);
        double share = total(entries, each -> each.comparison.outcome() > 0 ? 1 : 0) / count;
        double pull = 1.96 * 1.96 / count;
        double centre = (share + pull / 2) / (1 + pull);
        double reach = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
        return new Bin(
                count,
                total(entries, each -> each.chances.first) / count,
                new Estimate(share, Math.max(0, centre - reach), Math.min(1, centre + reach)));
    }

    private static double gap(Entry entry) {
        int outcome = entry.comparison.outcome();
        return entry.chances.logLoss(outcome) - entry.elo.logLoss(outcome);
    }

    private double mean(ToDoubleFunction<Entry> value) {
        return total(forecasts, value) / comparisons();
    }

    private static double total(List<Entry> entries, ToDoubleFunction<Entry> value) {
        return entries.stream()
                .mapToDouble(each -> each.comparison.count() * value.applyAsDouble(each))
                .sum();
    }

    /** Shows this result as text, followed by its warnings. */
    @Override
    public String toString() {
        return Printer.show(this);
    }
}
