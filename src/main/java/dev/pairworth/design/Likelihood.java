package dev.pairworth.design;

import dev.pairworth.data.Grades;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.LogCdfTable;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;

/**
 * The cumulative-link likelihood: an outcome is the interval between thresholds in which the linear predictor eta plus
 * an error falls. Thresholds are symmetric about zero, and zero is one of them on a scale without ties.
 */
public final class Likelihood {
    private final Rows rows;
    private final Grades grades;
    private final Positives thresholds;
    private final ErrorDistribution error;
    private final LogCdfTable logCdf;

    Likelihood(Rows rows, Grades grades, Positives thresholds, ErrorDistribution error) {
        this.rows = rows;
        this.grades = grades;
        this.thresholds = thresholds;
        this.error = error;
        logCdf = LogCdfTable.of(error);
    }

    public ErrorDistribution error() {
        return error;
    }

    public Positives thresholds() {
        return thresholds;
    }

    /** Where the interval of a strength begins. */
    public double lower(double[] state, int strength) {
        return strength == 0 ? -upper(state, 0) : upper(state, strength - 1);
    }

    /** Where the interval of a strength ends; infinity for the strongest. */
    public double upper(double[] state, int strength) {
        if (strength == grades.strongest()) {
            return Double.POSITIVE_INFINITY;
        }
        int threshold = thresholdAbove(strength);
        return threshold < 0 ? 0 : state[thresholds.offset() + threshold];
    }

    /** The number of places in an array of chances: one for each strength on either side, and one for a tie. */
    public int outcomes() {
        return 2 * grades.strongest() + 1;
    }

    /** Where a grade ends, counting from the first side's worst; -1 gives minus infinity. */
    public double cut(double[] state, int grade) {
        if (grade < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        int outcome = grades.outcome(grade);
        return outcome < 0 ? -lower(state, -outcome) : upper(state, outcome);
    }

    /** The log probability of an outcome at a point. */
    public double logProbability(double[] state, double outcome, double[] point) {
        int strength = (int) Math.abs(outcome);
        double lead = outcome < 0 ? -point[0] : point[0];
        double stretch = point[1] == 0 ? 1 : Math.exp(point[1]);
        double shrink = point[2] == 0 ? 1 : Math.exp(-point[2]);
        double above = (lead - stretch * lower(state, strength)) * shrink;
        if (strength == grades.strongest()) {
            return logCdf.value(above);
        }
        double below = (stretch * upper(state, strength) - lead) * shrink;
        double near = logCdf.value(Math.min(above, below));
        return near + Math.log(1 - Math.exp(logCdf.value(-Math.max(above, below)) - near));
    }

    /** Sets the probability of each outcome at a point, from the second side's best to the first's. */
    public double[] chances(double[] state, double[] point, double[] into) {
        for (int k = 0; k < into.length; k++) {
            int outcome = k - grades.strongest();
            into[k] = outcome == 0 && !grades.ties() ? 0 : Math.exp(logProbability(state, outcome, point));
        }
        return into;
    }

    public double draw(double[] state, double[] point, Variates random) {
        return outcome(state, (point[0] + Math.exp(point[2]) * error.quantile(random.uniform())) * Math.exp(-point[1]));
    }

    /** Widens a point's error by normal uncertainty in its mean, if that gives an error of the same kind. */
    boolean absorb(double[] state, double[] point, double variance) {
        if (error == ErrorDistribution.NORMAL) {
            point[2] = 0.5 * Math.log(Math.exp(2 * point[2]) + variance);
        }
        return error == ErrorDistribution.NORMAL;
    }

    /** The outcome that a latent value gives. */
    int outcome(double[] state, double latent) {
        int strength = grades.ties() ? 0 : 1;
        while (Math.abs(latent) > upper(state, strength)) {
            strength++;
        }
        return latent < 0 ? -strength : strength;
    }

    public double logLikelihood(double[] eta, double[] state) {
        double[] weight = rows.weight();
        double sum = 0;
        for (int strength = 0; strength < grades.strongest(); strength++) {
            double middle = 0.5 * (upper(state, strength) + lower(state, strength));
            double half = 0.5 * (upper(state, strength) - lower(state, strength));
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                double distance = Math.abs(eta[r] - middle);
                double near = logCdf.value(half - distance);
                sum += weight[r] * (near + Math.log(1 - Math.exp(logCdf.value(-half - distance) - near)));
            }
        }
        double lower = lower(state, grades.strongest());
        for (int r = rows.start()[grades.strongest()]; r < weight.length; r++) {
            sum += weight[r] * logCdf.value(eta[r] - lower);
        }
        return sum;
    }

