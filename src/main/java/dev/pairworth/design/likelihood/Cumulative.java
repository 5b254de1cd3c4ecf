package dev.pairworth.design.likelihood;

import dev.pairworth.data.Grades;
import dev.pairworth.design.Block;
import dev.pairworth.design.Channel;
import dev.pairworth.design.Design;
import dev.pairworth.design.Likelihood;
import dev.pairworth.design.PositiveBlock;
import dev.pairworth.design.Predictors;
import dev.pairworth.design.RowPass;
import dev.pairworth.design.Rows;
import dev.pairworth.design.Slices.Share;
import dev.pairworth.math.ErrorDistribution;
import dev.pairworth.math.IntervalTable;
import dev.pairworth.math.LogCdfTable;
import dev.pairworth.math.Variates;
import dev.pairworth.math.Vectors;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The cumulative-link likelihood: an outcome is the interval between thresholds in which the linear predictor eta plus
 * an error falls. Thresholds are symmetric about zero, and zero is one of them on a scale without ties. See Agresti
 * (1992).
 */
public final class Cumulative implements Likelihood {
    private final Grades grades;
    private final PositiveBlock thresholds;
    private final ErrorDistribution error;
    private final LogCdfTable logCdf;

    Cumulative(Grades grades, PositiveBlock thresholds, ErrorDistribution error) {
        this.grades = grades;
        this.thresholds = thresholds;
        this.error = error;
        logCdf = LogCdfTable.of(error);
    }

    public ErrorDistribution error() {
        return error;
    }

    public PositiveBlock thresholds() {
        return thresholds;
    }

    @Override
    public Block parameters() {
        return thresholds;
    }

    @Override
    public Grades grades() {
        return grades;
    }

    @Override
    public double information() {
        return error.information();
    }

    /** Thresholds that give the grades their overall shares. */
    @Override
    public void start(Rows rows, double[] parameters) {
        double share = 0;
        for (int strength = grades.ties() ? 0 : 1; strength < grades.strongest(); strength++) {
            share += (Vectors.sum(
                                    rows.weight(),
                                    rows.start()[strength],
                                    rows.start()[strength + 1] - rows.start()[strength])
                            + 0.5)
                    / (rows.total() + rows.strengths());
            parameters[thresholdAbove(strength)] = error.quantile(0.5 + share / 2);
        }
    }

