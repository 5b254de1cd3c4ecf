package dev.pairworth.check;

import dev.pairworth.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;

/**
 * What {@link Propagation} leaves out of one integral, learned from noisy ratios of the true value to its own. They are
 * regressed on what the answers tell of the effects, with which the error grows, and on the approximate value itself,
 * since a leave-one-out score leans on the states where that is low.
 */
final class Correction {
    static final Correction NONE = new Correction(List.of());

    /** Two independent estimates of the ratio at one state. */
    record Trial(double information, double logValue, double first, double second) {}

    /** A regressor's range, and its line: centred, and less its projection on the regressor before. */
    private record Line(double least, double most, double mean, double onPrevious, double slope) {}

    private final List<Line> lines = new ArrayList<>();
    private double shift;
    private double variance;
    private double penaltyVariance;
    private double scatter;

    Correction(List<Trial> trials) {
        int n = trials.size();
        if (n == 0) {
            return;
        }
        double[] residuals =
                trials.stream().mapToDouble(t -> (t.first() + t.second()) / 2).toArray();
        double mean = Vectors.mean(residuals);
        Arrays.setAll(residuals, k -> residuals[k] / mean - 1);
        double[] values = trials.stream().mapToDouble(Trial::logValue).toArray();
        double[] informations = trials.stream().mapToDouble(Trial::information).toArray();
        regress(residuals, values, regress(residuals, informations, new double[n]));
        double square = Vectors.dot(residuals, residuals) / (n - 1 - lines.size());
        double[] excesses = new double[n];
        Arrays.setAll(
                excesses,
                k -> residuals[k] * residuals[k] * n / (n - 1 - lines.size())
                        - Math.pow((trials.get(k).first() - trials.get(k).second()) / (2 * mean), 2));
        scatter = Vectors.mean(excesses);
        // The corrections' mean is that of the ratios. The logarithm of a mean is too low by half its variance.
        double level = trials.stream()
                        .mapToDouble(t -> Math.exp(at(t.information(), t.logValue())))
                        .sum()
                / n;
        shift = Math.log(mean / level) + square / (2 * n);
        variance = square / n;
        penaltyVariance = variance * Vectors.variance(values) + Vectors.variance(excesses) / n;
    }

    /** What to add to the log-likelihood. */
    double at(double information, double logValue) {
        double sum = shift;
        double previous = 0;
        for (int k = 0; k < lines.size(); k++) {
            Line line = lines.get(k);
            double within = Math.max(line.least(), Math.min(line.most(), k == 0 ? information : logValue));
            previous = within - line.mean() - line.onPrevious() * previous;
            sum += line.slope() * previous;
        }
        return sum;
    }

    /** The variance over the states of the error that the regression leaves, net of the noise in measuring it. */
    double scatter() {
        return scatter;
    }

    /** The variance of the error that is left in the log-likelihood, on average over the states. */
    double variance() {
        return variance;
    }

    /** The variance of the further error in a leave-one-out score, from the slope and the scatter. */
    double penaltyVariance() {
        return penaltyVariance;
    }

    /** One step of Gram-Schmidt. Takes a regressor's part out of the residuals, and returns what was new in it. */
    private double[] regress(double[] residuals, double[] regressor, double[] previous) {
        double mean = Vectors.mean(regressor);
        double[] own = Arrays.stream(regressor).map(x -> x - mean).toArray();
        double onPrevious = removeProjection(own, previous);
        lines.add(new Line(
                StatUtils.min(regressor),
                StatUtils.max(regressor),
                mean,
                onPrevious,
                removeProjection(residuals, own)));
        return own;
    }

    private static double removeProjection(double[] values, double[] onto) {
        double square = Vectors.dot(onto, onto);
        double slope = square > 1e-12 * onto.length ? Vectors.dot(values, onto) / square : 0;
        Vectors.addScaled(values, -slope, onto);
        return slope;
    }
}