    /** The log-likelihood. Sets its derivative by each row's eta, and adds those by the thresholds to the gradient. */
    public double logLikelihood(double[] eta, double[] state, double[] byEta, double[] stateGradient) {
        double sum = strongest(eta, state, byEta, stateGradient);
        for (int strength = 0; strength < grades.strongest(); strength++) {
            sum += bounded(strength, eta, state, byEta, stateGradient);
        }
        return sum;
    }

    private double strongest(double[] eta, double[] state, double[] byEta, double[] stateGradient) {
        int from = rows.start()[grades.strongest()];
        double sum = logCdf.sum(eta, lower(state, grades.strongest()), rows.weight(), from, byEta);
        if (thresholds.size() > 0) {
            addToLower(stateGradient, grades.strongest(), -Vectors.sum(byEta, from, eta.length - from));
        }
        return sum;
    }

    private double bounded(int strength, double[] eta, double[] state, double[] byEta, double[] stateGradient) {
        double[] weight = rows.weight();
        double middle = 0.5 * (upper(state, strength) + lower(state, strength));
        double half = 0.5 * (upper(state, strength) - lower(state, strength));
        double sum = 0;
        double byMiddle = 0;
        double byHalf = 0;
        double[] own = new double[1];
        for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
            sum += weight[r] * interval(half, eta[r] - middle, weight[r], byEta, own, r);
            byMiddle -= byEta[r];
            byHalf += own[0];
        }
        addToUpper(stateGradient, strength, 0.5 * (byMiddle + byHalf));
        addToLower(stateGradient, strength, 0.5 * (byMiddle - byHalf));
        return sum;
    }

    /**
     * Adds one row's weighted log probability to the sums, for each of many values of eta. The values are replaced by
     * the derivatives by them, and those by the lower bound, which must be finite, are set too.
     */
    public void addLogProbabilities(
            double lower, double upper, double weight, double[] sums, double[] eta, double[] byLower) {
        if (Double.isInfinite(upper)) {
            for (int p = 0; p < sums.length; p++) {
                double x = eta[p] - lower;
                double slope = weight * logCdf.slope(x);
                sums[p] += weight * logCdf.value(x);
                eta[p] = slope;
                byLower[p] = -slope;
            }
            return;
        }
        double half = 0.5 * (upper - lower);
        for (int p = 0; p < sums.length; p++) {
            double offset = eta[p] - (lower + half);
            sums[p] += weight * interval(half, offset, weight, eta, byLower, p);
            byLower[p] = -0.5 * (eta[p] + byLower[p]);
        }
    }

    /**
     * The log probability of an interval whose middle eta exceeds by the offset; sets its weighted derivatives by eta and
     * by the half-width. By symmetry it is F(half - |offset|) - F(-half - |offset|), which stays in the accurate tail.
     */
    private double interval(double half, double offset, double weight, double[] byEta, double[] byHalf, int at) {
        double distance = Math.abs(offset);
        double near = logCdf.value(half - distance);
        double ratio = Math.exp(logCdf.value(-half - distance) - near);
        double scale = weight / (1 - ratio);
        double byNear = scale * logCdf.slope(half - distance);
        double byFar = scale * logCdf.slope(-half - distance) * ratio;
        byEta[at] = Math.copySign(1, offset) * (byFar - byNear);
        byHalf[byHalf.length == 1 ? 0 : at] = byNear + byFar;
        return near + Math.log(1 - ratio);
    }

    private void addToLower(double[] stateGradient, int strength, double slope) {
        addToUpper(stateGradient, Math.max(strength - 1, 0), strength == 0 ? -slope : slope);
    }

    private void addToUpper(double[] stateGradient, int strength, double slope) {
        int threshold = thresholdAbove(strength);
        if (threshold >= 0) {
            stateGradient[thresholds.offset() + threshold] += slope;
        }
    }

    /** Which threshold ends the interval of a strength below the strongest; -1 where zero does. */
    public int thresholdAbove(int strength) {
        return grades.ties() ? strength : strength - 1;
    }
}