    @Override
    public boolean isValid(double[] parameters) {
        return IntStream.range(0, thresholds.size()).allMatch(k -> parameters[k] > (k == 0 ? 0 : parameters[k - 1]));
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

    /** Where a grade ends, counting from the first side's worst; -1 gives minus infinity. */
    public double cut(double[] state, int grade) {
        if (grade < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        int outcome = grades.outcome(grade);
        return outcome < 0 ? -lower(state, -outcome) : upper(state, outcome);
    }

    @Override
    public double logProbability(double[] state, double outcome, double[] point) {
        int strength = (int) Math.abs(outcome);
        double lead = outcome < 0 ? -point[0] : point[0];
        double stretch = point[1] == 0 ? 1 : Math.exp(point[1]);
        double shrink = point[2] == 0 ? 1 : Math.exp(-point[2]);
        double spread = point[3] == 0 ? 0 : Math.expm1(point[3]);
        double above = (lead - stretch * spread(state, lower(state, strength), spread)) * shrink;
        if (strength == grades.strongest()) {
            return logCdf.value(above);
        }
        double below = (stretch * spread(state, upper(state, strength), spread) - lead) * shrink;
        return IntervalTable.logProbability(logCdf, 0.5 * (above + below), 0.5 * (above - below));
    }

    @Override
    public double logProbability(
            double[] state, double outcome, double[] point, double[] byPoint, double weight, double[] gradient) {
        int strength = (int) Math.abs(outcome);
        double sign = outcome < 0 ? -1 : 1;
        double stretch = point[1] == 0 ? 1 : Math.exp(point[1]);
        double shrink = point[2] == 0 ? 1 : Math.exp(-point[2]);
        double lead = sign * point[0] * shrink;
        double spread = point[3] == 0 ? 0 : Math.expm1(point[3]);
        double lower = spread(state, lower(state, strength), spread) * stretch * shrink;
        double logP;
        double byLower;
        double byUpper = 0;
        double upper = 0;
        if (strength == grades.strongest()) {
            logP = logCdf.value(lead - lower);
            byLower = -logCdf.derivative(lead - lower);
        } else {
            upper = spread(state, upper(state, strength), spread) * stretch * shrink;
            IntervalTable interval = new IntervalTable(logCdf, 0.5 * (upper - lower), 1);
            logP = interval.evaluate(lead - 0.5 * (upper + lower));
            byLower = -0.5 * (interval.byOffset() + interval.byHalf());
            byUpper = 0.5 * (interval.byHalf() - interval.byOffset());
        }
        double unit = stretch * shrink;
        pullBack(
                strength,
                weight * unit * byLower,
                weight * unit * byUpper,
                spread * weight * unit * byLower,
                spread * weight * unit * byUpper,
                gradient);
        byPoint[3] = (1 + spread)
                * unit
                * (byLower * beyond(state, lower(state, strength))
                        + (byUpper == 0 ? 0 : byUpper * beyond(state, upper(state, strength))));
        byPoint[0] = -(byLower + byUpper) * sign * shrink;
        byPoint[1] = byLower * lower + byUpper * upper;
        byPoint[2] = (byLower + byUpper) * lead - byPoint[1];
        return logP;
    }

    /** How far a bound lies above the first threshold, if it does. */
    double beyond(double[] state, double bound) {
        return thresholds.size() < 2 ? 0 : Math.max(0, bound - state[thresholds.offset()]);
    }

    /** A bound whose step from the first threshold is longer by a share. */
    private double spread(double[] state, double bound, double share) {
        return share == 0 ? bound : bound + share * beyond(state, bound);
    }

    /**
     * Adds to the gradient what derivatives by the two bounds of a strength imply, and by their steps from the first
     * threshold.
     */
    void pullBack(
            int strength, double byLower, double byUpper, double byLowerStep, double byUpperStep, double[] gradient) {
        boolean stepped = thresholdAbove(strength) > 0;
        addToLower(gradient, strength, byLower + (stepped ? byLowerStep : 0));
        if (strength < grades.strongest()) {
            addToUpper(gradient, strength, byUpper + (stepped ? byUpperStep : 0));
        }
        if (stepped) {
            gradient[thresholds.offset()] -= byLowerStep + byUpperStep;
        }
    }

    /** The expected score, which needs only the ends of a tie. */
    @Override
    public double expectedScore(double[] state, double[] point) {
        double shrink = point[2] == 0 ? 1 : Math.exp(-point[2]);
        double tie = upper(state, 0) * (point[1] == 0 ? 1 : Math.exp(point[1]));
        double win = Math.exp(logCdf.value((point[0] - tie) * shrink));
        return tie == 0 ? win : (win + Math.exp(logCdf.value((point[0] + tie) * shrink))) / 2;
    }

    @Override
    public double draw(double[] state, double[] point, Variates random) {
        double latent = (point[0] + Math.exp(point[2]) * error.quantile(random.uniform())) * Math.exp(-point[1]);
        return outcome(state, latent + Math.copySign(beyond(state, Math.abs(latent)), latent) * Math.expm1(-point[3]));
    }

    @Override
    public boolean absorb(double[] state, double[] point, double variance) {
        if (error == ErrorDistribution.NORMAL) {
            point[2] = 0.5 * Math.log(Math.exp(2 * point[2]) + variance);
        }
        return error == ErrorDistribution.NORMAL;
    }

    @Override
    public void absorbThreshold(double[] state, double value) {
        thresholds.rescale(state, Math.exp(value));
    }

    /** The outcome that a latent value gives. */
    int outcome(double[] state, double latent) {
        int strength = grades.ties() ? 0 : 1;
        while (Math.abs(latent) > upper(state, strength)) {
            strength++;
        }
        return latent < 0 ? -strength : strength;
    }

    public double logLikelihood(Rows rows, double[] eta, double[] state) {
        double[] weight = rows.weight();
        double sum = 0;
        for (int strength = 0; strength < grades.strongest(); strength++) {
            double middle = 0.5 * (upper(state, strength) + lower(state, strength));
            IntervalTable interval = interval(rows, state, strength);
            for (int r = rows.start()[strength]; r < rows.start()[strength + 1]; r++) {
                sum += weight[r] * interval.value(eta[r] - middle);
            }
        }
        double lower = lower(state, grades.strongest());
        for (int r = rows.start()[grades.strongest()]; r < weight.length; r++) {
            sum += weight[r] * logCdf.value(eta[r] - lower);
        }
        return sum;
    }

    @Override
    public double logLikelihood(
            Rows rows,
            Share share,
            Predictors predictors,
            double[] state,
            Predictors byPredictors,
            double[] stateGradient) {
        if (!predictors.hasOnlyMean()) {
            return predictors.get(Channel.NOISE).length > 0
                    ? Likelihood.super.logLikelihood(rows, share, predictors, state, byPredictors, stateGradient)
                    : new StretchedPass(this, rows, share, predictors, state, byPredictors).evaluate(stateGradient);
        }
        double[] eta = predictors.mean();
        double[] byEta = byPredictors.mean();
        double sum = strongest(rows, share, eta, state, byEta, stateGradient);
        for (int strength = 0; strength < grades.strongest(); strength++) {
            sum += bounded(rows, share, strength, eta, state, byEta, stateGradient);
        }
        return sum;
    }

    @Override
    public Optional<RowPass> fastPass(Design design, int threads) {
        return TournamentPass.of(design, this, threads);
    }

    private double strongest(
            Rows rows, Share share, double[] eta, double[] state, double[] byEta, double[] stateGradient) {
        int from = share.from(rows, grades.strongest());
        int to = share.to(rows, grades.strongest());
        double[] derivative = new double[1];
        double sum = logCdf.sum(eta, lower(state, grades.strongest()), rows.weight(), from, to, byEta, derivative);
        addToLower(stateGradient, grades.strongest(), -derivative[0]);
        return sum;
    }

    private double bounded(
            Rows rows,
            Share share,
            int strength,
            double[] eta,
            double[] state,
            double[] byEta,
            double[] stateGradient) {
        double[] weight = rows.weight();
        double middle = 0.5 * (upper(state, strength) + lower(state, strength));
        IntervalTable interval = interval(rows, state, strength);
        double sum = 0;
        double byMiddle = 0;
        double byHalf = 0;

        for (int r = share.from(rows, strength), end = share.to(rows, strength); r < end; r++) {
            sum += weight[r] * interval.evaluate(eta[r] - middle);
            byEta[r] = weight[r] * interval.byOffset();
            byMiddle -= byEta[r];
            byHalf += weight[r] * interval.byHalf();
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
                double derivative = weight * logCdf.derivative(x);
                sums[p] += weight * logCdf.value(x);
                eta[p] = derivative;
                byLower[p] = -derivative;
            }
            return;
        }
        IntervalTable interval = new IntervalTable(logCdf, 0.5 * (upper - lower), sums.length);
        for (int p = 0; p < sums.length; p++) {
            sums[p] += weight * interval.evaluate(eta[p] - 0.5 * (lower + upper));
            eta[p] = weight * interval.byOffset();
            byLower[p] = -0.5 * (eta[p] + weight * interval.byHalf());
        }
    }

    IntervalTable interval(Rows rows, double[] state, int strength) {
        return new IntervalTable(
                logCdf,
                0.5 * (upper(state, strength) - lower(state, strength)),
                rows.start()[strength + 1] - rows.start()[strength]);
    }

    void addToLower(double[] stateGradient, int strength, double derivative) {
        addToUpper(stateGradient, Math.max(strength - 1, 0), strength == 0 ? -derivative : derivative);
    }

    void addToUpper(double[] stateGradient, int strength, double derivative) {
        int threshold = thresholdAbove(strength);
        if (threshold >= 0) {
            stateGradient[thresholds.offset() + threshold] += derivative;
        }
    }

    /** Which threshold ends the interval of a strength below the strongest; -1 where zero does. */
    public int thresholdAbove(int strength) {
        return grades.ties() ? strength : strength - 1;
    }

    /** The design's likelihood, for a caller who knows that it is cumulative. */
    public static Cumulative of(Design design) {
        return (Cumulative) design.likelihood();
    }

    @Override
    public boolean isProbit() {
        return error() == ErrorDistribution.NORMAL;
    }
}
