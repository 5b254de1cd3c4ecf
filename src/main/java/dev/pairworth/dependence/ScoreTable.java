package dev.pairworth.dependence;

import dev.pairworth.data.Grades;
import dev.pairworth.math.Normal;
import org.apache.commons.math3.analysis.solvers.BrentSolver;

/** The scores of the cumulative probit model under given thresholds, tabulated over the lead. */
final class ScoreTable {
    private static final double REACH = 6;
    private static final double STEP = 0.05;
    private static final int POINTS = (int) Math.round(2 * REACH / STEP) + 1;

    /**
     * The derivative of the log probability by one parameter.
     *
     * @param derivatives by grade and point
     * @param squares its variance at each point, which is Fisher's information
     */
    record Scores(double[][] derivatives, double[] squares) {
        double score(int grade, double lead) {
            return interpolate(derivatives[grade], lead);
        }

        double information(double lead) {
            return interpolate(squares, lead);
        }

        private void set(int grade, int point, double probability, double derivative) {
            derivatives[grade][point] = derivative;
            squares[point] += probability * derivative * derivative;
        }
    }

    private final Scores byLead;
    private final Scores byLogThreshold;

    ScoreTable(Grades grades, double[] thresholds) {
        byLead = new Scores(new double[grades.count()][POINTS], new double[POINTS]);
        byLogThreshold = new Scores(new double[grades.count()][POINTS], new double[POINTS]);
        double[] cuts = new double[grades.count() + 1];
        cuts[0] = Double.NEGATIVE_INFINITY;
        cuts[grades.count()] = Double.POSITIVE_INFINITY;
        for (int k = 0; k < thresholds.length; k++) {
            cuts[thresholds.length - k] = -thresholds[k];
            cuts[grades.count() - thresholds.length + k] = thresholds[k];
        }
        for (int grade = 0; grade < grades.count(); grade++) {
            for (int point = 0; point < POINTS; point++) {
                double lower = cuts[grade] - lead(point);
                double upper = cuts[grade + 1] - lead(point);
                double p = Math.max(
                        Double.MIN_NORMAL,
                        lower > 0 ? Normal.cdf(-lower) - Normal.cdf(-upper) : Normal.cdf(upper) - Normal.cdf(lower));
                byLead.set(grade, point, p, (Normal.density(lower) - Normal.density(upper)) / p);
                byLogThreshold.set(grade, point, p, (moment(cuts[grade + 1], upper) - moment(cuts[grade], lower)) / p);
            }
        }
    }

    Scores byLead() {
        return byLead;
    }

    /** The scores with respect to the logarithm of a factor on all thresholds. */
    Scores byLogThreshold() {
        return byLogThreshold;
    }

    /** The thresholds under which comparisons with these leads would give each strength the share that it has. */
    static double[] thresholds(Sample sample, double[] lead) {
        Grades grades = sample.data().grades();
        double[] histogram = new double[POINTS];
        double[] byStrength = new double[grades.strongest() + 1];
        double total = sample.total();
        for (int e = 0; e < lead.length; e++) {
            histogram[(int) Math.round(place(lead[e]))] += sample.counts()[e] / total;
            byStrength[Math.abs(sample.outcome(e))] += sample.counts()[e];
        }
        double[] thresholds = new double[grades.thresholds()];
        double below = 0;
        for (int k = 0; k < thresholds.length; k++) {
            // Half a comparison more in each strength keeps the thresholds apart and finite.
            below += (byStrength[grades.ties() ? k : k + 1] + 0.5) / (total + byStrength.length);
            double share = Math.min(below, 1 - 1e-9);
            thresholds[k] =
                    new BrentSolver(1e-12).solve(1000, threshold -> inside(histogram, threshold) - share, 0, 4 * REACH);
        }
        return thresholds;
    }

    private static double inside(double[] histogram, double threshold) {
        double sum = 0;
        for (int point = 0; point < POINTS; point++) {
            sum += histogram[point] == 0
                    ? 0
                    : histogram[point] * (Normal.cdf(threshold - lead(point)) - Normal.cdf(-threshold - lead(point)));
        }
        return sum;
    }

    private static double moment(double cut, double bound) {
        return Double.isFinite(cut) ? cut * Normal.density(bound) : 0;
    }

    private static double lead(int point) {
        return point * STEP - REACH;
    }

    private static double place(double lead) {
        return Math.min(POINTS - 1.001, Math.max(0, (lead + REACH) / STEP));
    }

    private static double interpolate(double[] values, double lead) {
        double place = place(lead);
        int point = (int) place;
        return values[point] + (place - point) * (values[point + 1] - values[point]);
    }
}
